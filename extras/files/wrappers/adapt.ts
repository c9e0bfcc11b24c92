// Gives a grid as one call wants it.
import type { FileGrid, Wishes } from '../file-grid.js';

export function adapted(grid: FileGrid, wishes: Wishes): FileGrid {
  if (Object.values(wishes).every((wish) => wish === undefined)) return grid;
  if (grid.adapt) return grid.adapt(wishes);
  const { encoding } = grid;
  const { markers = encoding.markers, scale = encoding.scale, offset = encoding.offset } = wishes;
  return { ...grid, encoding: { ...encoding, markers, scale, offset } };
}
