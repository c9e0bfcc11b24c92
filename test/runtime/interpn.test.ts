import { readFileSync } from 'node:fs';
import { interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import {
  everyWay,
  expectNearOracle,
  expectSameBits,
  largestError,
  linspace,
  mesh,
  ORDERS,
  observedOrder,
  pointAt,
  product,
  rough,
  sample,
  uniform,
} from '../support/grids.js';
import { listedAxis, oracle, reducedOracle } from '../support/oracle.js';

/** Coordinates with gaps from 0.25 to 1.5. */
function uneven(seed, length, direction = 1) {
  let sum = -2;
  return rough(seed, length, 0.25, 1.5).map((gap) => {
    sum += gap;
    return direction * sum;
  });
}

function expectOracle(lists, settings, { count = 25, derivative = undefined, points = undefined } = {}) {
  const values = rough(9, product(lists.map(({ length }) => length)));
  const at = points ?? lists.map((list, axis) => rough(axis, count, Math.min(...list) - 2, Math.max(...list) + 2));
  const each = (name) => settings.map((setting) => setting[name]);
  const make = (more) => {
    const f = interpn(lists, values, {
      k: each('k'),
      period: each('period'),
      extrapolate: each('extrapolate'),
      ...more,
    });
    return derivative ? f.derivative(derivative) : f;
  };
  const axes = lists.map((list, axis) => listedAxis(list, settings[axis]));
  for (const [i, got] of everyWay(make, at).entries()) {
    expectNearOracle(got, oracle(axes, values, pointAt(at, i), { derivative }), derivative ? 1e-11 : 1e-13);
  }
}

describe.each([0, ...ORDERS])('an uneven axis at k=%i', (k) => {
  test.each([1, -1])('matches the oracle in every mode, with direction %i', (direction) => {
    for (const mode of [{}, { extrapolate: 1.5 }, { period: 19 }]) {
      for (const order of [0, 1, 2])
        expectOracle([uneven(k, 13, direction)], [{ k, ...mode }], { derivative: [order] });
    }
    expectOracle([uneven(1, 3, direction)], [{ k, period: 3.5 }], { points: [[0.3, -7.1, 1e7 + 0.2, -1e200]] });
  });

  test('returns stored values on nodes, and copes with any coordinate', () => {
    const [list, values] = [uniform(1, 40, 0, 9).sort(), uniform(2, 40)];
    for (const period of [null, 10]) {
      const make = (options) => interpn([list], values, { k, period, ...options });
      expectSameBits(everyWay(make, [list]), values);
      const ends = period ? [Number.NaN, Number.NaN] : [values[0], values[39]];
      expect([...everyWay(make, [[Number.NaN, -Infinity, Infinity]])]).toEqual([Number.NaN, ...ends]);
    }
  });
});

test.each(ORDERS)('k=%i converges at order k + 1 on a stretched grid', (k) => {
  const xs = uniform(1, 5000, 0, 1);
  const wave = (x) => Math.sin(3 * k * x + 1);
  const error = (cells) => {
    const list = linspace(0, 1, cells + 1).map((u) => u + 0.3 * u * (1 - u));
    return largestError(interpn([list], list.map(wave), { k })(xs), (i) => wave(xs[i]));
  };
  expect(Math.abs(observedOrder(error(100), error(200)) - (k + 1))).toBeLessThan(0.75);
});

test.each([[[1, 3, 3, 3]], [[5, 0, 1, 3]], [[1, 0, 3, 1, 1]], [[1, 1, 0, 1, 3, 1]]])('orders %j compose', (orders) => {
  const lists = orders.map((k, axis) =>
    axis % 2 ? uneven(axis, k + 3, axis === 1 ? -1 : 1) : linspace(0, k + 1, k + 2),
  );
  const settings = orders.map((k, axis) => ({
    k,
    ...[{ period: k + 2 }, { extrapolate: 1 }, {}, { period: 12 }][axis % 4],
  }));
  expectOracle(lists, settings, { count: 7 });
  expectOracle(lists, settings, { count: 3, derivative: orders.map((_, axis) => Number(axis % 3 === 0)) });
});

test('the largest plan works: a gradient with channels and holes, in 6D at k=9', () => {
  const lists = Array(6).fill([0, 1, 2.5]);
  const values = rough(1, 3 ** 6 * 4).with(0, Number.NaN);
  const points = lists.map(() => [0.25, 1.75]);
  const options = { k: 9, period: 4, channels: 4, missing: 'reduce' };
  const [js, wasm] = ['js', 'wasm'].map((backend) =>
    interpn(lists, values, { ...options, backend }).valueAndGradient(...points),
  );
  expect(wasm).toEqual(js);
  const axes = lists.map((list) => listedAxis(list, { k: 3, period: 4 }));
  expectNearOracle(
    js.value[4],
    reducedOracle(
      axes,
      values.filter((_, i) => i % 4 === 0),
      pointAt(points, 1),
    ),
  );
});

test('linear results agree with scipy', () => {
  const { axes, values, points, expected } = JSON.parse(
    readFileSync(new URL('../fixtures/scipy-linear.json', import.meta.url), 'utf8'),
  );
  const results = everyWay((options) => interpn(axes, values, { k: 1, ...options }), points);
  expect(largestError(results, (i) => expected[i])).toBeLessThan(1e-14);
});

test('an uneven axis may extrapolate without practical limit', () => {
  const make = (options) => interpn([[0, 1, 3]], [0, 1, 2], { k: 1, extrapolate: Number.MAX_VALUE, ...options });
  expect([...everyWay(make, [[-1e6, 2, 1e6 + 1]])]).toEqual([-1e6, 1.5, 500_001]);
});

test('epoch milliseconds keep their accuracy at k=9', () => {
  const times = uneven(1, 30).map((t) => 1.7e12 + 1024 * t);
  expectOracle([times], [{ k: 9 }], { points: [uniform(2, 20, times[0], times[29])] });
});

test('the cell is found on an axis whose cells differ by twenty orders of magnitude', () => {
  const list = linspace(-10, 10, 500).map((power) => 10 ** power);
  const xs = uniform(1, 999, -10, 10).map((power) => 10 ** power);
  const results = everyWay(
    (options) =>
      interpn(
        [list],
        list.map((_, i) => i),
        { k: 1, ...options },
      ),
    [xs],
  );
  expectSameBits(
    results.map(Math.floor),
    xs.map((x) => list.findLastIndex((node) => node <= x)),
  );
  expectOracle([list], [{ k: 9 }], { points: [xs.subarray(0, 8)] });
});

describe('even coordinates', () => {
  const values = uniform(1, 19 * 36);
  const points = [uniform(2, 99, -100, 100), uniform(3, 99, -400, 400)];
  const regular = interp2d([90, -180], [-90, 180], [-10, 10], values, { k: 5, periodic: [false, true] });
  const options = { k: 5, period: [null, 360] };

  test('dispatch to the kernels of interp2d', () => {
    const f = interpn([Int16Array.from(linspace(90, -90, 19), Math.round), linspace(-180, 170, 36)], values, options);
    expect(f.kernel).toEqual(regular.kernel);
    expectSameBits(f(...points), regular(...points));
  });

  test('may repeat the seam, whose second copy is not read', () => {
    const repeated = Float64Array.from({ length: 19 * 37 }, (_, i) =>
      i % 37 === 36 ? Number.NaN : values[i - Math.floor(i / 37)],
    );
    const make = (more) => interpn([linspace(90, -90, 19), linspace(-180, 180, 37)], repeated, { ...options, ...more });
    expect(make().kernel).toEqual(regular.kernel);
    expectSameBits(everyWay(make, points), regular(...points));
  });

  test('are even to within the rounding of their own type', () => {
    const name = (list, more) => interpn([list], list, more).kernel.name;
    const single = Float32Array.from(linspace(0.05, 359.95, 3600));
    expect(name(single)).toBe('interp1dK3Bounded');
    expect(name(single, { period: 360 })).toBe('interp1dK3Periodic');
    expect(name(Float64Array.from(single))).toBe('interp1dK3Bounded');
    expect(name(Float64Array.from(single, (x) => x + 1e-9))).toBe('composed(k3 uneven bounded)');
    expect(name(single.with(9, 0.951))).toBe('composed(k3 uneven bounded)');
    expect(name(linspace(1.7e12, 1.7e12 + 9e6, 10).with(4, 1.7e12 + 4e6 + 1))).toBe('composed(k3 uneven bounded)');
  });

  test('are uneven if the gap across the seam is wider', () => {
    expectOracle([linspace(0, 300, 11)], [{ k: 3, period: 360 }], { points: [[310, 355, -1, 20]] });
  });
});

test('a repeated seam works on an uneven outer axis', () => {
  const lists = [
    [0, 1, 3, 4.5],
    [0, 1, 2, 3],
  ];
  const values = rough(1, 16);
  const points = mesh([
    [-0.5, 2, 5, 6],
    [0.5, 2.5],
  ]);
  const make = (options) =>
    interpn([[...lists[0], 6], lists[1]], [...values, null, null, null, null], { period: [6, null], ...options });
  expectSameBits(everyWay(make, points), interpn(lists, values, { period: [6, null] })(...points));
});

describe('k=0', () => {
  test.each([[[0, 2, 4]], [[4, 2, 0]], [[0, 2, 4, 9]], [[9, 4, 2, 0]]])(
    'gives a tie on %j to the higher coordinate',
    (list) => {
      expect([...everyWay((options) => interpn([list], list, { k: 0, ...options }), [[1, 3, 0.99, -5]])]).toEqual([
        2, 4, 0, 0,
      ]);
    },
  );

  test('allows an axis of length 1, in the other constructors too', () => {
    const values = sample([[5], [0, 1]], (_, y) => 10 + y);
    const make = (options) => interpn([[5], [0, 1]], values, { k: [0, 1], ...options });
    expect([
      ...everyWay(make, [
        [5, -99],
        [0.5, 0.25],
      ]),
    ]).toEqual([10.5, 10.25]);
    expect(make({ outside: -1 })(5.1, 0)).toBe(-1);
    expect(interp2d([5, 0], [5, 1], [1, 1], values, { k: 0 })(7, 0.6)).toBe(11);
  });
});
