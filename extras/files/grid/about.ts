// What is said of a grid that is made of several, each of which says something of its own.
import { horizontalUnits, inUnits } from '../crs/in-units.js';
import type { About, Attributes, FileAxis } from '../file-grid.js';
import { areSameUnits } from './units.js';

const areAllEqual = (values: readonly unknown[]): boolean =>
  new Set(values.map((value) => (typeof value === 'number' ? value : JSON.stringify(value)))).size === 1;

/** Each name, with its value in each part. */
function valuesByName(parts: readonly Attributes[]): [string, unknown[]][] {
  const names = new Set(parts.flatMap((part) => Object.keys(part)));
  return [...names].map((name) => [name, parts.map((part) => (Object.hasOwn(part, name) ? part[name] : undefined))]);
}

/** An attribute in which the channels differ becomes a list with an entry for each. */
export function attributesOfChannels(channels: readonly Attributes[]): Attributes {
  return Object.fromEntries(
    valuesByName(channels).map(([name, values]) => [name, areAllEqual(values) ? values[0] : values]),
  );
}

/** Nothing if they differ. */
export function agreedUnits(units: readonly (string | undefined)[]): string | undefined {
  const [first] = units;
  return units.every((own) => own === first || (own && first && areSameUnits(own, first))) ? first : undefined;
}

/** The parts have been seen to agree, and one that states nothing contradicts no other. */
export const firstStated = <Item>(items: readonly (Item | undefined)[]): Item | undefined =>
  items.find((item) => item !== undefined);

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
  const shared = valuesByName(parts.map(({ attributes }) => attributes)).filter(([, values]) => areAllEqual(values));
  return {
    units: parts[0].units.map((_, channel) => firstStated(parts.map(({ units }) => units[channel]))),
    attributes: Object.fromEntries(shared.map(([name, [value]]) => [name, value])),
    ...sharedMeaning(parts, axes),
  };
}
