// Makes holes of the pixels that a mask or an alpha band leaves out.

import type { BoxData, Encoding, FileGrid, NodeBox } from '../file-grid.js';
import { copyOfBox } from '../grid/boxes.js';
import { floatsFor } from '../grid/decode.js';

/** The box's first `channels` as floats, which are NaN wherever the mask is 0. */
function masked(grid: FileGrid, channels: number, { shape }: NodeBox, values: BoxData, mask: BoxData): BoxData {
  const own = copyOfBox(values, floatsFor(grid.Type), shape, channels);
  const [rows, columns] = shape;
  const [rowStep, columnStep] = mask.strides;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (mask.data[mask.offset + row * rowStep + column * columnStep] !== 0) continue;
      const pixel = (row * columns + column) * channels;
      for (let channel = 0; channel < channels; channel++) own.data[pixel + channel] = Number.NaN;
    }
  }
  return own;
}

/** Both are images of one size. */
export function withMask(grid: FileGrid, mask: FileGrid): FileGrid {
  return {
    ...grid,
    Type: floatsFor(grid.Type),
    async read(box, signal) {
      const [values, flags] = await Promise.all([grid.read(box, signal), mask.read(box, signal)]);
      return masked(grid, grid.channels ?? 1, box, values, flags);
    },
  };
}

/** The image's last channel is its alpha band, which is then a channel no longer. */
export function withAlphaAsHoles(grid: FileGrid): FileGrid {
  const { encoding, channels: bands = 1 } = grid;
  const channels = bands - 1;
  const withoutAlpha = (given: Encoding['scale']): Encoding['scale'] =>
    typeof given === 'number' ? given : Array.from(given).slice(0, channels);
  return {
    ...grid,
    channels: channels > 1 ? channels : undefined,
    Type: floatsFor(grid.Type),
    encoding: { ...encoding, scale: withoutAlpha(encoding.scale), offset: withoutAlpha(encoding.offset) },
    async read(box, signal) {
      const values = await grid.read(box, signal);
      return masked(grid, channels, box, values, { ...values, offset: values.offset + channels });
    },
  };
}
