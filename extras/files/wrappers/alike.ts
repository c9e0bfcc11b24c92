// Makes grids store their numbers in one way, so that one array can hold those of all.

import type { Encoding, FileGrid, NumberArray, NumberArrayType } from '../file-grid.js';
import { copyOfBox } from '../grid/boxes.js';
import { DECODED, floatsFor, markHoles, NO_HOLES, withSpelledMarkers } from '../grid/decode.js';

/** The scale or the offset of one channel. */
export const ofChannel = (given: Encoding['scale'], channel: number): number =>
  typeof given === 'number' ? given : given[channel];

/** The same stored numbers in an array of floats, with NaN for the holes. `change` may change each box in place. */
function asFloats(grid: FileGrid, Floats: NumberArrayType, change?: (values: NumberArray) => void): FileGrid {
  return {
    ...grid,
    Type: Floats,
    encoding: { ...grid.encoding, ...NO_HOLES },
    async read(box, signal) {
      const own = copyOfBox(await grid.read(box, signal), Floats, box.shape, grid.channels);
      markHoles(own.data, withSpelledMarkers(grid.encoding, grid.Type));
      change?.(own.data);
      return own;
    },
  };
}

function unpacked(grid: FileGrid): FileGrid {
  const { channels = 1, encoding } = grid;
  const unpack = (values: NumberArray): void => {
    for (let channel = 0; channel < channels; channel++) {
      const scale = ofChannel(encoding.scale, channel);
      const offset = ofChannel(encoding.offset, channel);
      for (let at = channel; at < values.length; at += channels) values[at] = values[at] * scale + offset;
    }
  };
  return { ...asFloats(grid, Float64Array, unpack), encoding: DECODED };
}

const allAgree = (grids: readonly FileGrid[], describe: (grid: FileGrid) => string): boolean =>
  new Set(grids.map(describe)).size === 1;

/** Gives the grids one type and the same holes. Each keeps its packing. */
export function withSameHoles(grids: readonly FileGrid[]): readonly FileGrid[] {
  const describe = ({ Type, encoding: { markers, least, greatest } }: FileGrid): string =>
    `${Type.name} ${least} ${greatest} ${markers}`;
  if (allAgree(grids, describe)) return grids;
  const Floats = grids.every(({ Type }) => floatsFor(Type) === Float32Array) ? Float32Array : Float64Array;
  return grids.map((grid) => asFloats(grid, Floats));
}

/** Gives the grids one type, the same holes and the same packing. */
export function withSameEncoding(grids: readonly FileGrid[]): readonly FileGrid[] {
  const describe = ({ channels = 1, encoding: { scale, offset } }: FileGrid): string =>
    Array.from({ length: channels }, (_, channel) => [ofChannel(scale, channel), ofChannel(offset, channel)]).join();
  return allAgree(grids, describe) ? withSameHoles(grids) : grids.map(unpacked);
}
