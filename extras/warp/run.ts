// One call of `warp`: checks its arguments, divides the output, and has each part filled.
import {
  arrayLike,
  type Box,
  CHUNK_DOUBLES,
  CHUNK_NANOSECONDS,
  checkAttached,
  checkSize,
  copyInSlices,
  isFloats,
  isList,
  limitsOf,
  mustBe,
  overwritesValues,
  type Pausable,
  pointCost,
  product,
  progressCounter,
  type Query,
  readNumber,
  readOut,
  runWork,
  type Work,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { readMatrix } from './affine.js';
import { sidesFor, tile } from './boxes.js';
import { Canvas } from './canvas.js';
import type { Division } from './patch.js';
import { divideByFunction } from './refine.js';
import { runListed } from './run-listed.js';
import { liesInside, liesOutside, patchWork } from './run-patches.js';
import type { WarpAsyncOptions, WarpFunction, WarpMatrix } from './types.js';

const MOST_AXES = 3;
const DEFAULT_TOLERANCE = 0.01;

/** A function is first sampled in boxes with sides up to this, so its samples lie at most a sixth of this apart. */
const LONGEST_LATTICE_SIDE = 128;

const MOST_PATCH_PIXELS = 2 ** 13;

function readShape(given: unknown): number[] {
  const expected = `an array of 1 to ${MOST_AXES} lengths, such as [height, width]`;
  if (!isList(given)) throw new TypeError(mustBe('shape', expected, given));
  if (given.length < 1 || given.length > MOST_AXES) throw new RangeError(mustBe('shape', expected, given));
  const isLength = (length: number): boolean => Number.isInteger(length) && length >= 0;
  return Array.from(given, (length, axis) => readNumber(`shape[${axis}]`, length, 'an integer of 0 or more', isLength));
}

function readFill(given: unknown, out: OutArray | undefined): number {
  if (given === undefined) return 0;
  if (!out || isFloats(out)) {
    readNumber('fill', given, 'a number', () => true);
    // An array of floats holds NaN itself, so the fill is never used.
    return 0;
  }
  const { least, greatest } = limitsOf(out);
  const fits = (fill: number): boolean => Number.isInteger(fill) && fill >= least && fill <= greatest;
  return readNumber('fill', given, `an integer from ${least} to ${greatest}, which out can hold`, fits);
}

/** The output in boxes that each fit one chunk. */
function firstBoxes(query: Query, shape: readonly number[], longestSide: number): Box[] {
  const pixels = Math.min(
    MOST_PATCH_PIXELS,
    CHUNK_DOUBLES / query.columns,
    CHUNK_NANOSECONDS / pointCost(query.grid, 1),
  );
  const whole = { start: shape.map(() => 0), shape };
  return product(shape) === 0 ? [] : tile(whole, sidesFor(shape, pixels, longestSide));
}

function* divide(
  query: Query,
  shape: readonly number[],
  map: WarpMatrix | WarpFunction,
  tolerance: number,
): Pausable<Division> {
  const { axes } = query.grid;
  if (typeof map === 'function') {
    return yield* divideByFunction(map, axes, tolerance, firstBoxes(query, shape, LONGEST_LATTICE_SIDE));
  }
  if (!Array.isArray(map)) throw new TypeError(mustBe('map', 'a matrix, as an array of rows, or a function', map));
  return readMatrix(map, axes, shape.length)(firstBoxes(query, shape, Infinity));
}

/** Takes out the patches that need no values, and under `outside: 'throw'` lists those that may have to throw. */
function sortByRange({ grid }: Query, division: Division): Division & { readonly outside: readonly Box[] } {
  const { patches, listed } = division;
  if (grid.settings.outside === 'clamp') return { ...division, outside: [] };
  if (grid.settings.outside === 'throw') {
    const doubtful = patches.filter((patch) => !liesInside(grid, patch)).map(({ box }) => box);
    const inside = patches.filter((patch) => liesInside(grid, patch));
    return { ...division, patches: inside, listed: [...listed, ...doubtful], outside: [] };
  }
  const outside = patches.filter((patch) => liesOutside(grid, patch)).map(({ box }) => box);
  return { ...division, patches: patches.filter((patch) => !liesOutside(grid, patch)), outside };
}

export function* runWarp(
  query: Query,
  givenShape: unknown,
  map: WarpMatrix | WarpFunction,
  options: WarpAsyncOptions & Pick<Work, 'mayBlock'>,
): Pausable<OutArray> {
  const { grid } = query;
  const { channels } = grid;
  const shape = readShape(givenShape);
  const length = checkSize('The result', channels > 1 ? [...shape, channels] : shape);
  const out = options.out === undefined ? undefined : readOut(options.out, product(shape), channels);
  const fill = readFill(options.fill, out);
  const { tolerance = DEFAULT_TOLERANCE, onProgress } = options;
  readNumber('tolerance', tolerance, 'a finite number of cells, 0 or more', (cells) => cells >= 0 && cells < Infinity);
  checkAttached(grid);

  const { expansion, patches, listed, mapPixel, blank, outside } = sortByRange(
    query,
    yield* divide(query, shape, map, tolerance),
  );
  // A listed pixel may still be refused, and `out` must then be as it was.
  const needsDraft = out && (listed.length > 0 || overwritesValues(grid, out));
  const target = needsDraft ? arrayLike(out, length) : (out ?? new Float64Array(length));
  const canvas = new Canvas(target, shape, channels, fill, onProgress && progressCounter(product(shape), onProgress));
  yield* runListed(query, mapPixel, listed, canvas, options);
  yield* canvas.flood(blank, Number.NaN);
  yield* canvas.flood(outside, grid.record.fill);
  if (patches.length > 0) yield* runWork(patchWork(query, expansion, patches, canvas, options));
  if (needsDraft) yield* copyInSlices(target, out);
  return out ?? target;
}
