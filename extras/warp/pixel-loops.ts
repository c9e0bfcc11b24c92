// Chooses the generated SIMD loop that takes an image's pixels from their positions to their results.
// Where there is none, a patch takes the ordinary plan, which gives the same bits.
import { COPY_PIXELS, SUM_PIXELS } from '../../generated/dispatch/warp.js';
import {
  type Axis,
  commonOutside,
  isDerivative,
  type PointPlan,
  type Query,
  resultTypeOf,
  type Step,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import type { Canvas } from './canvas.js';

/** A loop moves a pixel as one lane. */
const MOST_COPIED_BYTES = 8;

/** Up to this many cells past an end, a cubic of 16-bit integers stays within the 32 bits that a loop rounds to. */
const MOST_OVERHANG = 1;

/** A generated loop, with the arguments that it takes after those of its table. */
type LoopStage = Pick<Step, 'stage' | 'args'>;

export interface PixelLoop extends LoopStage {
  /** The type of its results, if they are ready for `out`. Otherwise they are doubles, and not yet retouched. */
  readonly finishedType: PointPlan['resultType'];
  /** The bytes of a pixel that is outside, as the loop stores it. */
  readonly outsidePixel: Uint8Array;
  /** Whether such pixels must be left out, and its results do not show which they are. */
  readonly hidesOutside: boolean;
}

/** Whether the results are plain weighted sums on two even axes, which is all that a loop does. */
function isPlainImage({ grid, derivatives }: Query): boolean {
  const { axes, dispatch, settings } = grid;
  const isPlainAxis = ({ isEven, k, rotation, isShort, record }: Axis): boolean =>
    isEven && k === axes[0].k && !rotation && !isShort && record.lower >= -MOST_OVERHANG;
  const isPlainSum = !dispatch.method && !settings.packing && settings.missing !== 'reduce';
  const hasOneOutside = commonOutside(axes) !== undefined;
  return axes.length === 2 && hasOneOutside && axes.every(isPlainAxis) && isPlainSum && !derivatives.some(isDerivative);
}

/** The loop that gives results of the type of this array, or doubles without one. */
function stageInto(query: Query, out: OutArray | undefined): LoopStage | undefined {
  if (!isPlainImage(query)) return undefined;
  const { axes, channels } = query.grid;
  const [{ k }] = axes;
  const valueType = query.simdValueType();
  const resultType = out ? resultTypeOf(out) : 'f64';
  const { BYTES_PER_ELEMENT: bytes } = out ?? Float64Array;
  if (k === 0 && resultType === valueType && channels * bytes <= MOST_COPIED_BYTES) {
    return { stage: COPY_PIXELS, args: [bytes, channels * bytes] };
  }
  const stage = SUM_PIXELS[`${channels} ${valueType} to ${resultType}`]?.[k];
  return stage && { stage, args: [] };
}

/** Whether there is a loop, and no seam that would keep a box from it. */
export function loopsTakeAnyBox(query: Query, out: OutArray | undefined): boolean {
  const hasSeam = query.grid.axes.some(({ mode }) => mode === 'periodic');
  return !hasSeam && (stageInto(query, out) ?? stageInto(query, undefined)) !== undefined;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A loop whose results have the type of `out`, if there is one and they need no retouching. */
function finishingLoop(query: Query, canvas: Canvas): PixelLoop | undefined {
  const { out, retouch, keeps } = canvas;
  const [{ outside, record }] = query.grid.axes;
  const finishedType = resultTypeOf(out);
  // The loops into integers read integers, so there only a pixel that is outside can be NaN.
  const holdsNaN = finishedType === 'f32';
  const stage = stageInto(query, out);
  if (!stage || retouch.avoidsFill || (holdsNaN && retouch.replacesMissing)) return undefined;
  const hidesOutside = keeps && !holdsNaN && Number.isNaN(outside);
  return { ...stage, finishedType, outsidePixel: bytesOf(canvas.pixelFor(record.fill)), hidesOutside };
}

function loopToDoubles(query: Query): PixelLoop | undefined {
  const stage = stageInto(query, undefined);
  const outsidePixel = bytesOf(Float64Array.of(query.grid.axes[0].record.fill));
  return stage && { ...stage, finishedType: undefined, outsidePixel, hidesOutside: false };
}

export function pixelLoopFor(query: Query, canvas: Canvas): PixelLoop | undefined {
  return finishingLoop(query, canvas) ?? loopToDoubles(query);
}
