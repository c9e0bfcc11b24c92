// Strings generated stages together into a weighted sum, for any axes, orders, channels and derivatives.
//
// Stages hand numbers to each other in `rows`, a scratch array. A row holds one quantity, such as a weight or a partial
// sum: for one point in JavaScript, and for each point of a block in SIMD code. So rows are the plan's variables, and a
// stage's arguments say which it reads and writes. Each axis has fixed rows for its located stencil and its weights.
// The composer hands out the others like a stack: `takeRows` takes some, and `scoped` gives them back.

import { ENTER_WINDOW } from '../../generated/dispatch/base.js';
import {
  ADD_WEIGHTED_ROWS,
  GATHER,
  KEEP_WEIGHTED,
  NEXT_CHANNELS,
  START_CHANNELS,
  STEP_ALONG,
  SUM_LINES,
  SWAP_CHANNELS,
  WEIGH_ROWS,
} from '../../generated/dispatch/compose.js';
import { FLAG_ROW, MAX_TAPS, ROW_COUNT, ZERO_ROW } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { product, range } from '../input/shapes.js';
import type { PointStage, SimdStage } from '../types/generated.js';
import { axisRow, locateSteps, weightsRow } from './locate.js';
import { type Derivative, type Language, resultColumn, type Step, step, type Window } from './plan.js';

/** As many as leave room in the rows for a gradient in six dimensions at the highest order. */
const GROUP_CHANNELS = 4;

/** Each line of a stencil takes a few steps for each channel. Past this many, the steps loop over the channels. */
const MOST_UNROLLED_LINES = 1024;

/** Neighbouring channels that are summed together. */
interface ChannelGroup {
  readonly first: number;
  readonly count: number;
}

/** How a group's columns, one for each tap of the last axis and channel, are read and where they lie in rows. */
export interface ColumnLayout {
  readonly width: number;
  readonly rowsPerTap: number;
  readonly rowsPerChannel: number;
  readonly strips: readonly { row: number; shift: number; width: number }[];
}

/** One channel of one output, with every axis summed but the last. */
export interface PendingResult {
  readonly output: number;
  readonly channel: number;
  /** The row of its first column. The others follow `rowsPerTap` apart. */
  readonly first: number;
  readonly rowsPerTap: number;
}

/** The first row of a partial sum, for each derivative. Derivatives that agree on the summed axes share one. */
export type Sums = (derivative: Derivative) => number;

/** Cuts a run of neighbouring values into the widths that stages exist for. */
function cutIntoStrips(row: number, shift: number, length: number): ColumnLayout['strips'] {
  if (length === 0) return [];
  const width = length === 1 ? 1 : Math.min(MAX_TAPS, length - (length % 2));
  return [{ row, shift, width }, ...cutIntoStrips(row + width, shift + width, length - width)];
}

export class Composer {
  readonly steps: Step[] = [];
  readonly lastAxis: number;
  /** How many rows the steps need. */
  rowCount = FLAG_ROW + 1;
  readsZeroRow = false;
  /** Whether a term with no weight counts as 0, even if it is infinite. */
  dropsUnweighted = false;
  /** The row that every sample's index starts from. In a loop over the channels it holds the group's first. */
  baseRow = ZERO_ROW;
  private readonly orders: number[] = [];
  private nextRow: number;

  constructor(
    readonly grid: Grid,
    private readonly outputs: number,
    readonly language: Language,
    private readonly window?: Window,
  ) {
    this.lastAxis = grid.axes.length - 1;
    this.nextRow = axisRow(grid.axes.length, 'offset');
  }

  add<Arguments extends number[]>(stage: PointStage<Arguments>, ...args: Arguments): void {
    this.steps.push(step(stage, ...args));
  }

  addSimd(stage: SimdStage, ...args: number[]): void {
    this.steps.push({ stage, args });
  }

  /** The steps that `body` adds are left out, unless the step before them has set the flag row. */
  ifFlagged(body: () => void): void {
    const { steps } = this;
    const check = steps.length - 1;
    body();
    steps[check] = { ...steps[check], unlessFlagged: { skip: steps.length - 1 - check } };
  }

