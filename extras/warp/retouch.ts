// What `fill` and `background` do to results while they are still doubles, as generated steps with a table of numbers.
import { AVOID_FILL, REPLACE_MISSING } from '../../generated/dispatch/warp.js';
import { AVOID_TABLE } from '../../generated/warp-tables.js';
import { type Query, runSteps, type Step, step } from '../../runtime/for-extras.js';
import type { Outside } from '../../runtime/types/public.js';
import type { WarpRequest } from './options.js';

/**
 * A pixel that is outside is no valid result, so it may be given the fill. Until the valid results have been moved off
 * the fill, it holds this number, which no data does.
 */
const OUTSIDE_MARK = -Math.PI * 2 ** 1000;

function isAvoided(outside: Outside, table: readonly number[]): outside is number {
  return typeof outside === 'number' && outside >= table[AVOID_TABLE.from] && outside <= table[AVOID_TABLE.to];
}

function avoidTable(
  { least, greatest }: { least: number; greatest: number },
  fill: number,
  outsides: readonly Outside[],
): number[] {
  const table: number[] = Array(AVOID_TABLE.length);
  table[AVOID_TABLE.fill] = fill;
  // A fill at an end of the type's range also takes the results that are saturated there.
  table[AVOID_TABLE.from] = fill === least ? -Infinity : fill - 0.5;
  table[AVOID_TABLE.to] = fill === greatest ? Infinity : fill + 0.5;
  table[AVOID_TABLE.below] = fill === least ? fill + 1 : fill - 1;
  table[AVOID_TABLE.above] = fill === greatest ? fill - 1 : fill + 1;
  table[AVOID_TABLE.outsideMark] = OUTSIDE_MARK;
  table[AVOID_TABLE.outside] = outsides.find((outside) => isAvoided(outside, table)) ?? fill;
  return table;
}

export class Retouch {
  /** What the results must hold for a pixel that is outside on each axis. */
  readonly outsides: readonly Outside[];
  readonly avoidsFill: boolean;
  readonly replacesMissing: boolean;
  /** The numbers for avoiding the fill, and then the background. */
  readonly table: Float64Array;

  constructor(
    private readonly query: Query,
    { output, fill, avoidsFill, background }: WarpRequest,
  ) {
    const outsides = query.grid.axes.map(({ outside }) => outside);
    const avoiding = avoidsFill && output.integers ? avoidTable(output.integers, fill, outsides) : [];
    const levels = typeof background === 'object' ? background : [];
    this.avoidsFill = avoidsFill;
    this.replacesMissing = levels.length > 0;
    this.outsides = outsides.map((outside) => (isAvoided(outside, avoiding) ? OUTSIDE_MARK : outside));
    this.table = Float64Array.from([...avoiding, ...levels]);
  }

  /** For results and a table that lie at these indices of `io`. */
  steps(resultsAt: number, tableAt: number): Step[] {
    const steps = this.avoidsFill ? [step(AVOID_FILL, resultsAt, tableAt)] : [];
    const backgroundAt = tableAt + (this.avoidsFill ? AVOID_TABLE.length : 0);
    return this.replacesMissing ? [...steps, step(REPLACE_MISSING, resultsAt, backgroundAt)] : steps;
  }

  /** The results after those steps. */
  applyTo(results: Float64Array): Float64Array {
    if (this.table.length === 0) return results;
    const { length } = results;
    const io = new Float64Array(length + this.table.length);
    io.set(results);
    io.set(this.table, length);
    const count = length / this.query.grid.channels;
    runSteps(this.query, this.steps(0, length), io, count);
    return io.subarray(0, length);
  }
}
