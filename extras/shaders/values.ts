// A grid's values as a GPU gets them: unpacked, in single precision, in the order of the nodes, and with no NaN.
import { checkAttached, type Grid, product, range } from '../../runtime/for-extras.js';

/** What a hole is stored as. */
const HOLE = -3e38;

/** No value may be larger in size, so a shader takes any that is below its negative for a hole. */
export const LARGEST_VALUE = 2e38;

export function countNodes({ axes }: Grid): number {
  return product(axes.map(({ record }) => record.nodes));
}

/** Fills `data`, which has `floatsPerNode` for each node. */
export function writeValues(grid: Grid, data: Float32Array, floatsPerNode: number): void {
  checkAttached(grid);
  const { axes, channels, values, markers, settings } = grid;
  const { noData, secondNoData, thirdNoData } = markers;
  const scales = range(channels).map((channel) => settings.packing?.[channel] ?? 1);
  const offsets = range(channels).map((channel) => settings.packing?.[channels + channel] ?? 0);
  let to = 0;
  const writeNode = (from: number): void => {
    for (let channel = 0; channel < channels; channel++) {
      const stored = values[from + channel];
      const value = stored * scales[channel] + offsets[channel];
      const isHole = !Number.isFinite(value) || stored === noData || stored === secondNoData || stored === thirdNoData;
      if (!isHole && Math.abs(value) > LARGEST_VALUE) {
        throw new RangeError(
          `A shader takes values up to ${LARGEST_VALUE} in size, got ${value}. If that marks a hole, give it as noData.`,
        );
      }
      data[to + channel] = isHole ? HOLE : value;
    }
    to += floatsPerNode;
  };
  const writeAxis = (axis: number, start: number): void => {
    const { record, rotation = 0 } = axes[axis];
    for (let node = 0; node < record.nodes; node++) {
      const from = start + ((node + rotation) % record.nodes) * record.stride;
      if (axis === axes.length - 1) writeNode(from);
      else writeAxis(axis + 1, from);
    }
  };
  writeAxis(0, 0);
}
