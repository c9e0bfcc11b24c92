// Evaluates one group's points on its window.
import { interpn } from '../../../runtime/index.js';
import { counting } from '../boxes.js';
import { decode } from '../decode.js';
import type { NumberArray } from '../file-grid.js';
import type { Settings } from '../settings.js';
import type { Group } from './groups.js';
import type { Located } from './locate.js';

/**
 * A part of an uneven axis could pass for even to within single precision. Stretched by this, its coordinates no
 * longer fit that type, and their ratios stay as they were.
 */
const STRETCH = 1 + 2 ** -30;

/** The window's nodes along one axis, and the group's points, in coordinates that start at the window. */
function placeInWindow(located: Located, group: Group, axis: number): { nodes: Float64Array; points: Float64Array } {
  const { settings, firstNodes, offsets } = located;
  const start = group.window.start[axis];
  const indices = counting(group.window.shape[axis]);
  const cells = Float64Array.from(group.points, (point) => firstNodes[point] - start + offsets[point]);
  // On an even axis, counting in cells gives the kernels the very offsets that they have on the whole grid.
  if (settings.nodes.isEven || settings.k === 0) return { nodes: indices, points: cells };
  const origin = settings.nodes.coordinateAt(start);
  const nodes = indices.map((node) => (settings.nodes.coordinateAt(start + node) - origin) * STRETCH);
  const points = cells.map((place) => {
    const cell = Math.max(0, Math.min(Math.floor(place), nodes.length - 2));
    return place === cell + 1 ? nodes[cell + 1] : nodes[cell] + (place - cell) * (nodes[cell + 1] - nodes[cell]);
  });
  return { nodes, points };
}

/** The group's results, in the order of its points. It lets the event loop turn now and then. */
export function evaluateGroup(
  group: Group,
  stored: NumberArray,
  axes: readonly Located[],
  { encoding, shared }: Settings,
): Promise<Float64Array> {
  const placed = axes.map((located, axis) => placeInWindow(located, group, axis));
  const nodes = placed.map((each) => each.nodes);
  const f = interpn(nodes, decode(stored, encoding), {
    ...shared,
    k: axes.map(({ settings }) => settings.k),
    extrapolate: axes.map(({ settings }) => settings.extrapolate),
  });
  const out = new Float64Array(group.points.length * (shared.channels ?? 1));
  return f.evaluateAsync(...placed.map(({ points }) => points), { out });
}
