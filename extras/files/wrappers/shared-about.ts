// What a grid that is made of several says of itself, once its parts have been seen to agree.
import { horizontalUnits, inUnits } from '../crs/in-units.js';
import type { About, FileAxis } from '../file-grid.js';
import { firstStated, sharedAttributes } from '../grid/about.js';

/** What channels and the sources of a join have in common in the same way. */
export function sharedMeaning(parts: readonly About[], axes: readonly FileAxis[]): Omit<About, 'units' | 'attributes'> {
  const systems = parts.map(({ system }) => system);
  const crs = firstStated(parts.map((part) => part.crs));
  return {
    // One part may state the system, and another the units of the axes.
    crs: crs && inUnits(crs, horizontalUnits(axes)),
    system: {
      texts: [...new Set(systems.flatMap(({ texts }) => texts))],
      parameters: firstStated(systems.map(({ parameters }) => parameters)),
    },
    holdsClasses: parts.some(({ holdsClasses }) => holdsClasses),
  };
}

/** For grids that are joined. */
export function sharedAbout(parts: readonly About[], axes: readonly FileAxis[]): About {
  return {
    units: parts[0].units.map((_, channel) => firstStated(parts.map(({ units }) => units[channel]))),
    attributes: sharedAttributes(parts.map(({ attributes }) => attributes)),
    ...sharedMeaning(parts, axes),
  };
}
