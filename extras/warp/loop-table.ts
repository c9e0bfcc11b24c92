// What a pixel loop reads of one patch: the limits of each axis, and where each line's rim and interior lie.
import { AXIS_ENTRY, LINE_ENTRY, PIXEL_TABLE } from '../../generated/warp-tables.js';
import { type ChunkEngine, type Extent, product, type StencilLimits, type Step } from '../../runtime/for-extras.js';
import type { Valued } from './canvas.js';
import { type AffineTerms, type Patch, widened } from './patch.js';
import type { PixelLoop } from './pixel-loops.js';

const LINES_AT = PIXEL_TABLE.axes + 2 * AXIS_ENTRY.length;

/**
 * The ends of a line's parts are solved for with this much to spare: in cells, and as a share of the size of the terms.
 * That is more than snapping and rounding move a position. The rim takes the pixels that are in doubt.
 */
const SPARE = { cells: 2 ** -8, share: 2 ** -40 } as const;

/**
 * Narrows the pixels between two fields of each line's entry to those whose position along one axis lies from `low` to
 * `high`. The fields may end up in either order, and between pixels.
 */
function narrowLines(
  entries: Float64Array,
  [startField, endField]: readonly [number, number],
  { termField, atFirstPixel, slope }: { termField: number; atFirstPixel: number; slope: number },
  { low, high }: Extent,
): void {
  const entered = (slope < 0 ? high : low) - atFirstPixel;
  const left = (slope < 0 ? low : high) - atFirstPixel;
  for (let entry = 0; entry < entries.length; entry += LINE_ENTRY.length) {
    const term = entries[entry + termField];
    if (slope !== 0) {
      entries[entry + startField] = Math.max(entries[entry + startField], (entered - term) / slope);
      entries[entry + endField] = Math.min(entries[entry + endField], (left - term) / slope + 1);
    } else if (term < entered || term > left) entries[entry + endField] = 0;
  }
}

/** Makes the ends whole and puts them in order. An end is the first pixel after its part. */
function settleLines(entries: Float64Array, width: number): void {
  for (let entry = 0; entry < entries.length; entry += LINE_ENTRY.length) {
    const rimStart = Math.min(Math.floor(entries[entry + LINE_ENTRY.rimStart]), width);
    const rimEnd = Math.max(Math.ceil(entries[entry + LINE_ENTRY.rimEnd]), rimStart);
    const interiorStart = Math.min(Math.ceil(entries[entry + LINE_ENTRY.interiorStart]), rimEnd);
    const pairs = Math.floor(Math.max(0, entries[entry + LINE_ENTRY.interiorEnd] - interiorStart) / 2);
    entries[entry + LINE_ENTRY.rimStart] = rimStart;
    entries[entry + LINE_ENTRY.interiorStart] = interiorStart;
    entries[entry + LINE_ENTRY.interiorEnd] = interiorStart + 2 * pairs;
    entries[entry + LINE_ENTRY.rimEnd] = rimEnd;
  }
}

const RIM_FIELDS = [LINE_ENTRY.rimStart, LINE_ENTRY.rimEnd] as const;
const INTERIOR_FIELDS = [LINE_ENTRY.interiorStart, LINE_ENTRY.interiorEnd] as const;

export class LoopTable {
  readonly doubles: number;
  /** Whether the loop adds up affine terms. Otherwise it reads the columns of coordinates, as one long line. */
  readonly addsTerms: boolean;
  private readonly terms: readonly AffineTerms[];
  private readonly lines: number;
  private readonly width: number;

  constructor(
    readonly loop: PixelLoop,
    private readonly channels: number,
    private readonly patch: Patch,
    private readonly limits: readonly StencilLimits[],
  ) {
    const { shape } = patch.box;
    this.terms = patch.rules.flatMap(({ terms }) => terms ?? []);
    this.addsTerms = this.terms.length === patch.rules.length;
    this.width = this.addsTerms ? shape[shape.length - 1] : product(shape);
    this.lines = product(shape) / this.width;
    this.doubles = LINES_AT + this.lines * LINE_ENTRY.length;
  }

  step(pitch: number, at: number, rulesAt: readonly number[]): Step {
    const { stage, args } = this.loop;
    const pixelTerms = rulesAt.map((ruleAt, axis) =>
      this.addsTerms ? ruleAt + this.terms[axis].pixelsAt : axis * pitch,
    );
    return { stage, args: [at, at + LINES_AT, this.lines, this.width, ...pixelTerms, ...args] };
  }

