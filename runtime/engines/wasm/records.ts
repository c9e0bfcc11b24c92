// A grid's record and its axes' records, as SIMD code reads them.
import { AXIS_FIELDS, GRID_FIELDS, RECORD_BYTES } from '../../../generated/layout.js';
import type { Grid } from '../../grid/grid.js';
import { copyLayout } from './grid-copy.js';

export type GridFields = Readonly<Record<(typeof GRID_FIELDS)[number][0], number>>;

function writeFields<Name extends string>(
  view: DataView,
  start: number,
  fields: readonly (readonly [name: Name, type: 'int' | 'real', offset: number])[],
  record: Readonly<Record<Name, number>>,
): void {
  for (const [name, type, offset] of fields) {
    if (type === 'int') view.setInt32(start + offset, record[name], true);
    else view.setFloat64(start + offset, record[name], true);
  }
}

export function recordBytes({ axes }: Grid): number {
  return RECORD_BYTES.grid + axes.length * RECORD_BYTES.axis;
}

const images = new WeakMap<Grid, Uint8Array>();

/** The axes never change, so their bytes are worked out once. */
function axesImage(grid: Grid): Uint8Array {
  const known = images.get(grid);
  if (known) return known;
  const image = new Uint8Array(recordBytes(grid));
  const { strides } = copyLayout(grid);
  for (const [index, axis] of grid.record.axes.entries()) {
    writeFields(new DataView(image.buffer), index * RECORD_BYTES.axis, AXIS_FIELDS, {
      ...axis,
      stride: strides[index],
    });
  }
  images.set(grid, image);
  return image;
}

export function writeRecords(buffer: ArrayBufferLike, address: number, grid: Grid, gridRecord: GridFields): void {
  new Uint8Array(buffer).set(axesImage(grid), address);
  writeFields(new DataView(buffer), address, GRID_FIELDS, gridRecord);
}
