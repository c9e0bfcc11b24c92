// Prints scheduled routines as TypeScript.
import type { Expr } from '../ir/expr.js';
import type { Routine, Statement } from '../ir/routine.js';

const INDENT = '  ';
const LINE_WIDTH = 116;

const Binding = { conditional: 0, or: 1, bitwise: 2, comparison: 3, sum: 4, product: 5, unary: 6, atom: 7 } as const;

const INFIX: Partial<Record<Expr['op'], [symbol: string, binding: number]>> = {
  add: ['+', Binding.sum],
  sub: ['-', Binding.sum],
  mul: ['*', Binding.product],
  div: ['/', Binding.product],
  less: ['<', Binding.comparison],
  lessOrEqual: ['<=', Binding.comparison],
  equal: ['===', Binding.comparison],
  or: ['||', Binding.or],
};

const FUNCTIONS: Partial<Record<Expr['op'], string>> = {
  floor: 'Math.floor',
  isNaN: 'Number.isNaN',
  min: 'min',
  max: 'max',
  reduceFar: 'reduceFar',
};

function element(buffer: string, index: Expr, offset: number): string {
  return `${buffer}[${print(index, Binding.sum)}${offset === 0 ? '' : ` + ${offset}`}]`;
}

function printWithBinding(expr: Expr): [string, number] {
  const [a, b, c] = expr.args;
  const infix = INFIX[expr.op];
  // The right operand keeps its brackets even at equal binding: floating point is not associative.
  if (infix) return [`${print(a, infix[1])} ${infix[0]} ${print(b, infix[1] + 1)}`, infix[1]];
  if (FUNCTIONS[expr.op])
    return [`${FUNCTIONS[expr.op]}(${expr.args.map((arg) => print(arg)).join(', ')})`, Binding.atom];
  switch (expr.op) {
    case 'constant':
      return [expr.value.toFraction().replace('/', ' / '), expr.value.d === 1n ? Binding.unary : Binding.product];
    case 'notANumber':
      return ['Number.NaN', Binding.atom];
    case 'name':
      return [expr.name, Binding.atom];
    case 'point':
      return ['point', Binding.atom];
    case 'field':
      return [`${expr.record === 'axis' ? `axes[${print(a)}]` : expr.record}.${expr.field}`, Binding.atom];
    case 'load':
      return [element(expr.buffer, a, expr.offset), Binding.atom];
    case 'neg':
      return [`-${print(a, Binding.atom)}`, Binding.unary];
    case 'toInt':
      return [`${print(a, Binding.unary)} | 0`, Binding.bitwise];
    case 'select':
      return [`${print(a, Binding.or)} ? ${print(b, Binding.or)} : ${print(c)}`, Binding.conditional];
    default:
      throw new Error(`TypeScript has no form for ${expr.op}.`);
  }
}

function print(expr: Expr, needed: number = Binding.conditional): string {
  const [text, binding] = printWithBinding(expr);
  return binding < needed ? `(${text})` : text;
}

function termsOf(expr: Expr): Expr[] {
  return expr.op === 'add' ? [...termsOf(expr.args[0]), expr.args[1]] : [expr];
}

/** A long sum gets a line for each term. */
function wrap(expr: Expr, indent: string, room: number): string {
  const flat = print(expr, Binding.conditional);
  if (flat.length <= room) return flat;
  const deeper = indent + INDENT;
  if (expr.op === 'mul' && expr.args[1].op === 'add') {
    return `${print(expr.args[0], Binding.product)} * (\n${deeper}${wrap(expr.args[1], deeper, 0)}\n${indent})`;
  }
  if (expr.op !== 'add') return flat;
  const terms = termsOf(expr).map((term) =>
    term.op === 'mul' ? wrap(term, indent, LINE_WIDTH - indent.length) : print(term, Binding.product),
  );
  return terms.join(` +\n${indent}`);
}

function assignment(left: string, value: Expr, indent: string): string {
  const text = wrap(value, indent + INDENT, LINE_WIDTH - indent.length - left.length);
  return text.includes('\n') ? `${left} =\n${indent}${INDENT}${text};` : `${left} = ${text};`;
}

function printStatement(statement: Statement, indent: string): string {
  const [first, second] = statement.args;
  switch (statement.kind) {
    case 'let':
      return assignment(`${statement.mutable ? 'let' : 'const'} ${statement.name}`, first, indent);
    case 'assign':
      return assignment(statement.name, first, indent);
    case 'store':
      return (
        assignment(element(statement.buffer, second, statement.offset), first, indent) +
        (statement.note ? ` // ${statement.note}` : '')
      );
    case 'call':
      return `${statement.callee}(${['grid', 'block', ...statement.args.map((arg) => print(arg))].join(', ')});`;
    case 'loop': {
      const counter = statement.counter ?? 'point';
      const head = `for (let ${counter} = 0; ${counter} < ${print(first, Binding.sum)}; ${counter}++)`;
      return `${head} {\n${printBody(statement.body, indent + INDENT)}\n${indent}}`;
    }
  }
}

function printBody(body: readonly Statement[], indent: string): string {
  return body.map((statement) => indent + printStatement(statement, indent)).join('\n');
}

export interface TypeScriptFunction {
  readonly name: string;
  readonly doc: string;
  readonly parameters: string;
  readonly body: string;
}

export function mentions(code: string, name: string): boolean {
  return new RegExp(`(?<![.\\w])${name}\\b`).test(code);
}

function withGridArrays(statements: string, usedIn = statements): string {
  const arrays = ['values', 'tables', 'axes'].filter((field) => mentions(usedIn, field));
  return (arrays.length > 0 ? `${INDENT}const { ${arrays.join(', ')} } = grid;\n` : '') + statements;
}

/** A kernel in two parts: what depends on the grid alone, and the body of its loop over the points. */
export function printSplitAtLoop({ body }: Routine): { setUp: string; body: string } {
  const inner = printBody(
    body.flatMap((statement) => (statement.kind === 'loop' ? statement.body : [])),
    INDENT + INDENT,
  );
  const outer = printBody(
    body.filter((statement) => statement.kind !== 'loop'),
    INDENT,
  );
  return { setUp: withGridArrays(outer, `${outer} ${inner}`), body: inner };
}

export function printTypeScript({ name, doc, parameters, body }: Routine): TypeScriptFunction {
  const text = withGridArrays(printBody(body, INDENT));
  const typed = [['grid', 'Grid'], ['block', 'Block'], ...parameters.map((parameter) => [parameter, 'number'])];
  const list = typed.map(([parameter, type]) => `${mentions(text, parameter) ? '' : '_'}${parameter}: ${type}`);
  return { name, doc, parameters: list.join(', '), body: text };
}
