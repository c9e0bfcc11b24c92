// Chooses the generated SIMD loop that takes an image's pixels from their positions to their results.
// Where there is none, a patch takes the ordinary plan, which gives the same bits.
import { COPY_PIXELS, SUM_PIXELS } from '../../generated/dispatch/warp.js';
import type { CellView, Output, Step } from '../../runtime/for-extras.js';
import { type Canvas, outsideResult } from './canvas.js';

/** A loop moves a pixel as one lane. */
const MOST_COPIED_BYTES = 8;

/** Up to this many cells past an end, a cubic of 16-bit integers stays within the 32 bits that a loop rounds to. */
const MOST_OVERHANG = 1;

/** A generated loop, with the arguments that it takes after those of its table. */
type LoopStage = Pick<Step, 'stage' | 'args'>;

export interface PixelLoop extends LoopStage {
  /** Whether its results are ready for `out`, in its narrow type. Otherwise they are doubles, and not yet retouched. */
  readonly finishes: boolean;
  /** The bytes of a pixel that is outside, as the loop stores it. */
  readonly outsidePixel: Uint8Array;
  /** Whether such pixels must be left out, and its results do not show which they are. */
  readonly hidesOutside: boolean;
}

/** Whether the results are plain weighted sums on two even axes, which is all that a loop does. */
function isPlainImage(view: CellView): boolean {
  const { axes } = view.query.grid;
  return axes.length === 2 && axes[0].k === axes[1].k && view.outside !== undefined && view.isPlainSum(MOST_OVERHANG);
}

/** The loop that gives results of the type of this output, or doubles without one. */
function stageInto(view: CellView, output: Output | undefined): LoopStage | undefined {
  if (!isPlainImage(view)) return undefined;
  const { axes, channels } = view.query.grid;
  const [{ k }] = axes;
  const valueType = view.query.simdValueType();
  const resultType = output ? output.narrowType : 'f64';
  const { BYTES_PER_ELEMENT: bytes } = output?.array ?? Float64Array;
  if (k === 0 && resultType === valueType && channels * bytes <= MOST_COPIED_BYTES) {
    return { stage: COPY_PIXELS, args: [bytes, channels * bytes] };
  }
  const stage = SUM_PIXELS[`${channels} ${valueType} to ${resultType}`]?.[k];
  return stage && { stage, args: [] };
}

/** Whether there is a loop, and no seam that would keep a box from it. */
export function loopsTakeAnyBox(view: CellView, output: Output): boolean {
  const hasSeam = view.query.grid.axes.some(({ mode }) => mode === 'periodic');
  return !hasSeam && (stageInto(view, output) ?? stageInto(view, undefined)) !== undefined;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A loop whose results have the type of `out`, if there is one and they need no retouching. */
function finishingLoop(view: CellView, canvas: Canvas): PixelLoop | undefined {
  const { output, retouch, keeps } = canvas;
  // The loops into integers read integers, so there only a pixel that is outside can be NaN.
  const holdsNaN = !output.integers;
  const stage = stageInto(view, output);
  if (!stage || retouch.avoidsFill || (holdsNaN && retouch.replacesMissing)) return undefined;
  const hidesOutside = keeps && !holdsNaN && Number.isNaN(view.outside);
  return { ...stage, finishes: true, outsidePixel: bytesOf(canvas.pixelsFor(outsideResult(view), 1)), hidesOutside };
}

function loopToDoubles(view: CellView): PixelLoop | undefined {
  const stage = stageInto(view, undefined);
  const outsidePixel = bytesOf(Float64Array.of(outsideResult(view)));
  return stage && { ...stage, finishes: false, outsidePixel, hidesOutside: false };
}

export function pixelLoopFor(view: CellView, canvas: Canvas): PixelLoop | undefined {
  return finishingLoop(view, canvas) ?? loopToDoubles(view);
}
