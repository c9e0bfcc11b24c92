// The grids and points that are timed, and the check on what comes back. peers/scipy_peer.py poses the same problem.
import { type InterpOptions, type Interpolator, interp1d, interp2d, interp3d } from 'fast-interp';
import { type Reading, timed } from './timing.js';

export type Formula = (point: readonly number[]) => number;

/** Even about both ends of each axis, so that every peer's treatment of the edges is accurate on it. */
export const cosines: Formula = (point) => point.reduce((product, x) => product * Math.cos(Math.PI * x), 1);

export function evenNodes(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, node) => node / (count - 1));
}

export function randomList(count: number, low = 0, high = 1): Float64Array {
  // Filled in place, as garbage that is freed later would hide part of a peak in memory.
  const list = new Float64Array(count);
  for (let index = 0; index < count; index++) list[index] = low + (high - low) * Math.random();
  return list;
}

export function randomPoints(dimension: number, count: number): Float64Array[] {
  return Array.from({ length: dimension }, () => randomList(count));
}

/** The formula on the product of the lists, row-major. */
export function sample(lists: readonly Float64Array[], formula: Formula = cosines): Float64Array {
  const values = new Float64Array(lists.reduce((size, { length }) => size * length, 1));
  const point = lists.map(() => 0);
  let index = 0;
  const visit = (axis: number): void => {
    for (point[axis] of lists[axis]) {
      if (axis + 1 < lists.length) visit(axis + 1);
      else values[index++] = formula(point);
    }
  };
  visit(0);
  return values;
}

export function sampleCube(dimension: number, nodes: number, formula: Formula = cosines): Float64Array {
  return sample(Array(dimension).fill(evenNodes(nodes)), formula);
}

/** Each value once for each channel. */
export function withChannels(values: Float64Array, channels: number): Float64Array {
  return new Float64Array(values.length * channels).map((_, index) => values[Math.floor(index / channels)]);
}

export function onUnitCube(
  dimension: number,
  nodes: number,
  values: Float64Array,
  options: InterpOptions<number | undefined>,
): Interpolator {
  const h = 1 / (nodes - 1);
  const each = (value: number): number[] => Array(dimension).fill(value);
  const f =
    dimension === 1
      ? interp1d(0, 1, h, values, options)
      : (dimension === 2 ? interp2d : interp3d)(each(0), each(1), each(h), values, options);
  return f as unknown as Interpolator;
}

/** A bound on the error of a method of order k on `cosines`. */
export function tolerance(nodes: number, k: number): number {
  return (Math.PI / (nodes - 1)) ** (k + 1) + 1e-11;
}

/** Looks at up to 2,000 results, spread over the whole batch. */
export function largestError(results: ArrayLike<number>, expected: (index: number) => number): number {
  let largest = 0;
  for (let index = results.length - 1; index >= 0; index -= Math.ceil(results.length / 2000)) {
    largest = Math.max(largest, Math.abs(results[index] - expected(index)));
  }
  return largest;
}

export function checkError(who: string, error: number, limit: number): void {
  if (!(error <= limit)) throw new Error(`A timed result of ${who} is off by ${error}, and the limit is ${limit}.`);
}

export function errorAt(points: readonly Float64Array[], results: Float64Array, formula: Formula = cosines): number {
  return largestError(results, (index) => formula(points.map((list) => list[index])));
}

/** The time for each point of `evaluate`, which fills its argument with `cosines` at the points. */
export function perPoint(
  who: string,
  points: readonly Float64Array[],
  limit: number,
  evaluate: (out: Float64Array) => unknown,
): Reading {
  const out = new Float64Array(points[0].length);
  const check = (): void => {
    checkError(who, errorAt(points, out), limit);
    out.fill(Number.NaN);
  };
  return timed(() => evaluate(out), check, out.length);
}

/** Times `evaluate`, and checks what it returns against a formula or another call form. */
export function checked(
  evaluate: () => ArrayLike<number>,
  expected: (index: number) => number,
  count: number,
  limit = 1e-9,
): Reading {
  let results = evaluate();
  const body = (): void => {
    results = evaluate();
  };
  return timed(body, () => checkError('a call', largestError(results, expected), limit), count);
}

/** The time for each point of a batch, with any number of channels. */
export function batch(given: object, points: readonly Float64Array[]): Reading {
  const f = given as Interpolator<number, number | Float64Array>;
  const at = (point: number): Float64Array => f(...points.map((list) => [list[point]]));
  const [{ length }, channels] = [points[0], at(0).length];
  const out = new Float64Array(length * channels);
  return checked(
    () => f(...points, out),
    (index) => at(Math.floor(index / channels))[index % channels],
    length,
  );
}

export function construction(nodes: number, options: InterpOptions = {}): Reading {
  const values = sampleCube(2, nodes);
  let f = onUnitCube(2, nodes, values, options);
  const construct = (): void => {
    f = onUnitCube(2, nodes, values, options);
  };
  return timed(construct, () =>
    checkError('construction', Math.abs(f(0.3, 0.6) - cosines([0.3, 0.6])), tolerance(nodes, 3)),
  );
}
