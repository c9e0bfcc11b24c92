// Typed expressions. A `real` or a `flag` has one value for each point; SIMD code holds two points in it.
import Fraction from 'fraction.js';
import type { ValueType } from '../../runtime/types/generated.js';
import type { Polynomial } from '../algebra/polynomial.js';
import type { RecordName } from '../layout.js';

export type Type = 'real' | 'int' | 'flag';
export type Buffer = 'values' | 'tables' | 'rows' | 'io';
export type Lane = 0 | 1;

/** `min` and `max` give their first argument when either is NaN, like WebAssembly's pmin and pmax. */
export type Arithmetic = 'add' | 'sub' | 'mul' | 'div' | 'neg' | 'floor' | 'min' | 'max';
export type Logic = 'less' | 'lessOrEqual' | 'equal' | 'isNaN' | 'or' | 'select';

/** How SIMD code reaches memory: both lanes side by side, one number for both, or an address for each. */
export type Access = 'pair' | 'single' | 'scattered';

export type Operation =
  | { op: Arithmetic | Logic | 'toReal' | 'notANumber' }
  /** The distance from one row to the next, which each back end fixes. */
  | { op: 'rowLength' }
  | { op: 'constant'; value: Fraction }
  /** A parameter, counter or variable. `depth` counts the loops around it; `version` tells assignments apart. */
  | { op: 'name'; name: string; depth: number; perPoint: boolean; version?: number }
  /** The index of the current point in its block. */
  | { op: 'point' }
  | { op: 'field'; record: RecordName; field: string }
  /** In `rows` the offset counts whole rows. Only SIMD code reads `io` as another type of element than doubles. */
  | { op: 'load'; buffer: Buffer; offset: number; access?: Access; element?: ValueType }
  /** Of a whole number that is not negative. */
  | { op: 'toInt'; lane?: Lane }
  /** The floor of a number from 0 to below 2^31, which JavaScript then holds as an integer. */
  | { op: 'truncate' }
  /** (x, period, limit): x, or its exact remainder where |x| > limit. */
  | { op: 'reduceFar' }
  /** Removed by the factor pass. `stem` ends the names of the factors. */
  | { op: 'weight'; polynomial: Polynomial; stem: string }
  /** (expression, variable). Removed by the differentiate pass. */
  | { op: 'derivative' }
  /** SIMD only: two neighbouring values of one point. */
  | { op: 'loadNeighbours'; lane: Lane; offset: number }
  /** SIMD only: two neighbouring numbers of `io`. The index and the offset count elements of this type. */
  | { op: 'loadPair'; element: ValueType; offset: number }
  /** SIMD only: one point's number in both lanes. */
  | { op: 'spread'; lane: Lane }
  /** SIMD only: the same lane of two vectors. */
  | { op: 'zip'; lane: Lane }
  /** SIMD only: the eight bytes of `values` from an index that counts bytes, as they are. */
  | { op: 'loadBytes' }
  /** SIMD only: four neighbouring bytes of one point's values, as 16-bit integers. */
  | { op: 'loadColour'; lane: Lane; offset: number }
  /** SIMD only: the first and third of those as doubles, or the second and fourth. */
  | { op: 'everyOther'; from: 0 | 1 }
  /** SIMD only: each lane's nearest integer, with ties to even, in its first 32 bits. It must fit in them. */
  | { op: 'round' }
  /** SIMD only: the integers of two rounded vectors, taken from each in turn. */
  | { op: 'interleave' }
  /** SIMD only: two singles, side by side. */
  | { op: 'demote' }
  /**
   * SIMD only: each lane starts with its own point's numbers, as elements of this type. Singles come from one demoted
   * vector. Integers come from a vector for each point, and are saturated.
   */
  | { op: 'pack'; element: ValueType }
  /** SIMD only: the 32-bit integers of two rounded vectors, those of the first one first. */
  | { op: 'joinRounded' }
  /** SIMD only: the integers of two vectors saturated to half their width, those of the first one first. */
  | { op: 'joinNarrowed'; element: ValueType };

/** A `label` asks the printer to give the value that name. */
export type Expr = Operation & { readonly type: Type; readonly args: readonly Expr[]; readonly label?: string };

/** A plain number stands for a constant of the other operand's type. */
export type Operand = Expr | number;

export function node(operation: Operation, type: Type, ...args: Expr[]): Expr {
  return { ...operation, type, args };
}

export function constant(value: Fraction | number, type: Type = 'real'): Expr {
  const exact = new Fraction(value);
  // Fraction makes the nearest simple fraction of a double, which for a small one is 0.
  if (typeof value === 'number' && exact.valueOf() !== value) throw new RangeError(`Give ${value} as a Fraction.`);
  return node({ op: 'constant', value: exact }, type);
}

