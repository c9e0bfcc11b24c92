// Axes given as lower bound, upper bound and spacing.
import { CELL_TOLERANCE } from '../../generated/layout.js';
import { mustBe, readNumber } from '../input/describe.js';
import type { Expectation, Mistake } from '../input/expectation.js';
import { asCoordinate, type Clock, clockBetween } from '../input/times.js';
import { isList } from '../input/typed.js';
import { type GridAxis, orderFor } from './axis.js';
import { evenAxis } from './even.js';
import { cameFromSingle, roundingOf } from './rounding.js';
import { axisFromSpec } from './spec.js';

interface Ends {
  readonly a: number;
  readonly b: number;
  readonly h: number;
  readonly clock: Clock | undefined;
}

export interface Bounds extends Ends {
  readonly k: number;
  readonly periodic: boolean;
  readonly wrap: number | undefined;
  readonly extrapolate: number;
  readonly interiorOnly: boolean;
}

/** Reads a, b or h. */
function readBound(name: string, given: unknown, dimension: number): (number | bigint)[] {
  const read = (label: string, value: unknown): number | bigint => {
    const bound = asCoordinate(value) ?? value;
    return typeof bound === 'bigint' ? bound : readNumber(label, bound, 'a finite number', Number.isFinite);
  };
  if (dimension === 1) return [read(name, given)];
  const expected = `an array of ${dimension} numbers, one for each axis`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension) throw new RangeError(mustBe(name, expected, given));
  return Array.from(given, (value, axis) => read(`${name}[${axis}]`, value));
}

export function readEnds(given: Record<'a' | 'b' | 'h', unknown>, dimension: number): Ends[] {
  const [firsts, lasts, steps] = Object.entries(given).map(([name, bound]) => readBound(name, bound, dimension));
  return firsts.map((first, axis) => {
    const clock = clockBetween(first, lasts[axis]);
    const [a, b] = [first, lasts[axis]].map((end) => (clock ?? Number)(end));
    return { a, b, h: Number(steps[axis]), clock };
  });
}

/** With `wrap`, b may lie across the seam. */
const endOf = ({ a, b, h, wrap = 0 }: Bounds): number => ((b - a) * h < 0 ? b + Math.sign(h) * wrap : b);

function countCells(bounds: Bounds, index: number): number {
  const { a, b, h } = bounds;
  if (a === b) return 0;
  const exact = (endOf(bounds) - a) / h;
  const cells = Math.round(exact);
  if (cells >= 0 && Math.abs(exact - cells) <= CELL_TOLERANCE && Number.isFinite(1 / h)) return cells;
  const cause = !(Number.isFinite(exact) && Number.isFinite(1 / h))
    ? 'h must not be 0, nor b - a overflow.'
    : exact < 0
      ? 'h must have the sign of b - a: negative on a descending axis.'
      : 'For n nodes h is (b - a)/(n - 1), or (b - a)/n on a periodic axis.';
  const got = `got ${exact} from a=${a}, b=${b}, h=${h}`;
  throw new RangeError(`On axis ${index}, (b - a)/h must be a whole number of cells, ${got}. ${cause}`);
}

export function countNodes(bounds: Bounds, index: number): number {
  const nodes = countCells(bounds, index) + (bounds.periodic ? 0 : 1);
  orderFor(index, nodes, bounds.k, bounds.periodic || (bounds.wrap !== undefined && nodes > 0));
  return nodes;
}

export function axisFromBounds(bounds: Bounds, nodes: number, index: number): GridAxis {
  const { a, h, periodic, wrap, clock } = bounds;
  const [b, cells] = [endOf(bounds), periodic ? nodes : nodes - 1];
  const spacing = cells > 0 ? (b - a) / cells : Number.isFinite(1 / h) ? h : 1;
  const isInteriorOnly = bounds.interiorOnly && !periodic;
  const spec = {
    k: bounds.k,
    period: periodic ? Math.abs(b - a) : undefined,
    overhang: periodic || isInteriorOnly ? 0 : bounds.extrapolate,
    isInteriorOnly,
    ...roundingOf(cameFromSingle([a, bounds.b], h), Math.max(Math.abs(a), Math.abs(b)), Math.abs(spacing)),
  };
  if (wrap && !periodic) {
    const listed = new Float64Array(nodes).map((_, node) => (node === cells ? b : a + node * spacing));
    return axisFromSpec({ nodes: listed, direction: Math.sign(spacing), clock, ...spec }, index, wrap);
  }
  if (wrap && Math.abs(Math.abs(b - a) - wrap) > spec.rounding) {
    throw new RangeError(`Axis ${index} is periodic over ${spec.period}, but wrap is ${wrap}. Give one of them.`);
  }
  const even = evenAxis({ nodes, first: a, end: b, spacing, ...spec, k: orderFor(index, nodes, spec.k, periodic) });
  return { clock, ...even };
}

function knownMistakes(axes: readonly Bounds[], shape: readonly number[]): Mistake[] {
  const repeated = 'Does a periodic axis have its end repeated? Its nodes cover [a, b), without b.';
  const short = 'Is an axis periodic, or is h off by one node? The nodes of any other axis cover [a, b], with b.';
  const other = shape.map((nodes, axis) => nodes + (axes[axis].periodic ? 1 : -1));
  const onOneAxis = axes.map(
    ({ periodic }, axis) =>
      [shape.map((nodes, at) => (at === axis ? other[at] : nodes)), periodic ? repeated : short] as const,
  );
  const onAllThatAre = (periodic: boolean): number[] =>
    shape.map((nodes, axis) => (axes[axis].periodic === periodic ? other[axis] : nodes));
  return [...onOneAxis, [onAllThatAre(true), repeated], [onAllThatAre(false), short]];
}

export function expectFromBounds(axes: readonly Bounds[], shape: readonly number[]): Expectation {
  return { shape, source: 'a, b and h', mistakes: () => knownMistakes(axes, shape) };
}
