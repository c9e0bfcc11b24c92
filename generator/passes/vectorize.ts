// Prepares a routine for SIMD: afterwards a real holds two points, an int is one scalar, and an index is a
// byte address. The arithmetic on reals is left exactly as it is.
import { type Access, add, type Buffer, type Expr, type Lane, mul, named, node, POINT, rewriter } from '../ir/expr.js';
import { blockField, gridField } from '../ir/memory.js';
import { mapExpressions, mapStatements, type Routine } from '../ir/routine.js';
import { ROW_LENGTH, recordBytes } from '../layout.js';
import { RESULT_BYTES, VALUE_BYTES } from '../stages/target.js';

const BASES: Readonly<Record<Buffer, Expr>> = {
  values: gridField('values'),
  tables: gridField('tables'),
  io: blockField('io'),
  rows: node({ op: 'name', name: 'block', depth: 0, perPoint: false }, 'int'),
};

function memoized<T>(compute: (expr: Expr) => T): (expr: Expr) => T {
  const known = new Map<Expr, T>();
  return (expr) => {
    const result = known.get(expr) ?? compute(expr);
    known.set(expr, result);
    return result;
  };
}

function relabel(expr: Expr, from: Expr, suffix = ''): Expr {
  return from.label && expr.args.length > 0 ? named(from.label + suffix, expr) : expr;
}

/** `valueBytes` is the size of one grid value. */
export function vectorize(source: Routine, valueBytes: number): Routine {
  const bytesOf = (buffer: Buffer): number => (buffer === 'values' ? valueBytes : 8);
  const offsetOf = (buffer: Buffer, offset: number): number =>
    buffer === 'rows' ? recordBytes('block') + 8 * ROW_LENGTH * offset : offset * bytesOf(buffer);

  const varies: (expr: Expr) => boolean = memoized(
    (expr) => expr.op === 'point' || (expr.op === 'name' && expr.perPoint) || expr.args.some(varies),
  );

  const accessOf = (index: Expr): Access => {
    if (!varies(index)) return 'single';
    const followsPoint =
      index.op === 'point' || (index.op === 'add' && index.args[1].op === 'point' && !varies(index.args[0]));
    return followsPoint ? 'pair' : 'scattered';
  };

  const inLane = ([0, 1] as const).map((lane) =>
    memoized((index): Expr => {
      if (!varies(index)) return index;
      if (index.op === 'point') return add(POINT, lane);
      const own = index.op === 'toInt' ? { ...index, lane } : { ...index, args: index.args.map(inLane[lane]) };
      return relabel(own, index, 'AB'[lane]);
    }),
  );

  // Scaling goes down to the terms, where it folds into constants or leaves the loop.
  const scaled = (index: Expr, bytes: number): Expr => {
    const [a, b] = index.args;
    if (index.op === 'add') return add(scaled(a, bytes), scaled(b, bytes));
    if (index.op === 'mul') return mul(a, scaled(b, bytes));
    const label = index.op === 'point' ? 'point' : index.label;
    return label ? named(`${label}Bytes`, mul(index, bytes)) : mul(index, bytes);
  };

  const address = (buffer: Buffer, index: Expr, bytes = bytesOf(buffer)): Expr => {
    const [a, b] = index.args;
    const sum =
      index.op === 'add' ? add(address(buffer, a, bytes), scaled(b, bytes)) : add(BASES[buffer], scaled(index, bytes));
    return relabel(sum, index, 'Address');
  };

  const addresses = (buffer: Buffer, index: Expr, access: Access): Expr[] =>
    access === 'scattered' ? inLane.map((pick) => address(buffer, pick(index))) : [address(buffer, index)];

  // Loading one point's number twice is cheaper than loading both and shuffling.
  const spreadOnLoad = (pair: Expr & { op: 'load' }, lane: Lane): Expr =>
    node({ op: 'load', buffer: pair.buffer, offset: pair.offset + 8 * lane, access: 'single' }, 'real', ...pair.args);

  const lower = rewriter((expr) => {
    const [first] = expr.args;
    if (expr.op === 'load') {
      const access = accessOf(first);
      return {
        ...expr,
        access,
        offset: offsetOf(expr.buffer, expr.offset),
        args: addresses(expr.buffer, first, access),
      };
    }
    if (expr.op === 'loadBytes') return { ...expr, args: inLane.map((pick) => address('values', pick(first), 1)) };
    if (expr.op === 'loadColour') return { ...expr, args: [address('values', inLane[expr.lane](first))] };
    if (expr.op === 'loadPair') {
      const { element, offset } = expr;
      const bytes = VALUE_BYTES[element];
      const operation = { op: 'load', buffer: 'io', offset: offset * bytes, access: 'pair', element } as const;
      return node(operation, 'real', address('io', first, bytes));
    }
    if (expr.op === 'loadNeighbours') {
      const operation = {
        op: 'load',
        buffer: 'values',
        offset: offsetOf('values', expr.offset),
        access: 'pair',
      } as const;
      return node(operation, 'real', address('values', inLane[expr.lane](first)));
    }
    return expr.op === 'spread' && first.op === 'load' && first.access === 'pair'
      ? relabel(spreadOnLoad(first, expr.lane), first, 'AB'[expr.lane])
      : expr;
  });

  return mapStatements(mapExpressions(source, lower), (statement) => {
    if (statement.kind !== 'store') return statement;
    const { buffer, lane, element } = statement;
    const [value, index] = statement.args;
    const offset = offsetOf(buffer, statement.offset);
    if (statement.bytesOfLane !== undefined) return { ...statement, args: [value, address(buffer, index, 1)] };
    if (statement.packed) {
      const bytes = VALUE_BYTES[statement.packed.element];
      const args = [value, address(buffer, index, bytes)];
      return { ...statement, access: 'pair', offset: statement.offset * bytes, args };
    }
    if (lane !== undefined || element !== undefined) {
      const own = lane === undefined ? index : inLane[lane](index);
      const args = [value, address(buffer, own, element && RESULT_BYTES[element])];
      return { ...statement, access: 'pair', offset, args };
    }
    const access = accessOf(index);
    return { ...statement, access, offset, args: [value, ...addresses(buffer, index, access)] };
  });
}
