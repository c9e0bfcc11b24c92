// An image that is one pixel wide or high has a width there all the same, which a single node cannot give it.
import type { FileAxis, FileGrid } from '../file-grid.js';

/** Without its centre, a pixel round the globe would have two nodes at one place. */
function withEdges(axis: FileAxis): FileAxis {
  const { coordinates, pixel } = axis;
  if (coordinates.length > 1 || !pixel) return axis;
  const [centre] = coordinates;
  return { ...axis, coordinates: Float64Array.of(centre - pixel / 2, centre, centre + pixel / 2), isOnePixel: true };
}

/** Gives an axis of one pixel a node at each of its edges too. All three have the pixel's value. */
export function withPixelEdges(grid: FileGrid): FileGrid {
  const axes = grid.axes.map(withEdges);
  if (!axes.some(({ isOnePixel }) => isOnePixel)) return grid;
  const onPixels = <Item>(list: readonly Item[], item: Item): Item[] =>
    list.map((own, axis) => (axes[axis].isOnePixel ? item : own));
  return {
    ...grid,
    axes,
    chunkBorders: onPixels(grid.chunkBorders, [0, 3]),
    async read({ start, shape }, signal) {
      const read = await grid.read({ start: onPixels(start, 0), shape: onPixels(shape, 1) }, signal);
      return { ...read, strides: onPixels(read.strides, 0) };
    },
  };
}
