// Prints scheduled, vectorized routines as WebAssembly text.
import type { ResultType, ValueType } from '../../runtime/types/generated.js';
import { type Expr, isConstant, type Lane } from '../ir/expr.js';
import { type Pace, type Routine, type Statement, statementsOf } from '../ir/routine.js';
import { fieldOffset, recordBytes } from '../layout.js';
import { range } from '../lists.js';
import { RESULT_BYTES, VALUE_BYTES } from '../stages/target.js';

/** An instruction with its operands, or finished text. */
type Form = string | readonly [string, ...Form[]];

const LINE_WIDTH = 120;

const REAL_INSTRUCTIONS: Partial<Record<Expr['op'], string>> = {
  add: 'f64x2.add',
  sub: 'f64x2.sub',
  mul: 'f64x2.mul',
  div: 'f64x2.div',
  neg: 'f64x2.neg',
  floor: 'f64x2.floor',
  truncate: 'f64x2.floor',
  min: 'f64x2.pmin',
  max: 'f64x2.pmax',
  less: 'f64x2.lt',
  lessOrEqual: 'f64x2.le',
  equal: 'f64x2.eq',
  or: 'v128.or',
};

const LOW_HALVES: Form = '(i32x4.splat (i32.const 0xffff))';

const get = (name: string): Form => `(local.get $${name})`;
const int = (value: number): Form => `(i32.const ${value})`;
const splat = (literal: string): Form => `(f64x2.splat (f64.const ${literal}))`;
const withOffset = (instruction: string, offset: number): string =>
  offset === 0 ? instruction : `${instruction} offset=${offset}`;

/** Picks four of the eight 32-bit words of two vectors. */
function shuffleWords(words: readonly number[], a: Form, b: Form): Form {
  const bytes = words.flatMap((word) => range(4).map((byte) => 4 * word + byte));
  return [`i8x16.shuffle ${bytes.join(' ')}`, a, b];
}

function shuffle(fromFirst: Lane, fromSecond: Lane, a: Form, b: Form): Form {
  return shuffleWords([2 * fromFirst, 2 * fromFirst + 1, 4 + 2 * fromSecond, 5 + 2 * fromSecond], a, b);
}

/** Adding 1.5 * 2^52 rounds to nearest, with ties to even, and leaves the integer in the low bits of each lane. */
const roundForm = (value: Form): Form => ['f64x2.add', value, splat('0x1.8p52')];

/** The operands may be printed twice, so they must have names. */
function packForm(element: ValueType, a: Form, b: Form): Form {
  if (element === 'f32') return shuffleWords([0, 0, 1, 1], a, a);
  if (element === 'u8') return ['i8x16.narrow_i16x8_u', packForm('i16', a, a), packForm('i16', b, b)];
  return [`i16x8.narrow_i32x4_${element === 'i16' ? 's' : 'u'}`, a, b];
}

/** How two neighbouring values are loaded, and how they then become doubles. An integer load reads past them. */
const PAIR_LOADS: Readonly<Record<ValueType, { load: string; widen: readonly string[] }>> = {
  f64: { load: 'v128.load', widen: [] },
  f32: { load: 'v128.load64_zero', widen: ['f64x2.promote_low_f32x4'] },
  i16: { load: 'v128.load16x4_s', widen: ['f64x2.convert_low_i32x4_s'] },
  u16: { load: 'v128.load16x4_u', widen: ['f64x2.convert_low_i32x4_s'] },
  u8: { load: 'v128.load8x8_u', widen: ['i32x4.extend_low_i16x8_u', 'f64x2.convert_low_i32x4_s'] },
};

const INTEGER_LOADS: Partial<Record<ValueType, string>> = {
  i16: 'i32.load16_s',
  u16: 'i32.load16_u',
  u8: 'i32.load8_u',
};

function widened(narrow: Form, type: ValueType): Form {
  return PAIR_LOADS[type].widen.reduce<Form>((narrower, widening) => [widening, narrower], narrow);
}

/** A value for each lane, from two addresses or from one for both. */
function lanesForm(offset: number, type: ValueType, first: Form, second: Form | undefined): Form {
  const integerLoad = INTEGER_LOADS[type];
  if (integerLoad) {
    const loadAt = (address: Form): Form => [withOffset(integerLoad, offset), address];
    const both: Form = ['i32x4.splat', loadAt(first)];
    return ['f64x2.convert_low_i32x4_s', second ? ['i32x4.replace_lane 1', both, loadAt(second)] : both];
  }
  const load = (suffix: string): string => withOffset(`v128.load${8 * VALUE_BYTES[type]}_${suffix}`, offset);
  return widened(second ? [`${load('lane')} 1`, second, [load('zero'), first]] : [load('splat'), first], type);
}

