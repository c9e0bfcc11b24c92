// A grid's record and its axes' records, as SIMD code reads them.
import { AXIS_FIELDS, GRID_FIELDS, MAX_AXES, RECORD_BYTES } from '../../../generated/layout.js';
import type { GridCopy } from './grid-copy.js';

/** Room for the records of any grid. */
export const RECORDS_BYTES = RECORD_BYTES.grid + MAX_AXES * RECORD_BYTES.axis;

const LITTLE_ENDIAN = true;

function writeFields<Name extends string>(
  view: DataView,
  start: number,
  fields: readonly (readonly [name: Name, type: 'int' | 'real', offset: number])[],
  record: Readonly<Record<Name, number>>,
): void {
  for (const [name, type, offset] of fields) {
    if (type === 'int') view.setInt32(start + offset, record[name], LITTLE_ENDIAN);
    else view.setFloat64(start + offset, record[name], LITTLE_ENDIAN);
  }
}

const images = new WeakMap<GridCopy, Uint8Array>();

/** The axes never change, so their bytes are worked out once. */
function axesImage(copy: GridCopy): Uint8Array {
  const known = images.get(copy);
  if (known) return known;
  const image = new Uint8Array(RECORD_BYTES.grid + copy.grid.axes.length * RECORD_BYTES.axis);
  const view = new DataView(image.buffer);
  for (const [index, { record }] of copy.grid.axes.entries()) {
    writeFields(view, index * RECORD_BYTES.axis, AXIS_FIELDS, { ...record, stride: copy.strides[index] });
  }
  images.set(copy, image);
  return image;
}

/** Where the records go, and where the arrays lie that they point to. */
export interface Addresses {
  readonly record: number;
  readonly tables: number;
  readonly values: number;
}

export function writeRecords(buffer: ArrayBufferLike, copy: GridCopy, { record, tables, values }: Addresses): void {
  new Uint8Array(buffer).set(axesImage(copy), record);
  writeFields(new DataView(buffer), record, GRID_FIELDS, { ...copy.grid.record, tables, values });
}
