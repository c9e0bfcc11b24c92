import { readdirSync, readFileSync } from 'node:fs';
import * as kernels from 'fast-interp/kernels';
import { describe, expect, test } from 'vitest';
import {
  build,
  everyWay,
  expectNearOracle,
  expectSameBits,
  linspace,
  mesh,
  modeChoices,
  ORDERS,
  pointAt,
  roughCase,
} from '../support/grids.js';
import { evenAxis, oracle } from '../support/oracle.js';
import { ROOT } from '../support/process.js';

const alone = { ...kernels };

const combinations = [1, 2, 3].flatMap((dimension) =>
  ORDERS.flatMap((k) =>
    modeChoices(dimension).map((modes) => ({ name: `interp${dimension}dK${k}${modes.join('')}`, k, modes })),
  ),
);

test('there are 195 combinations', () => {
  expect(Object.keys(alone)).toHaveLength(195);
  expect(readdirSync(`${ROOT}generated/kernels`)).toHaveLength(195);
});

test('each is a file and an export of its own', () => {
  const names = combinations.map(({ name }) => name).sort();
  expect(Object.keys(alone).sort()).toEqual(names);
  expect(readdirSync(`${ROOT}generated/kernels`).sort()).toEqual(names.map((name) => `${name}.ts`));
  for (const name of names)
    expect(readFileSync(`${ROOT}generated/kernels/${name}.ts`, 'utf8')).not.toContain('stages/');
});

describe.each(combinations)('$name', ({ name, k, modes }) => {
  const { specs, values, points, axes } = roughCase(modes, k);

  test('is chosen, and matches the oracle on both back ends', () => {
    expect(build(specs, values).kernel).toEqual({
      name,
      dimension: modes.length,
      k,
      periodic: modes.map((mode) => mode === 'Periodic'),
      extrapolate: modes.map((mode) => mode === 'Extrapolating'),
    });
    const results = everyWay((options) => build(specs, values, options), points);
    for (const [i, got] of results.entries()) expectNearOracle(got, oracle(axes, values, pointAt(points, i)));
    expectSameBits(
      everyWay((options) => build(specs, Float32Array.from(values), options), points),
      results,
    );
  });

  test('gives the same bits alone', () => {
    const each = (pick) => (specs.length === 1 ? pick(specs[0]) : specs.map(pick));
    const h = each(({ a, b, nodes, periodic }) => (1.0001 * (b - a)) / (periodic ? nodes : nodes - 1));
    const far = points.map((list) => [...list, 1e9 + 0.3, Number.NaN]);
    for (const [Type, extrapolate] of [
      [Float64Array, 1.5],
      [Float32Array, undefined],
    ]) {
      const f = alone[name](
        each(({ a }) => a),
        each(({ b }) => b),
        h,
        Type.from(values),
        extrapolate && { extrapolate },
      );
      const twins = specs.map((spec) => ({ ...spec, extrapolate: spec.extrapolate && (extrapolate ?? 1) }));
      expectSameBits(
        far[0].map((_, i) => f(...pointAt(far, i))),
        build(twins, values)(...far),
      );
    }
  });

  test('returns the stored value on every node', () => {
    const nodes = mesh(
      specs.map(({ a, b, nodes, periodic }) => linspace(a, b, nodes + (periodic ? 1 : 0)).subarray(0, nodes)),
    );
    const results = everyWay((options) => build(specs, values, options), nodes);
    expect(results.every((value, i) => value === values[i])).toBe(true);
  });

  test('gives NaN for NaN, and for an infinite coordinate only on a periodic axis', () => {
    for (const [axis, mode] of modes.entries()) {
      const special = specs.map(({ a }, at) =>
        at === axis ? [Number.NaN, Infinity, -Infinity, 1e300, -1e300] : Array(5).fill(a),
      );
      const [missing, high, low, huge, tiny] = everyWay((options) => build(specs, values, options), special);
      expect(missing).toBeNaN();
      expect([high, low]).toEqual(mode === 'Periodic' ? [Number.NaN, Number.NaN] : [huge, tiny]);
      expect(Number.isFinite(huge + tiny)).toBe(true);
    }
  });
});

