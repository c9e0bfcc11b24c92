// A grid's values as a GPU gets them: unpacked, in single precision, in the order of the nodes, and with no NaN.
import { checkAttached, type Grid } from '../../runtime/for-extras.js';

/** What a hole is stored as. */
const HOLE = -3e38;

/** No value may be larger in size, so a shader takes any that is below its negative for a hole. */
export const LARGEST_VALUE = 2e38;

/** So many nodes are converted at a time, which keeps their doubles in the cache. */
const NODES_AT_ONCE = 1024;

/** The distinct nodes on each axis. */
export function shapeOf({ axes }: Grid): number[] {
  return axes.map(({ record }) => record.nodes);
}

function refuseValue(value: number): never {
  throw new RangeError(
    `A shader takes values up to ${LARGEST_VALUE} in size, got ${value}. If that marks a hole, give it as noData.`,
  );
}

/** Converts one channel of some nodes. It only ever sees doubles, as a loop that meets many kinds of array is slow. */
function convertChannel(grid: Grid, channel: number, doubles: Float64Array, target: Float32Array, step: number): void {
  const { channels, markers, settings } = grid;
  const { noData, secondNoData, thirdNoData } = markers;
  const scale = settings.packing?.[channel] ?? 1;
  const offset = settings.packing?.[channels + channel] ?? 0;
  let to = channel;
  for (let from = channel; from < doubles.length; from += channels) {
    const stored = doubles[from];
    const value = stored * scale + offset;
    if (stored === noData || stored === secondNoData || stored === thirdNoData) target[to] = HOLE;
    else if (Math.abs(value) <= LARGEST_VALUE) target[to] = value;
    else if (Number.isFinite(value)) refuseValue(value);
    else target[to] = HOLE;
    to += step;
  }
}

/** Calls `visit` for each stretch of nodes that follow each other in the stored values, in the order of the nodes. */
function eachStretch({ axes, channels }: Grid, visit: (start: number, nodes: number) => void): void {
  const visitFrom = (axis: number, start: number): void => {
    const { record, rotation = 0 } = axes[axis];
    const { nodes, stride } = record;
    const nodesWithin = stride / channels;
    const isInOrder = (inner: number): boolean =>
      !axes[inner].rotation && axes[inner].record.nodes * axes[inner].record.stride === axes[inner - 1].record.stride;
    if (axes.every((_, inner) => inner <= axis || isInOrder(inner))) {
      visit(start + rotation * stride, (nodes - rotation) * nodesWithin);
      visit(start, rotation * nodesWithin);
      return;
    }
    for (let node = 0; node < nodes; node++) visitFrom(axis + 1, start + ((node + rotation) % nodes) * stride);
  };
  visitFrom(0, 0);
}

/** Fills `data`, which has `floatsPerNode` for each node. */
export function writeValues(grid: Grid, data: Float32Array, floatsPerNode: number): void {
  checkAttached(grid);
  const { channels, values } = grid;
  const scratch = new Float64Array(NODES_AT_ONCE * channels);
  let written = 0;
  eachStretch(grid, (start, nodes) => {
    for (let done = 0; done < nodes; done += NODES_AT_ONCE) {
      const count = Math.min(NODES_AT_ONCE, nodes - done);
      const from = start + done * channels;
      const doubles = scratch.subarray(0, count * channels);
      doubles.set(values.subarray(from, from + doubles.length));
      const target = data.subarray(written * floatsPerNode);
      for (let channel = 0; channel < channels; channel++)
        convertChannel(grid, channel, doubles, target, floatsPerNode);
      written += count;
    }
  });
}