  /** Takes this many free rows, and gives the first. */
  takeRows(count: number): number {
    // Only steps that take rows of their own start from the zero row.
    this.readsZeroRow = true;
    this.nextRow += count;
    this.rowCount = Math.max(this.rowCount, this.nextRow);
    if (this.nextRow > ROW_COUNT) throw new Error(`A plan needs more than ${ROW_COUNT} rows.`);
    return this.nextRow - count;
  }

  /** The rows that `body` takes are free again afterwards. */
  scoped(body: () => void): void {
    const { nextRow } = this;
    body();
    this.nextRow = nextRow;
  }

  taps(axis: number): number {
    return this.orders[axis] + 1;
  }

  /** Locates each axis at its own order or at `highest`, whichever is lower, with the weights of the derivatives. */
  locate(derivatives: readonly Derivative[], highest = Infinity): void {
    this.rowCount = Math.max(this.rowCount, this.nextRow);
    for (const [axis, { k }] of this.grid.axes.entries()) {
      this.locateAxis(
        axis,
        Math.min(k, highest),
        derivatives.map((derivative) => derivative[axis]),
      );
    }
  }

  locateAxis(axis: number, k: number, derivativeOrders: readonly number[]): void {
    this.orders[axis] = k;
    this.steps.push(...locateSteps(this.grid, axis, k, derivativeOrders));
    const { start, nodes } = this.window?.[axis] ?? { start: 0, nodes: Infinity };
    if (nodes < this.grid.axes[axis].record.nodes) this.addSimd(ENTER_WINDOW, axis, start, nodes - k - 1);
  }

  layOut({ first, count }: ChannelGroup): ColumnLayout {
    const { channels } = this.grid;
    const taps = this.taps(this.lastAxis);
    const width = taps * count;
    if (this.language === 'javascript') {
      const strips = range(count).map((channel) => ({ row: channel * taps, shift: first + channel, width: taps }));
      return { width, rowsPerTap: 1, rowsPerChannel: taps, strips };
    }
    const strips =
      count === channels
        ? cutIntoStrips(0, 0, width)
        : range(taps).flatMap((tap) => cutIntoStrips(tap * count, tap * channels + first, count));
    return { width, rowsPerTap: count, rowsPerChannel: 1, strips };
  }

  /** A new row with the base index moved to one tap of an outer axis. */
  stepAlong(base: number, axis: number, tap: number): number {
    const moved = this.takeRows(1);
    this.add(STEP_ALONG, moved, base, axis, tap % this.grid.axes[axis].record.nodes);
    return moved;
  }

  /** Copies the samples of one line of the stencil into rows. */
  gather({ width, strips }: ColumnLayout, base: number): number {
    const target = this.takeRows(width);
    for (const strip of strips) this.add(GATHER[strip.width], target + strip.row, base, strip.shift, this.lastAxis);
    return target;
  }

  /** Has `body` add the steps for each group of up to `size` neighbouring channels. */
  eachChannelGroup(size: number, body: (group: ChannelGroup) => void): void {
    const { channels } = this.grid;
    const lines = product(range(this.lastAxis).map((axis) => this.taps(axis)));
    const wholeGroups = Math.floor(channels / size);
    const looped = wholeGroups > 2 && channels * lines > MOST_UNROLLED_LINES ? wholeGroups * size : 0;
    if (looped > 0) this.scoped(() => this.loopOverChannels(size, looped, body));
    for (let first = looped; first < channels; first += size) {
      this.scoped(() => body({ first, count: Math.min(size, channels - first) }));
    }
  }

  /** The steps are those of the first group. Each later group's results change places with its own for a round. */
  private loopOverChannels(size: number, end: number, body: (group: ChannelGroup) => void): void {
    const counter = this.takeRows(1);
    const swap = (): void => this.add(SWAP_CHANNELS, counter, size, resultColumn(this.grid, 0), this.outputs);
    this.add(START_CHANNELS, counter);
    const start = this.steps.length;
    this.baseRow = counter;
    swap();
    body({ first: 0, count: size });
    swap();
    this.baseRow = ZERO_ROW;
    const repeat = this.steps.length + 1 - start;
    this.steps.push({ ...step(NEXT_CHANNELS, counter, size, end), unlessFlagged: { repeat } });
  }