function loadForm({ access, offset }: Expr & { op: 'load' }, type: ValueType, [first, second]: Form[]): Form {
  if (access === 'pair') return widened([withOffset(PAIR_LOADS[type].load, offset), first], type);
  return lanesForm(offset, type, first, second);
}

function fieldForm({ record, field, type, args: [axis] }: Expr & { op: 'field' }, forms: Form[]): Form {
  let offset = fieldOffset(record, field);
  let address = get(record === 'block' ? 'block' : 'grid');
  if (axis?.op === 'constant') offset += axis.value.valueOf() * recordBytes('axis');
  else if (axis) address = ['i32.add', address, ['i32.mul', forms[0], int(recordBytes('axis'))]];
  return [withOffset(type === 'int' ? 'i32.load' : 'v128.load64_splat', offset), address];
}

function exprForm(expr: Expr, target: ValueType): Form {
  const forms = expr.args.map((arg) => exprForm(arg, target));
  const [a, b, c] = forms;
  const instruction = REAL_INSTRUCTIONS[expr.op];
  if (instruction) return [expr.type === 'int' ? `i32.${expr.op}` : instruction, ...forms];
  switch (expr.op) {
    case 'constant': {
      const value = expr.value.valueOf();
      if (expr.type === 'int') return int(value);
      return splat(Number.isInteger(value) ? `${value}` : `${value} (; ${expr.value.toFraction()} ;)`);
    }
    case 'notANumber':
      return splat('nan');
    case 'name':
      return get(expr.name);
    case 'point':
      return get('point');
    case 'field':
      return fieldForm(expr, forms);
    case 'load':
      return loadForm(expr, expr.element ?? (expr.buffer === 'values' ? target : 'f64'), forms);
    case 'isNaN':
      return ['f64x2.ne', a, a];
    case 'select':
      if (isConstant(expr.args[2], 0)) return ['v128.and', b, a];
      return isConstant(expr.args[1], 0) ? ['v128.andnot', c, a] : ['v128.bitselect', b, c, a];
    case 'toReal':
      return ['f64x2.splat', ['f64.convert_i32_s', a]];
    case 'toInt':
      // Adding 2^52 leaves a whole number in the low bits, which is faster than a checked conversion.
      return [`i32x4.extract_lane ${2 * (expr.lane ?? 0)}`, ['f64x2.add', a, splat('0x1p52')]];
    case 'spread':
      return shuffle(expr.lane, expr.lane, a, a);
    case 'zip':
      return shuffle(expr.lane, expr.lane, a, b);
    case 'loadBytes':
      return lanesForm(0, 'f64', a, b);
    case 'round':
      return roundForm(a);
    case 'loadColour':
      return [withOffset('v128.load8x8_u', expr.offset), a];
    case 'everyOther': {
      const integers: Form = expr.from === 0 ? ['v128.and', a, LOW_HALVES] : ['i32x4.shr_u', a, int(16)];
      return ['f64x2.convert_low_i32x4_s', integers];
    }
    case 'interleave':
      // The processor has an instruction for this blend, and none for the shuffle that would do it all.
      return shuffleWords([0, 5, 2, 7], a, ['i64x2.shl', b, int(32)]);
    case 'demote':
      return ['f32x4.demote_f64x2_zero', a];
    case 'pack':
      return packForm(expr.element, a, b);
    case 'joinRounded':
      return shuffleWords([0, 2, 4, 6], a, b);
    case 'joinNarrowed':
      return expr.element === 'u8' ? ['i8x16.narrow_i16x8_u', a, b] : packForm(expr.element, a, b);
    case 'reduceFar':
      return [
        'if (result v128)',
        ['v128.any_true', ['f64x2.gt', ['f64x2.abs', a], c]],
        ['then', ['call $reduceFar', a, b, c]],
        ['else', a],
      ];
    default:
      throw new Error(`WebAssembly has no form for ${expr.op}.`);
  }
}

function loopForms(counter: string, { step = 2, isNeverEmpty }: Pace, count: Form, body: Form[]): Form[] {
  const advanced: Form = [`local.tee $${counter}`, ['i32.add', get(counter), int(step)]];
  const loop: Form = ['loop $again', ...body, ['br_if $again', ['i32.lt_s', advanced, count]]];
  return [[`local.set $${counter}`, int(0)], isNeverEmpty ? loop : ['if', ['i32.gt_s', count, int(0)], ['then', loop]]];
}

/** How two 32-bit integers at the start of a vector become narrower ones. */
const NARROWINGS: Partial<Record<ResultType, readonly string[]>> = {
  i16: ['i16x8.narrow_i32x4_s'],
  u16: ['i16x8.narrow_i32x4_u'],
  i8: ['i16x8.narrow_i32x4_s', 'i8x16.narrow_i16x8_s'],
  u8: ['i16x8.narrow_i32x4_s', 'i8x16.narrow_i16x8_u'],
};