describe.each(ORDERS)('k=%i', (k) => {
  const matches = (specs, values, points) => {
    const results = everyWay((options) => build(specs, values, options), points);
    for (const [i, got] of results.entries())
      expectNearOracle(got, oracle(specs.map(evenAxis), values, pointAt(points, i)));
  };

  test('interiorOnly clamps at the ghost nodes and overrides extrapolate', () => {
    const { specs, values, points } = roughCase(['Extrapolating', 'Periodic'], k, { count: 20 });
    matches(
      specs.map((spec) => ({ ...spec, interiorOnly: true })),
      values,
      points,
    );
  });

  test('an axis may have just k + 1 nodes', () => {
    const { specs, values, points } = roughCase(['Extrapolating'], k, { count: 20, spare: 0 });
    matches(specs, values, points);
  });

  test.each([[[1]], [[2]], [[3, 1]], [[2, 3, 2]]])(
    'periodic axes of %j nodes may be shorter than the stencil',
    (shape) => {
      const { values, points } = roughCase(
        shape.map(() => 'Periodic'),
        k,
        { count: 4 },
      );
      const specs = shape.map((nodes) => ({ a: 0, b: nodes / 2, nodes, k, periodic: true }));
      matches(
        specs,
        values.subarray(
          0,
          shape.reduce((a, b) => a * b),
        ),
        points,
      );
    },
  );

  test('a periodic axis is accurate however far the coordinate is', () => {
    const { specs, values } = roughCase(['Periodic'], k);
    matches(specs, values, [[1e6 + 0.125, -1e9 - 0.3, 2 ** 53 + 2, -1e18, 1e100, Number.MAX_VALUE, -1.25 - 2 ** -52]]);
  });
});

test.each([[[0]], [[0, 3]], [[5, 0]], [[1, 9]], [[3, 0, 5]], [[0, 0, 0]]])(
  'orders %j on the axes match the oracle',
  (orders) => {
    for (const modes of modeChoices(orders.length)) {
      const { specs, values, points, axes } = roughCase(modes, orders);
      const results = everyWay((options) => build(specs, values, options), points);
      for (const [i, got] of results.entries()) expectNearOracle(got, oracle(axes, values, pointAt(points, i)));
    }
  },
);

describe('a kernel alone', () => {
  const values = new Float64Array(20);
  const make = (...changed) =>
    alone.interp2dK3BoundedExtrapolating(...Object.assign([[0, 0], [3, 4], [1, 1], values], ...changed));

  test('reads its values in place', () => {
    const own = values.slice();
    const f = make({ 3: own });
    own.fill(2);
    expect(f(1.5, 2.5)).toBe(2);
  });

  test.each([
    [{ 3: values.subarray(1) }, RangeError, /4 x 5 values from a, b and h.*got 19/],
    [{ 3: [...values] }, TypeError, /Float64Array or Float32Array of values, got object/],
    [{ 2: [1, 0.7] }, RangeError, /whole number of cells .* on axis 1/],
    [{ 2: [1.5, 1] }, RangeError, /at least 4 nodes on axis 0, got 3/],
    [{ 0: [0] }, RangeError, /a number for each axis \(2\)/],
    [{ 0: ['0', 0] }, RangeError, /on axis 0/],
    [{ 4: { extrapolate: -1 } }, RangeError, /extrapolate of 0 or more, got -1/],
    [{ 4: { k: 5 } }, TypeError, /no option but extrapolate, got k/],
  ])('refuses the arguments %o', (changed, Type, message) => {
    expect(() => make(changed)).toThrow(Type);
    expect(() => make(changed)).toThrow(message);
  });

  test('refuses arrays of points', () => {
    expect(() => make()([1], [1])).toThrow(/a number for each coordinate, got object/);
  });
});
