// Puts the public methods on a file's grid.
import { checkAsyncOptions, runInSlices } from '../../runtime/for-extras.js';
import type { Interpolator } from '../../runtime/index.js';
import { checkIsObject } from './call.js';
import type { FileGrid } from './file-grid.js';
import { load } from './load.js';
import { withPixelEdges } from './one-pixel.js';
import { sample } from './sample/index.js';
import type { Source } from './types.js';

const MOST_AXES = 6;

function checkAxes({ name, axes }: FileGrid): void {
  if (axes.length < 1 || axes.length > MOST_AXES) {
    throw new RangeError(`${name} must have 1 to ${MOST_AXES} axes, got ${axes.length}.`);
  }
  const empty = axes.find(({ coordinates }) => coordinates.length === 0);
  if (empty) throw new RangeError(`${name} is empty: its axis "${empty.name}" has no nodes.`);
}

/** Only the file knows its axes and channels, so the caller's word is taken for the type. */
export function sourceOf<D extends number, Value extends number | Float64Array>(grid: FileGrid): Source<D, Value> {
  checkAxes(grid);
  const widened = withPixelEdges(grid);
  return {
    // Copies, so that a user who sorts or reverses a list does not move the grid.
    axes: grid.axes.map(({ name, units, coordinates }) => ({ name, units, coordinates: coordinates.slice() })),
    async load(options = {}) {
      checkIsObject('options', options);
      checkAsyncOptions({ signal: options.signal });
      const f: unknown = await runInSlices(load(widened, options), options.signal);
      return f as Interpolator<D, Value>;
    },
    async sample(points, options = {}) {
      checkIsObject('options', options);
      checkAsyncOptions(options);
      return runInSlices(sample(widened, points, options), options.signal);
    },
  };
}
