// One call of `warp`: checks its arguments, divides the output a batch of boxes at a time, and has each part filled.
import {
  type Box,
  type BoxLimits,
  CellView,
  type Output,
  type Pausable,
  product,
  progressCounter,
  type Query,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import { Canvas, outsideResult } from './canvas.js';
import { matrixDivider } from './matrix.js';
import { readRequest, type WarpRequest } from './options.js';
import { type Divider, liesOutside, type Parts, type Patch } from './patch.js';
import { loopsTakeAnyBox } from './pixel-loops.js';
import { readMatrix } from './read-matrix.js';
import { functionDivider } from './refine.js';
import { Retouch } from './retouch.js';
import { runListed } from './run-listed.js';
import { runPatches } from './run-patches.js';
import type { WarpAsyncOptions, WarpFunction, WarpMatrix } from './types.js';

/** A function is first sampled in boxes with sides up to 128, so its samples lie at most a fifth of that apart. */
const LATTICE_BOXES: BoxLimits = { mostPoints: 2 ** 14, longestSide: 128, proportions: [16] };

const MATRIX_BOXES: BoxLimits = { mostPoints: 2 ** 13, longestSide: Infinity, proportions: [16] };

/** Each box of a perspective takes longer to plan. */
const PERSPECTIVE_BOXES: BoxLimits = { ...MATRIX_BOXES, mostPoints: 2 ** 14 };

/** A pixel loop keeps no columns, and finds the rim line by line. It is so quick that each further box or line shows. */
const PIXEL_LOOP_BOXES: BoxLimits = { mostPoints: 2 ** 16, longestSide: 2048, proportions: [256] };

/** The plans of this many boxes take a few megabytes, and a few milliseconds to make. */
const BATCH_BOXES = 2048;

/** The plan of a box with this many pixels takes less memory than a draft of it. */
const LARGE_BOX_PIXELS = 2 ** 12;

function readMap(map: unknown, view: CellView, request: WarpRequest): { divider: Divider; limits: BoxLimits } {
  if (typeof map === 'function') {
    return { divider: functionDivider(map as WarpFunction, view, request), limits: LATTICE_BOXES };
  }
  const givenAxes = view.rulers.map(({ given }) => given);
  const matrix = readMatrix(map, givenAxes, request);
  const forAffine = loopsTakeAnyBox(view, request.output) ? PIXEL_LOOP_BOXES : MATRIX_BOXES;
  return {
    divider: matrixDivider(matrix, view, request.output.whole.shape),
    limits: matrix.divisor ? PERSPECTIVE_BOXES : forAffine,
  };
}

/** The output in boxes that each fit one chunk, a batch at a time. With `sparesDraft`, large boxes come in one batch. */
function* batchesOf(
  view: CellView,
  output: Output,
  limits: BoxLimits,
  { sparesDraft }: { sparesDraft: boolean },
): Generator<{ boxes: Box[]; isLast: boolean }> {
  const inChunk = view.mostPointsInChunk({ areInColumns: limits !== PIXEL_LOOP_BOXES });
  let boxes: Box[] = [];
  for (const box of output.boxes({ ...limits, mostPoints: Math.min(limits.mostPoints, inChunk) })) {
    if (boxes.length === BATCH_BOXES && !(sparesDraft && product(boxes[0].shape) >= LARGE_BOX_PIXELS)) {
      yield { boxes, isLast: false };
      boxes = [];
    }
    boxes.push(box);
  }
  if (boxes.length > 0) yield { boxes, isLast: true };
}

/** Takes out the patches that need no values, and under `outside: 'throw'` lists those that may have to throw. */
function sortByRange(view: CellView, parts: Parts): Parts & { readonly outside: readonly Box[] } {
  const { patches, listed } = parts;
  const mayThrow = ({ rules }: Patch): boolean =>
    view.rulers.some(({ axis, range }, index) => axis.outside === 'throw' && !range.holds(rules[index].extent));
  // Where the axes differ, what a pixel gets may depend on more than one of them.
  const hasOneFill = typeof view.outside === 'number';
  const isFilled = (patch: Patch): boolean => hasOneFill && liesOutside(view, patch);
  const boxesOf = (some: readonly Patch[]): Box[] => some.map(({ box }) => box);
  return {
    ...parts,
    patches: patches.filter((patch) => !mayThrow(patch) && !isFilled(patch)),
    listed: [...listed, ...boxesOf(patches.filter(mayThrow))],
    outside: boxesOf(patches.filter(isFilled)),
  };
}

export function* runWarp(
  query: Query,
  givenShape: unknown,
  map: WarpMatrix | WarpFunction,
  options: WarpAsyncOptions & { readonly mayBlock: boolean },
): Pausable<OutArray> {
  const { grid } = query;
  const request = readRequest(query, givenShape, options);
  const { output, dimension, margin } = request;

  const retouch = new Retouch(query, request);
  // With no tolerance, a function's places go to `f` as they are.
  const countsCells = typeof map !== 'function' || request.tolerance > 0;
  const view = CellView.of(query, { countsCells, margin, outsides: retouch.outsides });
  const { divider, limits } = readMap(map, view, request);

  const advance = options.onProgress && progressCounter(product(output.whole.shape), options.onProgress);
  const canvas = new Canvas(request, grid.channels, retouch, advance);
  const mayRefusePixels = typeof map === 'function' || grid.axes.some(({ outside }) => outside === 'throw');
  const mayNeedDraft = mayRefusePixels && output.isGiven;
  for (const { boxes, isLast } of batchesOf(view, output, limits, { sparesDraft: mayNeedDraft })) {
    const { patches, listed, blank, outside } = sortByRange(view, yield* divider.divide(boxes));
    // A listed pixel or a later batch may still be refused, and `out` must then be as it was.
    const mayBeRefused = mayNeedDraft && (listed.length > 0 || !isLast);
    if (mayBeRefused || output.overwritesValues) output.startDraft({ isPartial: canvas.keeps });
    yield* runListed(view, { ...divider, dimension }, listed, canvas, options);
    yield* canvas.flood(blank, Number.NaN);
    yield* canvas.flood(outside, outsideResult(view));
    if (patches.length > 0) yield* runPatches(view, patches, canvas, options);
  }
  yield* output.finish();
  return output.array;
}
