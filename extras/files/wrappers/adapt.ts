// Gives a grid as one call wants it.
import type { FileGrid, GridOverrides } from '../file-grid.js';

export function adapted(grid: FileGrid, overrides: GridOverrides): FileGrid {
  if (Object.values(overrides).every((override) => override === undefined)) return grid;
  if (grid.adapt) return grid.adapt(overrides);
  const { encoding } = grid;
  const { markers = encoding.markers, scale = encoding.scale, offset = encoding.offset } = overrides;
  return { ...grid, encoding: { ...encoding, markers, scale, offset } };
}
