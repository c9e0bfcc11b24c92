// The fields and places that stages read and write.
import type { AxisRecord } from '../../runtime/types/generated.js';
import { AXIS_FIELDS, type AXIS_ROWS, axisRow, BLOCK_FIELDS, GRID_FIELDS, ROWS_PER_AXIS } from '../layout.js';
import { add, type Buffer, type Expr, lift, mul, named, node, type Operand, POINT } from './expr.js';
import { load, type Place } from './routine.js';

export function gridField(field: keyof typeof GRID_FIELDS): Expr {
  return named(field, node({ op: 'field', record: 'grid', field }, GRID_FIELDS[field]));
}

export function blockField(field: keyof typeof BLOCK_FIELDS): Expr {
  return named(field, node({ op: 'field', record: 'block', field }, BLOCK_FIELDS[field]));
}

export const COUNT = blockField('count');
export const BLOCK_SIZE = blockField('size');
const ROW_LENGTH = node({ op: 'rowLength' }, 'int');

export function at(buffer: Buffer, index: Operand, offset = 0): Place {
  return { buffer, index: lift(index, 'int'), offset };
}

/** The current point's number in the row that lies `skip` rows after `first`. */
export function row(first: Operand, skip = 0, label?: string): Place {
  if (typeof first === 'number') return at('rows', POINT, first + skip);
  const start = mul(first, ROW_LENGTH);
  const name = first.op === 'name' ? first.name : label;
  return at('rows', add(name ? named(`${name}Start`, start) : start, POINT), skip);
}

/** The number of any point in a row. */
export function inRow(first: Expr, point: Expr): Place {
  return at('rows', add(mul(first, ROW_LENGTH), point));
}

/** Where the block starts in a column of `io` that holds `width` numbers for each point. */
export function columnStart(index: Operand, width: Operand = 1): Expr {
  return add(mul(index, blockField('pitch')), mul(blockField('start'), width));
}

/** The current point's number in a column of `io`. */
export function column(label: string, index: Operand): Place {
  return at('io', add(named(label, columnStart(index)), POINT));
}

/** A point's result for one channel. Results start at column `first`, channels interleaved. */
export function result(first: Expr, channels: Expr, channel: Expr, point = POINT): Place {
  return at('io', add(named('results', add(columnStart(first, channels), channel)), mul(point, channels)));
}

export const AXIS_STEMS = 'XYZW';

/** One axis as generated code sees it. `stem` ends the names of its values, as in `spacingY`. */
export class AxisView {
  constructor(
    readonly index: Operand,
    readonly stem = '',
  ) {}

  /** The axes of a kernel, which are known when it is generated. */
  static fixed(dimension: number): AxisView[] {
    return [...AXIS_STEMS.slice(0, dimension)].map((stem, index) => new AxisView(index, stem));
  }

  name(label: string, expr: Expr): Expr {
    return named(label + this.stem, expr);
  }

  field(field: keyof AxisRecord): Expr {
    return this.name(field, node({ op: 'field', record: 'axis', field }, AXIS_FIELDS[field], lift(this.index, 'int')));
  }

  get coordinate(): Expr {
    return named(this.stem.toLowerCase() || 'coordinate', load(column(`coordinates${this.stem}`, this.index)));
  }

  /** One of the weights' rows, which is chosen as the code runs. */
  weightsRow(which: Expr, skip: number): Place {
    return row(add(mul(this.index, ROWS_PER_AXIS), which), axisRow(0, 'weights') + skip);
  }

  row(kind: keyof typeof AXIS_ROWS, skip = 0): Place {
    const rowsIn = axisRow(0, kind) + skip;
    const note = `the axis's ${kind} row${kind === 'weights' ? ` ${skip}` : ''}`;
    if (typeof this.index === 'number') return { ...row(this.index * ROWS_PER_AXIS, rowsIn), note };
    const start = this.name('axisRows', mul(mul(this.index, ROWS_PER_AXIS), ROW_LENGTH));
    return { ...at('rows', add(start, POINT), rowsIn), note };
  }
}
