// `fast-interp/light` gives the main entry's bits for everything that it accepts.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import * as main from 'fast-interp';
import * as light from 'fast-interp/light';
import { describe, expect, test } from 'vitest';
import { expectNearOracle, modeChoices, ORDERS, pointAt, roughCase, uniform } from '../../support/grids.js';
import { oracle } from '../../support/oracle.js';

const construct = (entry, { a, b, h, values, options }) =>
  a.length === 1
    ? entry.interp1d(a[0], b[0], h[0], values, options)
    : entry[`interp${a.length}d`](a, b, h, values, options);

/** `toEqual` tells 0 from -0, and takes any NaN for another. */
const expectSame = (got, wanted) => expect(got).toEqual(wanted);

const nest = (flat, shape, row) => {
  if (shape.length === 1) return row(flat);
  const step = flat.length / shape[0];
  return Array.from({ length: shape[0] }, (_, at) => nest(flat.slice(at * step, (at + 1) * step), shape.slice(1), row));
};
const withNulls = (list) => Array.from(list, (value) => (Number.isNaN(value) ? null : value));
const TYPES = [
  Float64Array,
  Float32Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
];
const VALUE_FORMS = [
  ...TYPES.map((Type) => (flat) => Type.from(flat)),
  (flat) => BigInt64Array.from(flat, (value) => BigInt(Number.isFinite(value) ? Math.round(value * 2 ** 50) : 0)),
  (flat) => Float64Array.of(7, ...flat, 7).subarray(1, -1),
  (flat) => runInNewContext('Float32Array').from(flat),
  withNulls,
  (flat, shape) => nest(flat, shape, withNulls),
  (flat, shape) => nest(flat, shape, (row) => Int16Array.from(row)),
];
const POINT_FORMS = [withNulls, ...[Float64Array, Float32Array, Int32Array].map((Type) => (list) => Type.from(list))];

