// Prints scheduled routines as TypeScript.
import { type Expr, isConstant } from '../ir/expr.js';
import { AXIS_STEMS } from '../ir/memory.js';
import type { Routine, Statement } from '../ir/routine.js';
import { Binding, OPERATORS, type Operators } from './operators.js';

const INDENT = '  ';
const LINE_WIDTH = 116;

const INFIX: Operators = { ...OPERATORS, equal: ['===', Binding.comparison] };

const FUNCTIONS: Partial<Record<Expr['op'], string>> = {
  floor: 'Math.floor',
  isNaN: 'Number.isNaN',
};

const RECORD = 'record';

/** A stage's own axis is a constant of the closure, so that V8 knows it. */
function axisName(index: Expr): string {
  if (index.op === 'constant') return `axis${AXIS_STEMS[index.value.valueOf()]}`;
  return index.op === 'name' && index.name === 'axis' ? RECORD : `axes[${print(index)}]`;
}

function element(buffer: string, index: Expr, offset: number): string {
  const [first, second] = index.args;
  if (index.op === 'constant') return `${buffer}[${index.value.add(offset)}]`;
  if (index.op === 'add' && first.op === 'constant') return element(buffer, second, offset + first.value.valueOf());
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
      return [`${expr.record === 'axis' ? axisName(a) : expr.record}.${expr.field}`, Binding.atom];
    case 'load':
      return [element(expr.buffer, a, expr.offset), Binding.atom];
    case 'neg':
      return [`-${print(a, isConstant(a, 0) ? Binding.unary : Binding.atom)}`, Binding.unary];
    case 'reduceFar':
      return [`Math.abs(${print(a)}) > ${print(c)} ? ${print(a)} % ${print(b)} : ${print(a)}`, Binding.conditional];
    case 'toInt':
    case 'truncate':
      return [`${print(a, Binding.unary)} | 0`, Binding.bitwise];
    case 'select':
      // A conversion has no branch to mispredict.
      if (isConstant(b, 1) && isConstant(c, 0)) return [`+${print(a, Binding.atom)}`, Binding.unary];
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
    case 'section':
      return `// ${statement.title}`;
    case 'setCount':
      throw new Error('TypeScript takes one point at a time, so it has no count to set.');
    case 'call':
      return `${statement.callee}(${['grid', 'rows', ...statement.args.map((arg) => print(arg))].join(', ')});`;
    case 'loop': {
      const counter = statement.counter ?? 'point';
      const { step = 1 } = statement;
      const advance = step === 1 ? `${counter}++` : `${counter} += ${step}`;
      const head = `for (let ${counter} = 0; ${counter} < ${print(first, Binding.sum)}; ${advance})`;
      return `${head} {\n${printBody(statement.body, indent + INDENT)}\n${indent}}`;
    }
  }
}

/** A loop over one point is just its body. */
function withoutSingleRounds(body: readonly Statement[]): Statement[] {
  return body.flatMap((each) =>
    each.kind === 'loop' && !each.counter && isConstant(each.args[0], 1) ? withoutSingleRounds(each.body) : [each],
  );
}

function printBody(body: readonly Statement[], indent: string): string {
  return withoutSingleRounds(body)
    .map((each, index) => (each.kind === 'section' && index > 0 ? '\n' : '') + indent + printStatement(each, indent))
    .join('\n');
}

export interface TypeScriptFunction {
  readonly name: string;
  readonly doc: string;
  readonly parameters: string;
  readonly body: string;
}

function mentions(code: string, name: string): boolean {
  return new RegExp(`(?<![.\\w])${name}\\b`).test(code.replace(/\/\/.*/g, ''));
}

const PARAMETER_TYPES: Readonly<Record<string, string>> = {
  grid: 'GridRecord',
  block: 'Block',
  io: 'Float64Array',
  rows: 'Float64Array',
};

function printFunction(
  source: Routine,
  leading: readonly string[],
  statements: string,
  keyword = 'const',
): TypeScriptFunction {
  const unpack = (record: string, fields: readonly string[]): string => {
    const used = fields.filter((field) => mentions(statements, field));
    return leading.includes(record) && used.length > 0
      ? `${INDENT}${keyword} { ${used.join(', ')} } = ${record};\n`
      : '';
  };
  const records = [...[...AXIS_STEMS].map((stem, index) => [`axis${stem}`, index]), [RECORD, 'axis']];
  const axes = records.flatMap(([name, index]) =>
    mentions(statements, `${name}`) ? `${INDENT}${keyword} ${name} = grid.axes[${index}];\n` : [],
  );
  const body =
    unpack('grid', ['values', 'tables', 'axes']) + axes.join('') + unpack('block', ['io', 'rows']) + statements;
  const list = [...leading, ...source.parameters].map(
    (name) => `${mentions(body, name) ? '' : '_'}${name}: ${PARAMETER_TYPES[name] ?? 'number'}`,
  );
  return { name: source.name, doc: source.doc, parameters: list.join(', '), body };
}

/** A function of the `leading` parameters, and then of the routine's own. */
export function printTypeScript(source: Routine, leading: readonly string[]): TypeScriptFunction {
  return printFunction(source, leading, printBody(source.body, INDENT));
}

/** A routine for one point, as a function that takes the same parameters and returns one that takes the point's index. */
export function printBinder(source: Routine, leading: readonly string[]): TypeScriptFunction {
  const closure = `${INDENT}return (point) => {\n${printBody(source.body, INDENT + INDENT)}\n${INDENT}};`;
  // V8 checks a captured const at each use, and those checks count against what it is willing to inline.
  return printFunction(source, leading, closure, 'var');
}
