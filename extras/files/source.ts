// Puts the public methods on a file's grid.
import { runAsync } from '../../runtime/for-extras.js';
import type { Interpolator } from '../../runtime/index.js';
import { checkIsObject } from './calls/call.js';
import { load } from './calls/load.js';
import { sample } from './calls/sample/index.js';
import { showAxis } from './calls/shown-axis.js';
import type { FileGrid } from './file-grid.js';
import { agreedUnits } from './grid/about.js';
import type { LoadAtOptions, Source } from './types.js';

const MOST_AXES = 6;

function checkAxes({ name, axes }: FileGrid): void {
  if (axes.length < 1 || axes.length > MOST_AXES) {
    throw new RangeError(`${name} must have 1 to ${MOST_AXES} axes, got ${axes.length}.`);
  }
  const empty = axes.find(({ coordinates }) => coordinates.length === 0);
  if (empty) throw new RangeError(`${name} is empty: its axis "${empty.name}" has no nodes.`);
}

/** Under `require`, each entry has its own copy of this file, and `join` takes the sources of all. */
const GRID = Symbol.for('fast-interp.source.grid');

/** Nothing if this is no source. */
export const gridOfSource = (source: unknown): FileGrid | undefined => Object(source)[GRID]?.();

/** Only the file knows its axes and channels, so the caller's word is taken for the type. */
export function sourceOf<D extends number, Value extends number | Float64Array>(grid: FileGrid): Source<D, Value> {
  checkAxes(grid);
  const source: Source<D, Value> = {
    units: agreedUnits(grid.about.units),
    attributes: grid.about.attributes,
    crs: grid.about.crs,
    axes: grid.axes.map(showAxis),
    async load<Left extends number>(options: Partial<LoadAtOptions> = {}): Promise<Interpolator<Left, Value>> {
      checkIsObject('options', options);
      const f: unknown = await runAsync(load(grid, options), { signal: options.signal });
      return f as Interpolator<Left, Value>;
    },
    async sample(points, options = {}) {
      checkIsObject('options', options);
      return runAsync(sample(grid, points, options), options);
    },
  };
  // It is enumerable, so that a spread keeps it. A console prints the function's name, and not the whole grid.
  return Object.assign(source, { [GRID]: () => grid });
}
