// Axes given as lower bound, upper bound and spacing.
import { CELL_TOLERANCE } from '../../generated/layout.js';
import { mustBe, readNumber } from '../input/describe.js';
import { isList } from '../input/typed.js';
import type { Expectation, Mistake } from '../input/values.js';
import { checkNodeCount, type GridAxis } from './axis.js';
import { evenAxis } from './even.js';

export interface Bounds {
  readonly a: number;
  readonly b: number;
  readonly h: number;
  readonly k: number;
  readonly periodic: boolean;
  readonly extrapolate: number;
  readonly interiorOnly: boolean;
}

/** Reads a, b or h. */
export function readBound(name: string, given: unknown, dimension: number): number[] {
  const read = (label: string, value: unknown): number => readNumber(label, value, 'a finite number', Number.isFinite);
  if (dimension === 1) return [read(name, given)];
  const expected = `an array of ${dimension} numbers, one for each axis`;
  if (!isList(given)) throw new TypeError(mustBe(name, expected, given));
  if (given.length !== dimension) throw new RangeError(mustBe(name, expected, given));
  return Array.from(given, (value, axis) => read(`${name}[${axis}]`, value));
}

function countCells({ a, b, h }: Bounds, index: number): number {
  const exact = (b - a) / h;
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
  checkNodeCount(index, nodes, bounds.k, bounds.periodic);
  return nodes;
}

export function axisFromBounds({ a, b, h, k, periodic, extrapolate, interiorOnly }: Bounds, nodes: number): GridAxis {
  const cells = periodic ? nodes : nodes - 1;
  return evenAxis({
    nodes,
    k,
    first: a,
    end: b,
    spacing: cells === 0 ? h : (b - a) / cells,
    period: periodic ? Math.abs(b - a) : undefined,
    overhang: periodic || interiorOnly ? 0 : extrapolate,
    inset: interiorOnly && !periodic ? Math.floor(k / 2) : 0,
    storageError: 0,
  });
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
