// Puts the public methods on a file's grid.
import { checkAsyncOptions, runInSlices } from '../../runtime/for-extras.js';
import type { Interpolator } from '../../runtime/index.js';
import { checkIsObject } from './calls/call.js';
import { numberOf } from './calls/dates.js';
import { load } from './calls/load.js';
import { sample } from './calls/sample/index.js';
import type { FileAxis, FileGrid } from './file-grid.js';
import { agreedUnits } from './grid/about.js';
import type { LoadAtOptions, Source, SourceAxis } from './types.js';

const MOST_AXES = 6;

function checkAxes({ name, axes }: FileGrid): void {
  if (axes.length < 1 || axes.length > MOST_AXES) {
    throw new RangeError(`${name} must have 1 to ${MOST_AXES} axes, got ${axes.length}.`);
  }
  const empty = axes.find(({ coordinates }) => coordinates.length === 0);
  if (empty) throw new RangeError(`${name} is empty: its axis "${empty.name}" has no nodes.`);
}

/** Copies, so that a user who sorts or reverses a list does not move the grid. */
function showAxis(axis: FileAxis): SourceAxis {
  const { name, units, coordinates } = axis;
  const shown = { name, units, coordinates: coordinates.slice(), numberOf: (date: string) => numberOf(axis, date) };
  // An axis stays plain data, which can be posted to a worker.
  return Object.defineProperty(shown, 'numberOf', { enumerable: false });
}

/** Under `require`, each entry has its own copy of this file, and `join` takes the sources of all. */
const GRID = Symbol.for('fast-interp.source.grid');

/** Nothing if this is no source. */
export const gridOfSource = (source: unknown): FileGrid | undefined => Object(source)[GRID];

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
      checkAsyncOptions({ signal: options.signal });
      const f: unknown = await runInSlices(load(grid, options), options.signal);
      return f as Interpolator<Left, Value>;
    },
    async sample(points, options = {}) {
      checkIsObject('options', options);
      checkAsyncOptions(options);
      return runInSlices(sample(grid, points, options), options.signal);
    },
  };
  return Object.defineProperty(source, GRID, { value: grid });
}
