// Runs a routine for one point in exact rationals, so that a loop can be verified. It knows only plain arithmetic.
import Fraction from 'fraction.js';
import type { Buffer, Expr } from './expr.js';
import type { Routine, Statement } from './routine.js';

/** What a routine runs on. A row is one number, and so is a column of `io`. */
export interface Machine {
  readonly parameters: Readonly<Record<string, number>>;
  /** A field that is left out is 0. */
  readonly fields: Readonly<Record<string, number>>;
  readonly memory: Readonly<Partial<Record<Buffer, Fraction[]>>>;
}

const flag = (holds: boolean): Fraction => new Fraction(Number(holds));

const OPERATIONS: Partial<Record<Expr['op'], (a: Fraction, b: Fraction) => Fraction>> = {
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  less: (a, b) => flag(a.lt(b)),
  equal: (a, b) => flag(a.equals(b)),
  or: (a, b) => flag(!a.equals(0) || !b.equals(0)),
  toInt: (a) => a,
  toReal: (a) => a,
  point: () => new Fraction(0),
  rowLength: () => new Fraction(1),
};

/** It changes the machine's memory. */
export function interpret({ body }: Routine, { parameters, fields, memory }: Machine): void {
  const names = new Map(Object.entries(parameters).map(([name, value]) => [name, new Fraction(value)]));
  const known = <Value>(value: Value | undefined, what: string): Value => {
    if (value === undefined) throw new Error(`The interpreter has no ${what}.`);
    return value;
  };
  const evaluate = (expr: Expr): Fraction => {
    if (expr.op === 'constant') return expr.value;
    if (expr.op === 'name') return known(names.get(expr.name), expr.name);
    if (expr.op === 'field') return new Fraction(fields[expr.field] ?? 0);
    // The other branch may divide by 0.
    if (expr.op === 'select') return evaluate(expr.args[evaluate(expr.args[0]).equals(0) ? 2 : 1]);
    const [a, b] = expr.args.map(evaluate);
    if (expr.op === 'load') return known(memory[expr.buffer]?.[a.valueOf() + expr.offset], `such ${expr.buffer}`);
    return known(OPERATIONS[expr.op], expr.op)(a, b);
  };
  const execute = (statement: Statement): void => {
    const [first, second] = statement.args.map(evaluate);
    if (statement.kind === 'let' || statement.kind === 'assign') names.set(statement.name, first);
    else if (statement.kind === 'store') {
      known(memory[statement.buffer], statement.buffer)[second.valueOf() + statement.offset] = first;
    } else if (statement.kind === 'loop') {
      for (let index = 0; index < first.valueOf(); index += statement.step ?? 1) {
        if (statement.counter) names.set(statement.counter, new Fraction(index));
        statement.body.forEach(execute);
      }
    } else throw new Error(`The interpreter has no ${statement.kind}.`);
  };
  body.forEach(execute);
}