export function lift(operand: Operand, type: Type): Expr {
  return typeof operand === 'number' ? constant(operand, type) : operand;
}

export function isConstant(expr: Expr, value: number): boolean {
  return expr.op === 'constant' && expr.value.equals(value);
}

export function named(label: string, expr: Expr): Expr {
  return { ...expr, label };
}

function unify(a: Operand, b: Operand): [Expr, Expr] {
  const type = [a, b].find((operand) => typeof operand !== 'number')?.type ?? 'int';
  const pair: [Expr, Expr] = [lift(a, type), lift(b, type)];
  if (pair[1].type !== type) throw new TypeError(`Cannot combine ${type} ${pair[0].op} with ${pair[1].type}.`);
  return pair;
}

function binary(op: Arithmetic | Logic, result?: Type): (a: Operand, b: Operand) => Expr {
  return (a, b) => {
    const args = unify(a, b);
    return node({ op }, result ?? args[0].type, ...args);
  };
}

export const add = binary('add');
export const sub = binary('sub');
export const mul = binary('mul');
export const div = binary('div');
export const min = binary('min');
export const max = binary('max');
export const less = binary('less', 'flag');
export const lessOrEqual = binary('lessOrEqual', 'flag');
export const equal = binary('equal', 'flag');
export const or = binary('or');

/** Named, so that it is read before the loop: a global read in a branch not yet taken makes V8 box both branches. */
export const NOT_A_NUMBER: Expr = named('notANumber', node({ op: 'notANumber' }, 'real'));
export const POINT: Expr = node({ op: 'point' }, 'int');

export const neg = (x: Expr): Expr => node({ op: 'neg' }, 'real', x);
export const floor = (x: Expr): Expr => node({ op: 'floor' }, 'real', x);
export const truncate = (x: Expr): Expr => node({ op: 'truncate' }, 'real', x);
export const isMissing = (x: Expr): Expr => node({ op: 'isNaN' }, 'flag', x);
export const toInt = (x: Expr): Expr => node({ op: 'toInt' }, 'int', x);
export const toReal = (x: Expr): Expr => node({ op: 'toReal' }, 'real', x);
export const derivative = (of: Expr, by: Expr): Expr => node({ op: 'derivative' }, 'real', of, by);

export function select(condition: Expr, then: Operand, otherwise: Operand): Expr {
  const branches = typeof then === 'number' ? unify(constant(then), otherwise) : unify(then, otherwise);
  return node({ op: 'select' }, branches[0].type, condition, ...branches);
}

/** NaN stays NaN. */
export function clamp(x: Expr, lower: Operand, upper: Operand): Expr {
  return min(max(x, lower), upper);
}

/** NaN becomes 0, so that the result is always safe to index with. */
export function clampIndex(x: Expr, last: Operand): Expr {
  return min(max(0, x), last);
}

/** NaN becomes the lower limit. It is not written min(max(…)), as passes/branch.ts takes that for one of those above. */
export function clampIndexFrom(x: Expr, lower: Expr, upper: Expr): Expr {
  return max(lower, min(x, upper));
}

/** Summed from the left: the order decides the bits, and every back end keeps it. */
export function weightedSum(weights: readonly Expr[], terms: readonly Expr[]): Expr {
  return terms.map((term, i) => mul(weights[i], term)).reduce((total, term) => add(total, term));
}

/** A bottom-up rewriter that visits each shared node once. A rewritten node keeps its label. */
export function rewriter(rule: (expr: Expr) => Expr): (expr: Expr) => Expr {
  const done = new Map<Expr, Expr>();
  const visit = (expr: Expr): Expr => {
    const known = done.get(expr);
    if (known) return known;
    const args = expr.args.map(visit);
    const rewritten = rule(args.every((arg, i) => arg === expr.args[i]) ? expr : { ...expr, args });
    const isNew = rewritten.args.length > 0 && !args.includes(rewritten);
    const result = expr.label && isNew && rewritten.label !== expr.label ? named(expr.label, rewritten) : rewritten;
    done.set(expr, result);
    return result;
  };
  return visit;
}

/** Every distinct node under the roots, operands first. */
export function nodesOf(roots: readonly Expr[]): Expr[] {
  const seen = new Set<Expr>();
  const visit = (expr: Expr): void => {
    if (seen.has(expr)) return;
    expr.args.forEach(visit);
    seen.add(expr);
  };
  roots.forEach(visit);
  return [...seen];
}
