// The operators that TypeScript and the shading languages have in common, and how tightly each binds.
import type { Expr } from '../ir/expr.js';

export const Binding = {
  conditional: 0,
  or: 1,
  bitwise: 2,
  comparison: 3,
  sum: 4,
  product: 5,
  unary: 6,
  atom: 7,
} as const;

export type Operators = Partial<Record<Expr['op'], [symbol: string, binding: number]>>;

export const OPERATORS: Operators = {
  add: ['+', Binding.sum],
  sub: ['-', Binding.sum],
  mul: ['*', Binding.product],
  div: ['/', Binding.product],
  less: ['<', Binding.comparison],
  lessOrEqual: ['<=', Binding.comparison],
  or: ['||', Binding.or],
};
