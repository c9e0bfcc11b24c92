// Axes given as lists of coordinates.
import { viewList } from '../input/arrays.js';
import { clockBetween } from '../input/times.js';
import { isSingle } from '../input/typed.js';
import { type AxisSpec, type GridAxis, orderFor } from './axis.js';
import { cameFromSingle, roundingOf } from './rounding.js';
import { axisFromSpec } from './spec.js';
import { acrossSeams } from './wrap.js';

export interface ListedOptions extends Pick<AxisSpec, 'k' | 'period' | 'overhang'> {
  readonly wrap: number | undefined;
}

/** 1 if the coordinates ascend, and -1 if they descend. */
export function checkOrder(coordinates: Float64Array, what: string): number {
  const direction = coordinates[1] < coordinates[0] ? -1 : 1;
  for (let at = 0; at < coordinates.length; at++) {
    const [previous, coordinate] = [coordinates[Math.max(0, at - 1)], coordinates[at]];
    if (Number.isFinite(coordinate) && (at === 0 || (coordinate - previous) * direction > 0)) continue;
    const [expected, rest] = !Number.isFinite(coordinate)
      ? ['finite', '']
      : coordinate === previous
        ? ['distinct', ', repeated from the index before']
        : ['sorted, strictly ascending or descending', ` after ${previous}`];
    throw new RangeError(`${what} must be ${expected}, got ${coordinate} at index ${at}${rest}.`);
  }
  return direction;
}

function withoutSeam(spec: AxisSpec, period: number, index: number): AxisSpec {
  const { nodes, rounding } = spec;
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const span = Math.abs(last - first);
  if (span > period + rounding) {
    throw new RangeError(
      `Axis ${index} must span at most its period, ${period}, got ${span}: from ${first} to ${last}. Is wrap meant?`,
    );
  }
  return { ...spec, overhang: 0, nodes: nodes.length > 1 && span >= period - rounding ? nodes.subarray(0, -1) : nodes };
}

/** The axis, and how many nodes the values have on it. */
export function readListedAxis(given: unknown, index: number, options: ListedOptions): [GridAxis, number] {
  const { k, period, wrap, overhang } = options;
  if (period && wrap) throw new RangeError(`Axis ${index} has both period and wrap. Give one of them.`);
  const view = viewList(`axes[${index}]`, given);
  const { size } = view;
  if (size === 0) orderFor(index, size, k, false);
  const clock = clockBetween(view.at(0), view.at(size - 1));
  const listed = view.toFloat64Array(clock);
  const nodes = wrap && listed.every(Number.isFinite) ? acrossSeams(listed, wrap) : listed;
  const direction = checkOrder(nodes, `The coordinates of axis ${index}`);

  const [first, last] = [nodes[0], nodes[size - 1]];
  const span = Math.abs(last - first);
  if (span === Infinity) throw new RangeError(`The span of axis ${index}, from ${first} to ${last}, overflows.`);
  const meanCell = size > 1 ? span / (size - 1) : Infinity;
  const wasSingle = view.everyList(isSingle) || cameFromSingle(listed, meanCell);
  const magnitude = Math.max(Math.abs(first), Math.abs(last), nodes === listed ? 0 : (wrap as number));
  const spec = { nodes, direction, k, period, overhang, clock, ...roundingOf(wasSingle, magnitude, meanCell) };
  return [axisFromSpec(period ? withoutSeam(spec, period, index) : spec, index, wrap), size];
}
