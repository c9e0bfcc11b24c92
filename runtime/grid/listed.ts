// Axes given as lists of coordinates.
import { viewList } from '../input/arrays.js';
import { checkSorted, readSortedList } from '../input/sorted-list.js';
import { asScalar, Clock } from '../input/times.js';
import { storedKind } from '../input/typed.js';
import { type Axis, type AxisOptions, type ListedSpec, orderFor } from './axis.js';
import { axisFromList } from './from-list.js';
import { placeOfNode, precisionOf, roundingOfDistance } from './precision.js';
import { acrossSeams, spanOf } from './wrap.js';

export interface ListedAxis {
  readonly axis: Axis;
  /** How many nodes the values have on it, with any that repeat. */
  readonly storedNodes: number;
}

function withoutSeam(spec: ListedSpec, period: number): ListedSpec {
  const { nodes, precision, label } = spec;
  const last = nodes.length - 1;
  const span = spanOf(nodes);
  const tolerance = Math.max(
    roundingOfDistance(precision, placeOfNode(nodes, 0)),
    roundingOfDistance(precision, placeOfNode(nodes, last)),
  );
  if (span > period + tolerance) {
    const got = `got ${span}: from ${nodes[0]} to ${nodes[last]}`;
    throw new RangeError(`Axis ${label} must span at most its period, ${period}, ${got}. Is wrap meant?`);
  }
  const repeatsSeam = last > 0 && span >= period - tolerance;
  return { ...spec, overhang: 0, nodes: repeatsSeam ? nodes.subarray(0, last) : nodes };
}

export function readListedAxis(given: unknown, options: AxisOptions): ListedAxis {
  const { label, period, wrap } = options;
  if (period && wrap) throw new RangeError(`Axis ${label} has both period and wrap. Give one of them.`);
  const view = viewList(`axes[${label}]`, given);
  const { size } = view;
  if (size === 0) orderFor(options, size);
  const what = `The coordinates of axis ${label}`;
  const clock = Clock.between(asScalar(view.at(0)), asScalar(view.at(size - 1)));
  const stored = readSortedList(view, clock, what);
  const nodes = wrap ? acrossSeams(stored, wrap) : stored;
  const direction = checkSorted(nodes, what);

  const span = spanOf(nodes);
  if (span === Infinity) {
    throw new RangeError(`The span of axis ${label}, from ${nodes[0]} to ${nodes[size - 1]}, overflows.`);
  }
  const precision = precisionOf({
    coordinates: stored,
    step: size > 1 ? span / (size - 1) : Infinity,
    nodes: size,
    turn: wrap ?? period,
    isSingle: view.everyList((list) => storedKind(list) === 'Float32Array'),
  });
  const spec = { nodes, direction, clock, precision, ...options };
  return { axis: axisFromList(period ? withoutSeam(spec, period) : spec), storedNodes: size };
}