const flag = fc.constantFrom(undefined, false, true, 0, 1);
const axis = fc.record({
  a: fc.oneof(fc.constantFrom(0, -180, 1e9 + 0.1), fc.double({ min: -50, max: 50, noNaN: true })),
  spacing: fc.oneof(fc.constantFrom(1, -1, 0.1, -0.25), fc.double({ min: 0.01, max: 9, noNaN: true })),
  roundingOfH: fc.constantFrom(1, 1.0003),
  spare: fc.integer({ min: -9, max: 3 }),
  periodic: flag,
  interiorOnly: flag,
  extrapolate: fc.constantFrom(undefined, 0, true, false, 0.5, 3),
});
const drawn = fc.record({
  axes: fc.array(axis, { minLength: 1, maxLength: 3 }),
  k: fc.constantFrom(undefined, 0, ...ORDERS),
  givesEachAxis: fc.boolean(),
  Bounds: fc.constantFrom(Array, Float64Array),
  valueForm: fc.constantFrom(...VALUE_FORMS),
  pointForm: fc.constantFrom(...POINT_FORMS),
  hole: fc.constantFrom(-0, Number.NaN, Infinity),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

/** A periodic axis may be shorter than its stencil, and an axis that stands alone may have one node. */
function countNodes({ periodic, spare }, k, dimension) {
  if (periodic || k === 0) return Math.max(1, k + 1 + spare);
  return dimension === 1 && spare < -6 ? 1 : k + 1 + Math.max(0, spare);
}

function gridOf({ axes: given, k, givesEachAxis, Bounds, valueForm, hole, seed }) {
  const { periodic, interiorOnly, extrapolate } = given[0];
  const axes = givesEachAxis ? given : given.map((each) => ({ ...each, periodic }));
  const each = (name) => axes.map((one) => one[name]);
  const shape = axes.map((one) => countNodes(one, k ?? 3, axes.length));
  const size = shape.reduce((total, nodes) => total * nodes);
  const flat = uniform(seed, size, -200, 200);
  flat[seed % size] = hole;
  const perAxis = {
    k: axes.map(() => k),
    periodic: each('periodic'),
    interiorOnly: each('interiorOnly'),
    extrapolate: each('extrapolate'),
  };
  return {
    a: Bounds.from(each('a')),
    b: Bounds.from(axes.map(({ a, spacing, periodic }, at) => a + spacing * (shape[at] - (periodic ? 0 : 1)))),
    h: Bounds.from(axes.map(({ spacing, roundingOfH }) => spacing * roundingOfH)),
    values: valueForm(flat, shape),
    options: givesEachAxis ? perAxis : { k, periodic, interiorOnly, extrapolate },
  };
}

/** Points in and around the grid, on its nodes, halfway between them, and at numbers that have no place. */
function pointsFor({ axes, seed }) {
  const special = [Number.NaN, Infinity, -Infinity, 1e300, -1e15, 0, -0];
  return axes.map(({ a, spacing }, at) => {
    const cells = Array.from(uniform(seed + at + 1, 40, -5, 16), (cell, i) =>
      i % 2 ? cell : Math.round(2 * cell) / 2,
    );
    const list = cells.map((cell) => a + cell * spacing);
    list.splice(5 * at, special.length, ...special);
    return list;
  });
}

test('any grid and any points give the bits of the main entry', () => {
  const property = fc.property(drawn, (choice) => {
    const grid = gridOf(choice);
    const [f, twin] = [construct(light, grid), construct(main, grid)];
    const points = pointsFor(choice);
    const oneByOne = (g) => points[0].map((_, at) => g(...pointAt(points, at)));
    expectSame(oneByOne(f), oneByOne(twin));
    const arrays = points.map(choice.pointForm);
    expectSame(f(...arrays), twin(...arrays));
    const withNumber = [...arrays.slice(1), points[0][20]];
    expectSame(f(...withNumber), twin(...withNumber));
    expectSame(f(...arrays, new Float32Array(40)), twin(...arrays, new Float32Array(40)));
  });
  fc.assert(property, { seed: 28, numRuns: 400 });
});

test.each([0, ...ORDERS])('every kernel of k=%i matches the oracle', (k) => {
  for (const modes of [1, 2, 3].flatMap(modeChoices)) {
    const { specs, values, points, axes } = roughCase(modes, k, { count: 2 });
    const each = (pick) => specs.map(pick);
    const f = construct(light, {
      a: each(({ a }) => a),
      b: each(({ b }) => b),
      h: each(({ a, b, nodes, periodic }) => (b - a) / (periodic ? nodes : nodes - 1)),
      values,
      options: { k, periodic: each(({ periodic }) => periodic), extrapolate: each(({ extrapolate }) => extrapolate) },
    });
    for (const [at, got] of f(...points).entries()) expectNearOracle(got, oracle(axes, values, pointAt(points, at)));
  }
});

test('it exports the three constructors', () => {
  expect(Object.keys(light)).toEqual(['interp1d', 'interp2d', 'interp3d']);
});

describe.each(Object.entries({ light, main }))('the %s entry', (_, { interp1d, interp2d }) => {
  const tens = (values = Float64Array.of(0, 10, 20, 30)) => interp1d(0, 3, 1, values, { k: 1 });

  test('is cubic by default, and reads floats in place', () => {
    const values = Float32Array.of(0, 1, 8, 27);
    const cube = interp1d(0, 3, 1, values);
    expect(cube(1.5)).toBe(3.375);
    values.fill(2);
    expect([cube(1.5), cube([1.5])[0]]).toEqual([2, 2]);
  });

  test('takes an axis of one node, whatever h is', () => {
    for (const h of [0, 1, -2]) expect([-9, 5, 9].map(interp1d(5, 5, h, [4]))).toEqual([4, 4, 4]);
    expect(interp2d([0, 0], [0, 2], [1, 1], [[1, 2, 3]], { k: [3, 0] })(7, 0.5)).toBe(2);
  });

  test('takes an option that is undefined for none', () => {
    expect(interp1d(0, 1, 1, [0, 2], { k: 1, channels: undefined })(0.5)).toBe(1);
  });

  test('serves as a callback in 1D, whatever calls came before', () => {
    const f = tens();
    expect(f(1.5, 7)).toBe(15);
    expect([0.5, 1.5].map(f)).toEqual([5, 15]);
    expect(Array.from([0.5, 1.5], f)).toEqual([5, 15]);
    expect(f(1.5, 7)).toBe(15);
    for (const more of [[0.5], [-1], [1, 2]]) expect(() => f(1.5, ...more)).toThrow(TypeError);
  });

  test('returns out, also for one point or none', () => {
    const out = new Float64Array(1);
    expect(tens()(0.5, out)).toBe(out);
    expect(out[0]).toBe(5);
    expect(tens()([])).toEqual(new Float64Array(0));
    expect(tens()([0.5], undefined)).toEqual(Float64Array.of(5));
  });

  test.each([ArrayBuffer, SharedArrayBuffer])('lets out overlap the points or the values in an %o', (Memory) => {
    const memory = new Float64Array(new Memory(32));
    // A shared buffer has a twin, which is another object for the same bytes.
    const twin = Memory === ArrayBuffer ? memory : structuredClone(memory);
    memory.set([0.5, 1.5, 2.5]);
    expect([...tens()(memory.subarray(0, 3), twin.subarray(1))]).toEqual([5, 15, 25]);
    memory.set([0, 10, 20, 30]);
    expect([...tens(memory)([3, 2, 1, 0], twin)]).toEqual([30, 20, 10, 0]);
  });

  test('may be called from a getter of the points', () => {
    const f = tens();
    const points = Object.defineProperty([0.5, 0], 1, { get: () => f(0.25) });
    expect([...f(points)]).toEqual([5, 25]);
  });

  test('keeps to its values when their buffer grows, and throws once they are gone', () => {
    const buffer = new ArrayBuffer(32, { maxByteLength: 64 });
    const f = tens(new Float64Array(buffer).fill(3));
    buffer.resize(64);
    expect(f(2.5)).toBe(3);
    buffer.resize(16);
    for (const point of [1, [1]]) expect(() => f(point)).toThrow(/transferred or resized/);
  });
});