  /** The rules must have been loaded. */
  load(io: Float64Array, at: number, rulesAt: readonly number[]): void {
    new Uint8Array(io.buffer, io.byteOffset + 8 * (at + PIXEL_TABLE.outsidePixel)).set(this.loop.outsidePixel);
    const entries = io.subarray(at + LINES_AT, at + this.doubles).fill(0);
    for (let entry = 0; entry < entries.length; entry += LINE_ENTRY.length) {
      entries[entry + LINE_ENTRY.interiorEnd] = this.width;
      entries[entry + LINE_ENTRY.rimEnd] = this.width;
    }
    for (let axis = 0; axis < this.limits.length; axis++) {
      this.loadAxis(axis, io, at + PIXEL_TABLE.axes + axis * AXIS_ENTRY.length);
      if (this.addsTerms) this.cutLines(axis, entries, io, rulesAt[axis]);
      else if (!this.isInterior(axis)) entries[LINE_ENTRY.interiorEnd] = 0;
    }
    settleLines(entries, this.width);
  }

  /** The results of the pixels that are inside, once the loop has run on affine terms. In a line they are one run. */
  insideRuns(io: Float64Array, at: number, rulesAt: readonly number[]): Valued {
    const { channels } = this;
    const lineLength = this.width * channels;
    // The rim may have pixels at its ends that are outside. Their positions are summed as the loop sums them.
    const isInside = (entry: number, pixel: number): boolean =>
      this.terms.every(({ constant, pixelsAt }, axis) => {
        const position = io[entry + LINE_ENTRY.terms + axis] + io[rulesAt[axis] + pixelsAt + pixel] + constant;
        const { low, high } = this.limits[axis].reached;
        return position >= low && position <= high;
      });
    return (start, end, visit) => {
      for (let lineStart = start; lineStart < end; lineStart += lineLength) {
        const entry = at + LINES_AT + (lineStart / lineLength) * LINE_ENTRY.length;
        let first = io[entry + LINE_ENTRY.rimStart];
        let last = io[entry + LINE_ENTRY.rimEnd] - 1;
        while (first <= last && !isInside(entry, first)) first++;
        while (first <= last && !isInside(entry, last)) last--;
        if (first <= last) visit(lineStart + first * channels, lineStart + (last + 1) * channels);
      }
    };
  }

  private isInterior(axis: number): boolean {
    const { extent } = this.patch.rules[axis];
    const { interior } = this.limits[axis];
    return extent.low >= interior.low && extent.high < interior.high;
  }

  private loadAxis(axis: number, io: Float64Array, at: number): void {
    const { earliest, latest, clamp, reached } = this.limits[axis];
    io[at + AXIS_ENTRY.constant] = this.addsTerms ? this.terms[axis].constant : 0;
    io[at + AXIS_ENTRY.least] = reached.low;
    io[at + AXIS_ENTRY.greatest] = reached.high;
    io[at + AXIS_ENTRY.lower] = clamp.low;
    io[at + AXIS_ENTRY.upper] = clamp.high;
    io[at + AXIS_ENTRY.earliest] = earliest;
    io[at + AXIS_ENTRY.latest] = latest;
  }

  private cutLines(axis: number, entries: Float64Array, io: Float64Array, ruleAt: number): void {
    const { constant, slope, linesAt, pixelsAt } = this.terms[axis];
    const termField = LINE_ENTRY.terms + axis;
    for (let line = 0; line < this.lines; line++)
      entries[line * LINE_ENTRY.length + termField] = io[ruleAt + linesAt + line];
    if (this.isInterior(axis)) return;

    const firstTerm = io[ruleAt + pixelsAt];
    const { extent } = this.patch.rules[axis];
    const size =
      Math.abs(constant) + Math.abs(firstTerm) + Math.abs(slope) * this.width + Math.max(-extent.low, extent.high);
    const spare = SPARE.cells + SPARE.share * size;
    const { interior, reached } = this.limits[axis];
    const course = { termField, atFirstPixel: firstTerm + constant, slope };
    narrowLines(entries, RIM_FIELDS, course, widened(reached, spare));
    narrowLines(entries, INTERIOR_FIELDS, course, widened(interior, -spare));
  }
}

/** Nothing if the loop cannot take this patch. */
export function loopTableFor(
  engine: ChunkEngine,
  channels: number,
  patch: Patch,
  loop: PixelLoop,
): LoopTable | undefined {
  const limits = patch.rules.map(({ extent }, axis) => engine.stencilLimits(axis, extent));
  return limits.every((along) => along !== undefined) ? new LoopTable(loop, channels, patch, limits) : undefined;
}
