// Gives a grid a further axis of one node, along which it can be joined with others.
import type { FileAxis, FileGrid } from '../file-grid.js';
import { adapted } from './adapt.js';

export function withFirstAxis(grid: FileGrid, axis: FileAxis): FileGrid {
  return {
    ...grid,
    axes: [axis, ...grid.axes],
    chunkBorders: [[0, 1], ...grid.chunkBorders],
    async read({ start, shape }, signal) {
      const read = await grid.read({ start: start.slice(1), shape: shape.slice(1) }, signal);
      return { ...read, strides: [read.data.length, ...read.strides] };
    },
    adapt: (overrides) => withFirstAxis(adapted(grid, overrides), axis),
  };
}