  /** Sums the outer axes, a group of channels at a time, and has `finish` deal with each result's last axis. */
  sum(derivatives: readonly Derivative[], finish: (result: PendingResult) => void): void {
    this.eachChannelGroup(GROUP_CHANNELS, (group) => {
      const layout = this.layOut(group);
      const columns = this.columns(layout, derivatives);
      for (const [output, derivative] of derivatives.entries()) {
        for (const within of range(group.count)) {
          const row = columns(derivative) + within * layout.rowsPerChannel;
          finish({ output, channel: group.first + within, first: row, rowsPerTap: layout.rowsPerTap });
        }
      }
    });
  }

  /** Sums every axis but the last. */
  private columns(layout: ColumnLayout, derivatives: readonly Derivative[]): Sums {
    const axis = this.lastAxis - 1;
    if (axis < 0) {
      const samples = this.gather(layout, this.baseRow);
      return () => samples;
    }
    return this.sumOuterAxes(axis, layout.width, derivatives, (base) => {
      const { sums, distinct } = this.sumsFrom(axis, layout.width, derivatives);
      for (const derivative of distinct) {
        for (const { row, shift, width } of layout.strips) {
          const weights = weightsRow(axis, derivative[axis]);
          this.add(SUM_LINES[width], sums(derivative) + row, base, shift, axis, this.taps(axis), weights);
        }
      }
      return sums;
    });
  }

  /** Sums the axes before `end`, tap by tap. `innermost` gives the terms, `width` rows each, at a base index. */
  sumOuterAxes(
    end: number,
    width: number,
    derivatives: readonly Derivative[],
    innermost: (base: number) => Sums,
  ): Sums {
    const sumFrom = (axis: number, base: number): Sums => {
      if (axis === end) return innermost(base);
      const { sums, distinct } = this.sumsFrom(axis, width, derivatives);
      for (const tap of range(this.taps(axis))) {
        this.scoped(() => {
          const terms = sumFrom(axis + 1, this.stepAlong(base, axis, tap));
          for (const each of distinct) this.accumulate(sums(each), terms(each), axis, each, tap, width);
        });
      }
      return sums;
    };
    return sumFrom(0, this.baseRow);
  }

  /** Sums the last axis into new rows. Its taps' terms start at `first` and lie `rowsPerTap` apart. */
  sumLastAxis(first: number, rowsPerTap: number, derivative: Derivative, width: number): number {
    const sum = this.takeRows(width);
    for (const tap of range(this.taps(this.lastAxis))) {
      this.accumulate(sum, first + tap * rowsPerTap, this.lastAxis, derivative, tap, width);
    }
    return sum;
  }

  private accumulate(
    sum: number,
    term: number,
    axis: number,
    derivative: Derivative,
    tap: number,
    width: number,
  ): void {
    const weights = weightsRow(axis, derivative[axis]) + tap;
    this.scoped(() => {
      const kept = this.dropsUnweighted ? this.takeRows(width) : term;
      if (kept !== term) this.add(KEEP_WEIGHTED, kept, term, weights, width, Number(derivative[axis] === 0));
      this.add(tap === 0 ? WEIGH_ROWS : ADD_WEIGHTED_ROWS, sum, kept, weights, width);
    });
  }

  /** Rows for the sums over `axis` and the later outer axes, and one derivative for each distinct sum. */
  private sumsFrom(
    axis: number,
    width: number,
    derivatives: readonly Derivative[],
  ): { sums: Sums; distinct: Derivative[] } {
    const keyOf = (derivative: Derivative): string => derivative.slice(axis, this.lastAxis).join();
    const distinct = new Map(derivatives.map((derivative) => [keyOf(derivative), derivative]));
    const rows = Object.fromEntries([...distinct.keys()].map((key) => [key, this.takeRows(width)]));
    return { sums: (derivative) => rows[keyOf(derivative)], distinct: [...distinct.values()] };
  }
}