/** Stores two doubles as neighbours of a narrower type. */
function narrowStoreForms(element: ResultType, address: Form, value: Form): Form[] {
  const store = (vector: Form): Form => [`v128.store${16 * RESULT_BYTES[element]}_lane 0`, address, vector];
  if (element === 'f32') return [store(['f32x4.demote_f64x2_zero', value])];
  const stored = get('stored');
  const steps: Form[] = [
    roundForm(value),
    shuffleWords([0, 2, 0, 2], stored, stored),
    ...(NARROWINGS[element] ?? []).map((narrowing): Form => [narrowing, stored, stored]),
  ];
  return [...steps.map((step): Form => ['local.set $stored', step]), store(stored)];
}

function statementForms(statement: Statement, target: ValueType): Form[] {
  const forms = statement.args.map((arg) => exprForm(arg, target));
  const [first, ...addresses] = forms;
  const body = 'body' in statement ? statement.body.flatMap((inner) => statementForms(inner, target)) : [];
  switch (statement.kind) {
    case 'let':
    case 'assign':
      return [[`local.set $${statement.name}`, first]];
    case 'store': {
      const { access, offset, element, bytesOfLane, packed } = statement;
      const bits = packed ? 8 * packed.count * VALUE_BYTES[packed.element] : 128;
      if (bits < 128) return [[`${withOffset(`v128.store${bits}_lane`, offset)} 0`, addresses[0], first]];
      if (bytesOfLane !== undefined) return [[`v128.store64_lane ${bytesOfLane}`, addresses[0], first]];
      if (element) return narrowStoreForms(element, addresses[0], first);
      const note = statement.note ? ` (; ${statement.note} ;)` : '';
      if (access === 'pair') return [[withOffset('v128.store', offset) + note, addresses[0], first]];
      const lanes = addresses.map(
        (address, lane): Form => [
          withOffset('f64.store', offset),
          address,
          [`f64x2.extract_lane ${lane}`, get('stored')],
        ],
      );
      return [['local.set $stored', first], ...lanes];
    }
    case 'section':
      return [];
    case 'setCount':
      return [[withOffset('i32.store', fieldOffset('block', 'count')), get('block'), first]];
    case 'call':
      return [[`call $${statement.callee}`, get('grid'), get('block'), ...forms]];
    case 'loop':
      return loopForms(statement.counter ?? 'point', statement, first, body);
  }
}

function flatten(form: Form): string {
  return typeof form === 'string' ? form : `(${form.map(flatten).join(' ')})`;
}

function layOut(form: Form, indent: string): string {
  const flat = flatten(form);
  if (typeof form === 'string' || indent.length + flat.length <= LINE_WIDTH) return indent + flat;
  const [head, ...operands] = form;
  // A long sum reads better in stack order, one term after another, than as a staircase.
  const [left, right] = operands;
  if (head === 'f64x2.add' && right && typeof left !== 'string' && left[0] === head) {
    return `${layOut(left, indent)}\n${layOut([head, right], indent)}`;
  }
  return `${indent}(${head}\n${operands.map((operand) => layOut(operand, `${indent}  `)).join('\n')})`;
}

export interface WatFunction {
  readonly name: string;
  readonly doc: string;
  readonly parameters: readonly string[];
  readonly locals: string;
  readonly body: string;
}

function localsOf(body: readonly Statement[]): string[] {
  const locals = statementsOf(body).flatMap((statement) => {
    if (statement.kind === 'loop') return [`$${statement.counter ?? 'point'} i32`];
    if (statement.kind === 'store' && (statement.access !== 'pair' || statement.element)) return ['$stored v128'];
    return statement.kind === 'let' ? [`$${statement.name} ${statement.args[0].type === 'int' ? 'i32' : 'v128'}`] : [];
  });
  // Grouped by type, as the binary format counts runs of one type.
  return [...new Set(locals)]
    .sort((a, b) => Number(a.endsWith('v128')) - Number(b.endsWith('v128')))
    .map((local) => `(local ${local})`);
}

export function printWat({ name, doc, parameters, body }: Routine, target: ValueType): WatFunction {
  const indent = '    ';
  const localLines =
    localsOf(body)
      .join(' ')
      .match(/\S.{0,112}\)(?= |$)/g) ?? [];
  const forms = body.flatMap((statement) => statementForms(statement, target));
  return {
    name,
    doc,
    parameters: ['grid', 'block', ...parameters],
    locals: localLines.map((line) => `${indent}${line}\n`).join(''),
    body: forms.map((form) => layOut(form, indent)).join('\n'),
  };
}
