// A grid's values as a GPU gets them: unpacked, in single precision, in the order of the nodes, and with no NaN.
import { checkAttached, type Grid, range } from '../../runtime/for-extras.js';

/** What a hole is stored as. */
const HOLE = -3e38;

/** No value may be larger in size, so a shader takes any that is below its negative for a hole. */
export const LARGEST_VALUE = 2e38;

/** So many nodes are written at a time, which keeps them in the cache. */
const NODES_AT_ONCE = 4096;

/** The distinct nodes on each axis. */
export function shapeOf({ axes }: Grid): number[] {
  return axes.map(({ record }) => record.nodes);
}

/** Whether the nodes within one node of this axis are stored in their order, with nothing between them. */
function isUnbrokenWithin({ axes }: Grid, axis: number): boolean {
  return axes.every(({ record, rotation }, inner) => {
    if (inner <= axis) return true;
    return !rotation && record.nodes * record.stride === axes[inner - 1].record.stride;
  });
}

/** Calls `visit` for each stretch of nodes that follow each other in the stored values, in the order of the nodes. */
function eachStretch(grid: Grid, visit: (start: number, end: number) => void): void {
  const isUnbroken = grid.axes.map((_, axis) => isUnbrokenWithin(grid, axis));
  const visitFrom = (axis: number, start: number): void => {
    const { record, rotation = 0 } = grid.axes[axis];
    const { nodes, stride } = record;
    if (isUnbroken[axis]) {
      visit(start + rotation * stride, start + nodes * stride);
      visit(start, start + rotation * stride);
      return;
    }
    for (let node = 0; node < nodes; node++) visitFrom(axis + 1, start + ((node + rotation) % nodes) * stride);
  };
  visitFrom(0, 0);
}

/** True only if no float is NaN or too large. A sum of squares tells that sooner than a test of each. */
function areOrdinary(floats: Float32Array): boolean {
  const { length } = floats;
  let squares = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const a = floats[at];
    const b = floats[at + 1];
    const c = floats[at + 2];
    const d = floats[at + 3];
    squares += a * a + b * b + (c * c + d * d);
  }
  for (; at < length; at++) squares += floats[at] * floats[at];
  return squares < LARGEST_VALUE * LARGEST_VALUE;
}

function tooLarge(value: number): RangeError {
  return new RangeError(
    `A shader takes values up to ${LARGEST_VALUE} in size, got ${value}. If that marks a hole, give it as noData.`,
  );
}

/** The numbers that convert one channel. Read from a Float64Array, they stay in registers throughout a loop. */
function conversionOf({ channels, markers, settings }: Grid, channel: number): Float64Array {
  const scale = settings.packing?.[channel] ?? 1;
  const offset = settings.packing?.[channels + channel] ?? 0;
  return Float64Array.of(scale, offset, markers.noData, markers.secondNoData, markers.thirdNoData);
}

/** Converts every `fromStride`-th number. They come as doubles, since a loop that meets many kinds of array is slow. */
function convertChannel(
  conversion: Float64Array,
  doubles: Float64Array,
  fromStride: number,
  target: Float32Array,
  toStride: number,
): void {
  const scale = conversion[0];
  const offset = conversion[1];
  const noData = conversion[2];
  const secondNoData = conversion[3];
  const thirdNoData = conversion[4];
  const { length } = doubles;
  for (let from = 0, to = 0; from < length; from += fromStride, to += toStride) {
    const stored = doubles[from];
    const value = stored * scale + offset;
    if (stored === noData || stored === secondNoData || stored === thirdNoData) target[to] = HOLE;
    else if (Math.abs(value) <= LARGEST_VALUE) target[to] = value;
    else if (Number.isFinite(value)) throw tooLarge(value);
    else target[to] = HOLE;
  }
}

/** Fills `data`, which has `floatsPerNode` for each node. */
export function writeValues(grid: Grid, data: Float32Array, floatsPerNode: number): void {
  checkAttached(grid);
  const { channels, values, markers, settings } = grid;
  const mayBeCopied = floatsPerNode === channels && !settings.packing && Number.isNaN(markers.noData);
  const conversions = range(channels).map((channel) => conversionOf(grid, channel));
  const mostAtOnce = Math.min(NODES_AT_ONCE * channels, values.length);
  const doubles = new Float64Array(mostAtOnce);

  const writeNodes = (stored: Grid['values'], target: Float32Array): void => {
    if (mayBeCopied) {
      target.set(stored);
      if (areOrdinary(target)) return;
    }
    doubles.set(stored);
    for (const [channel, conversion] of conversions.entries()) {
      const own = doubles.subarray(channel, stored.length);
      convertChannel(conversion, own, channels, target.subarray(channel), floatsPerNode);
    }
  };

  let written = 0;
  eachStretch(grid, (start, end) => {
    for (let from = start; from < end; from += mostAtOnce) {
      const stored = values.subarray(from, Math.min(from + mostAtOnce, end));
      const floats = (stored.length / channels) * floatsPerNode;
      writeNodes(stored, data.subarray(written, written + floats));
      written += floats;
    }
  });
}
