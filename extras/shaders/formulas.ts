// Turns a generated formula into statements: just those that the wanted outputs need.
import type { ShaderExpression, ShaderFormula, Table } from '../../runtime/types/generated.js';
import type { ExpressionPrinter } from './printer.js';

type Definitions = ShaderFormula<unknown>['definitions'];

/** A number that the source names, and explains in a comment. */
export interface NotedConstant {
  readonly value: number;
  readonly note: string;
}

/** For an input of a formula, or in place of one of its definitions: a constant, a plain number or other code. */
export type FormulaInputs = Table<string, NotedConstant | number | string>;

export interface WrittenFormula {
  readonly statements: string[];
  /** These use the names that the statements define. */
  readonly outputs: ShaderExpression[];
}

/** Every name that the outputs use, directly or through a definition. */
export function namesBehind(definitions: Definitions, outputs: readonly ShaderExpression[]): Set<string> {
  const names = new Set<string>();
  const visit = (expression: ShaderExpression): void => {
    if (typeof expression === 'object') expression.slice(1).forEach(visit);
    if (typeof expression !== 'string' || names.has(expression)) return;
    names.add(expression);
    if (Object.hasOwn(definitions, expression)) visit(definitions[expression]);
  };
  outputs.forEach(visit);
  return names;
}

/** Puts in what stands for each name, and leaves out the arithmetic that a plain number makes needless. */
function substituted(expression: ShaderExpression, standIns: Map<string, ShaderExpression>): ShaderExpression {
  if (typeof expression === 'number') return expression;
  if (typeof expression === 'string') return standIns.get(expression) ?? expression;
  const [operator, ...rest] = expression;
  const operands = rest.map((each) => substituted(each, standIns));
  const [left, right] = operands;
  if (operator === '/' && right === 1) return left;
  if (operator === 'floor' && typeof left === 'number') return Math.floor(left);
  // A number that is clamped between two equal limits is that limit.
  if (operator === 'min' && typeof left === 'object' && left[0] === 'max' && left[1] === right) return right;
  if (operator === '-' && typeof right === 'number') {
    if (typeof left === 'number') return left - right;
    if (right === 0) return left;
    if (right < 0) return ['+', left, -right];
  }
  return [operator, ...operands];
}

export function writeFormula(
  printer: ExpressionPrinter,
  definitions: Definitions,
  wanted: readonly ShaderExpression[],
  inputs: FormulaInputs = {},
): WrittenFormula {
  const standIns = new Map<string, ShaderExpression>();
  const notes = new Map<string, string>();
  const kept: Record<string, ShaderExpression> = {};
  for (const [name, input] of Object.entries(inputs)) {
    if (typeof input === 'object') {
      kept[name] = input.value;
      notes.set(name, input.note);
    } else standIns.set(name, input);
  }
  for (const [name, definition] of Object.entries(definitions)) {
    if (Object.hasOwn(inputs, name)) continue;
    const value = substituted(definition, standIns);
    // What has become another name or a plain number needs no name of its own.
    if (typeof value === 'object') kept[name] = value;
    else standIns.set(name, value);
  }

  const outputs = wanted.map((output) => substituted(output, standIns));
  const needed = namesBehind(kept, outputs);
  const statementFor = (name: string): string => {
    const statement = printer.define(name, kept[name]);
    return notes.has(name) ? `${statement} // ${notes.get(name)}` : statement;
  };
  const names = Object.keys(kept).filter((name) => needed.has(name));
  return { statements: names.map(statementFor), outputs };
}
