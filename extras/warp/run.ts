// One call of `warp`: checks its arguments, divides the output, and has each part filled.
import {
  arrayLike,
  type Box,
  type BoxLimits,
  checkAttached,
  copyInSlices,
  cutBox,
  mostPointsInChunk,
  mustBe,
  overwritesValues,
  type Pausable,
  product,
  progressCounter,
  type Query,
  type Work,
  wholeBox,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { Canvas } from './canvas.js';
import { type CellView, viewInCells } from './cells.js';
import { adviceForFlatList, divideByMatrix } from './matrix.js';
import { readRequest, type WarpRequest } from './options.js';
import { type Division, liesInside, liesOutside } from './patch.js';
import { loopsTakeAnyBox } from './pixel-loops.js';
import { divideByFunction } from './refine.js';
import { Retouch } from './retouch.js';
import { runListed } from './run-listed.js';
import { runPatches } from './run-patches.js';
import type { WarpAsyncOptions, WarpFunction, WarpMatrix } from './types.js';

/** A function is first sampled in boxes with sides up to 128, so its samples lie at most a fifth of that apart. */
const LATTICE_BOXES: BoxLimits = { mostPoints: 2 ** 14, longestSide: 128, lineBias: 16 };

const MATRIX_BOXES: BoxLimits = { mostPoints: 2 ** 13, longestSide: Infinity, lineBias: 16 };

/** A pixel loop keeps no columns, and finds the rim line by line. It is so quick that each further box or line shows. */
const PIXEL_LOOP_BOXES: BoxLimits = { mostPoints: 2 ** 16, longestSide: 2048, lineBias: 256 };

/** The output in boxes that each fit one chunk. */
function firstBoxes(query: Query, shape: readonly number[], limits: BoxLimits): Box[] {
  const inChunk = mostPointsInChunk(query, { areInColumns: limits !== PIXEL_LOOP_BOXES });
  const mostPoints = Math.min(limits.mostPoints, inChunk);
  return [...cutBox(wholeBox(shape), { ...limits, mostPoints })];
}

function* divide(
  view: CellView,
  map: WarpMatrix | WarpFunction,
  { shape, tolerance, out }: WarpRequest,
): Pausable<Division> {
  if (typeof map === 'function') {
    return yield* divideByFunction(map, view, tolerance, firstBoxes(view.query, shape, LATTICE_BOXES));
  }
  if (!Array.isArray(map)) {
    throw new TypeError(mustBe('map', 'a matrix, as an array of rows, or a function', map, adviceForFlatList(map)));
  }
  const limits = loopsTakeAnyBox(view.query, out) ? PIXEL_LOOP_BOXES : MATRIX_BOXES;
  return divideByMatrix(map, view, shape, firstBoxes(view.query, shape, limits));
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
  const request = readRequest(query, givenShape, options);
  const { shape, length, out, margin } = request;
  checkAttached(grid);

  const retouch = new Retouch(grid, request);
  const { outsideValue } = retouch;
  // With no tolerance, a function's places go to `f` as they are.
  const folds = typeof map !== 'function' || request.tolerance > 0;
  const view = viewInCells(query, { folds, margin, outsideValue });
  const division = sortByRange(view.query, yield* divide(view, map, request));
  const { patches, listed, blank, outside } = division;

  // A listed pixel may still be refused, and `out` must then be as it was.
  const needsDraft = out && (listed.length > 0 || overwritesValues(grid, out));
  const target = needsDraft ? arrayLike(out, length) : (out ?? new Float64Array(length));
  if (needsDraft && request.background === 'keep') yield* copyInSlices(out, target);
  const advance = options.onProgress && progressCounter(product(shape), options.onProgress);
  const canvas = new Canvas(target, request, grid.channels, retouch, advance);
  yield* runListed(view.query, division, canvas, options);
  yield* canvas.flood(blank, Number.NaN);
  yield* canvas.flood(outside, outsideValue);
  if (patches.length > 0) yield* runPatches(view.query, patches, canvas, options);
  if (needsDraft) yield* copyInSlices(target, out);
  return out ?? target;
}
