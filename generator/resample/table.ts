// The table of weights that the resampling stages read. It lists the outputs one after another.
import { add, constant, type Expr, mul, named, type Operand, toInt, weightedSum } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { type Builder, load } from '../ir/routine.js';
import { WEIGHTS_ENTRY } from '../layout.js';
import { range } from '../lists.js';

/** How many taps every output has, so that their sum is unrolled. With 'any', each output's entry says how many. */
export type Taps = number | 'any';

/** Gives one tap's term for each of some sums. */
type TermReader = (tap: Operand) => Expr[];

/** One output's entry of the table. */
export interface Output {
  readonly index: Expr;
  readonly first: Expr;
  /** Weighted sums over its taps. A loop starts from 0, so only an unrolled sum can be -0. */
  sum(read: TermReader): Expr[];
}

function unrolledSums(entry: Expr, taps: number, read: TermReader): Expr[] {
  const weights = range(taps).map((tap) => named(`weight${tap}`, load(at('io', entry, WEIGHTS_ENTRY.weights + tap))));
  const terms = range(taps).map(read);
  const termsOf = (sum: number): Expr[] => terms.map((ofTap) => ofTap[sum]);
  return terms[0].map((_, sum) => weightedSum(weights, termsOf(sum)));
}

function loopedSums(code: Builder, entry: Expr, taps: Operand, read: TermReader): Expr[] {
  const sums = read(0).map((_, sum) => code.variable(`sum${sum}`, constant(0)));
  code.repeatAtLeastOnce('tap', taps, 1, (tap) => {
    const weight = named('weight', load(at('io', add(entry, tap), WEIGHTS_ENTRY.weights)));
    for (const [sum, term] of read(tap).entries()) sums[sum].set(add(sums[sum].get(), mul(weight, term)));
  });
  return sums.map((sum) => sum.get());
}

export function eachOutput(
  code: Builder,
  table: Expr,
  outputs: Expr,
  taps: Taps,
  body: (output: Output) => void,
): void {
  const next = code.variable('entry', table);
  code.repeatAtLeastOnce('output', outputs, 1, (index) => {
    const entry = next.get();
    const field = (name: 'first' | 'taps'): Expr => named(name, toInt(load(at('io', entry, WEIGHTS_ENTRY[name]))));
    const count = taps === 'any' ? field('taps') : taps;
    const sum: Output['sum'] = (read) =>
      taps === 'any' ? loopedSums(code, entry, count, read) : unrolledSums(entry, taps, read);
    body({ index, first: field('first'), sum });
    next.set(add(entry, add(count, WEIGHTS_ENTRY.weights)));
  });
}
