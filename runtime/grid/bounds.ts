// Axes given as lower bound, upper bound and spacing.
import { countCells } from '../core/axis.js';
import { mustBe, readNumber } from '../input/describe.js';
import type { Expectation, Mistake } from '../input/expectation.js';
import { asScalar, Clock, isNotATime, type Scalar, toNumber } from '../input/times.js';
import { isList } from '../input/typed.js';
import { type Axis, type AxisOptions, orderFor, PARABOLA } from './axis.js';
import { evenAxis } from './even.js';
import { axisFromList } from './from-list.js';
import { precisionOf, roundingOfDistance } from './precision.js';

interface Ends {
  readonly a: number;
  readonly b: number;
  readonly h: number;
  readonly clock: Clock;
}

export interface Bounds extends Ends, Omit<AxisOptions, 'period'> {
  readonly periodic: boolean;
}

function readScalar(name: string, given: unknown): Scalar {
  if (isNotATime(given)) throw new RangeError(mustBe(name, 'a finite number', given, 'That is "not a time".'));
  const scalar = asScalar(given);
  const number = readNumber(name, scalar === undefined ? given : toNumber(scalar), 'a finite number', Number.isFinite);
  return scalar ?? number;
}

/** Reads a, b or h. */
function readBound(name: string, given: unknown, dimension: number): Scalar[] {
  const isCoordinates = isList(given) && (dimension === 1 || given.length > dimension);
  const hint = isCoordinates ? 'For lists of coordinates, use interpn([xs, ...], values).' : '';
  if (dimension === 1 && isCoordinates) throw new TypeError(mustBe(name, 'a finite number', given, hint));
  if (dimension === 1) return [readScalar(name, given)];
  const expected = `an array of ${dimension} numbers, one for each axis`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension) throw new RangeError(mustBe(name, expected, given, hint));
  return Array.from(given, (value, axis) => readScalar(`${name}[${axis}]`, value));
}

export function readEnds(given: Record<'a' | 'b' | 'h', unknown>, dimension: number): Ends[] {
  const firsts = readBound('a', given.a, dimension);
  const lasts = readBound('b', given.b, dimension);
  const steps = readBound('h', given.h, dimension);
  return firsts.map((first, axis) => {
    const clock = Clock.between(first, lasts[axis]);
    return { a: clock.read(first), b: clock.read(lasts[axis]), h: toNumber(steps[axis]), clock };
  });
}

/** With `wrap`, b may lie across the seam. */
function endOf({ a, b, h, wrap = 0 }: Bounds): number {
  return (b - a) * h < 0 ? b + Math.sign(h) * wrap : b;
}

function explainCells(cells: number, h: number): string {
  if (!Number.isFinite(cells) || !Number.isFinite(1 / h)) return 'h must not be 0, nor b - a overflow.';
  if (cells < 0) return 'h must have the sign of b - a: negative on a descending axis.';
  return 'For n nodes h is (b - a)/(n - 1), or (b - a)/n on a periodic axis.';
}

function readCells(bounds: Bounds): number {
  const { a, b, h, label } = bounds;
  if (a === b) return 0;
  const span = endOf(bounds) - a;
  const cells = countCells(span, h);
  if (cells >= 0 && Number.isFinite(1 / h)) return cells;
  const exact = span / h;
  const got = `got ${exact} from a=${a}, b=${b}, h=${h}`;
  throw new RangeError(
    `On axis ${label}, (b - a)/h must be a whole number of cells, ${got}. ${explainCells(exact, h)}`,
  );
}

/** It throws if there are too few. With `wrap` that is known only once the nodes are seen to go round or not. */
export function countNodes(bounds: Bounds): number {
  const nodes = readCells(bounds) + (bounds.periodic ? 0 : 1);
  const isEnough = nodes > bounds.k || (nodes > 0 && (bounds.periodic || bounds.wrap !== undefined));
  if (!isEnough) orderFor({ period: undefined, ...bounds }, nodes);
  return nodes;
}

function spacingOf({ a, h }: Bounds, end: number, cells: number): number {
  if (cells > 0) return (end - a) / cells;
  return Number.isFinite(1 / h) ? h : 1;
}

export function axisFromBounds(bounds: Bounds, nodes: number): Axis {
  const { a, b, h, label, k, pick, periodic, wrap, clock, outside, shortOrders } = bounds;
  const end = endOf(bounds);
  const cells = periodic ? nodes : nodes - 1;
  const spacing = spacingOf(bounds, end, cells);
  const period = periodic ? Math.abs(end - a) : undefined;
  const ofEnds = precisionOf({ coordinates: [a, b], step: spacing, nodes, turn: wrap ?? period });
  // Whole ends do not make the nodes between them whole.
  const precision = Number.isInteger(spacing) ? ofEnds : { ...ofEnds, isWhole: false };
  const isInteriorOnly = bounds.isInteriorOnly && !periodic;
  const overhang = periodic || isInteriorOnly ? 0 : bounds.overhang;
  const spec = { label, k, pick, period, wrap, overhang, outside, isInteriorOnly, shortOrders, clock, precision };

  if (wrap && period) {
    if (Math.abs(period - wrap) > roundingOfDistance(precision, { coordinate: end, cell: Math.abs(spacing) })) {
      throw new RangeError(`Axis ${label} is periodic over ${period}, but wrap is ${wrap}. Give one of them.`);
    }
    // Unlike b - a, `wrap` has not been rounded.
    return evenAxis({ ...spec, period: wrap }, { nodes, first: a, end, spacing: (Math.sign(h) * wrap) / nodes });
  }
  if (wrap || orderFor(spec, nodes) === PARABOLA) {
    const listed = new Float64Array(nodes).map((_, node) => (node === cells ? end : a + node * spacing));
    return axisFromList({ nodes: listed, direction: Math.sign(spacing), ...spec });
  }
  return evenAxis({ ...spec, k: orderFor(spec, nodes) }, { nodes, first: a, end, spacing });
}

function knownMistakes(axes: readonly Bounds[], shape: readonly number[]): Mistake[] {
  const repeated = 'Does a periodic axis have its end repeated? Its nodes cover [a, b), without b.';
  const short = 'Is an axis periodic, or is h off by one node? The nodes of any other axis cover [a, b], with b.';
  const other = shape.map((nodes, axis) => nodes + (axes[axis].periodic ? 1 : -1));
  const onOneAxis = axes.map(
    ({ periodic }, axis) =>
      [shape.map((nodes, at) => (at === axis ? other[at] : nodes)), periodic ? repeated : short] as const,
  );
  const onAllPeriodic = shape.map((nodes, axis) => (axes[axis].periodic ? other[axis] : nodes));
  const onAllBounded = shape.map((nodes, axis) => (axes[axis].periodic ? nodes : other[axis]));
  return [...onOneAxis, [onAllPeriodic, repeated], [onAllBounded, short]];
}

export function expectFromBounds(axes: readonly Bounds[], shape: readonly number[]): Expectation {
  return { shape, source: 'a, b and h', mistakes: () => knownMistakes(axes, shape) };
}
