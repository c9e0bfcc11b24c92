import { cellMeans, interp1d, interp2d, interp3d, interpn, monotone, smooth, spline } from 'fast-interp';
import { resize } from 'fast-interp/warp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSame, expectSameBits, linspace, mesh, product, rough, tabulate } from '../../support/grids.js';
import { scenario } from '../../support/process.js';

const line = (values, options) => interp1d(0, values.length - 1, 1, values, options);

test.each([
  ['doubling repeats the edge', [0, 100], { k: 1, outside: Number.NaN, extrapolate: 2 }, [0, 25, 75, 100]],
  ['stripes do not alias', [0, 100, 0, 100, 0, 100], { k: 0, outside: 'throw' }, [50, 50, 50]],
  ['pixels count by their area', [30, 60, 90], { k: 0 }, [40, 80]],
  ['a mean takes in the repeated edge', [0, 80], { k: 1, outside: -1 }, [40]],
  ['ties go to the higher coordinate', [1, 2], { k: 0 }, [1, 2, 2]],
  ['one node is repeated', [7], {}, [7, 7, 7]],
  ['ghost nodes are no pixels', [9, 1, 2, 3, 9], { interiorOnly: true }, [1, 2, 3]],
  ['no pixel is no result', [1, 2], { k: 1 }, []],
])('%s', (_, values, options, want) => {
  expect([...resize(line(values, options), [want.length])].map((x) => +x.toFixed(9))).toEqual(want);
});

test('a periodic axis covers one period, and has no edge', () => {
  const f = interp1d(0, 360, 90, [0, 40, 80, 120], { k: 1, periodic: true });
  expect([...resize(f, [8])]).toEqual([30, 10, 30, 50, 70, 90, 110, 90]);
  expectSame(resize(f, [2]), [30, 90]);
  expectSame(resize(f, [1]), [60]);
});

test.each([0, 1, 3, 9])('the same size changes no bit at k=%i, on untidy axes', (k) => {
  const values = rough(k, 13 * 11);
  const f = interp2d([0.1, 1e9 + 0.3], [1.3, 1e9 - 0.7], [0.1, -0.1], values, { k, outside: Number.NaN });
  expectSame(resize(f, [13, 11]), values, Number.MIN_VALUE);
});

/** The same grid in pixels, pixel by pixel, with a number or two edges on each axis. Outside it is clamped. */
function byCellMeans(f, nodes, shape) {
  const pixels = mesh(shape.map((length) => tabulate(length, (index) => index)));
  const placeOf = (axis, pixel) => (pixel * nodes[axis]) / shape[axis] - 0.5;
  const cellOf = (axis, pixel) =>
    shape[axis] < nodes[axis] ? [placeOf(axis, pixel), placeOf(axis, pixel + 1)] : placeOf(axis, pixel + 0.5);
  return Array.from(pixels[0], (_, at) => [
    ...cellMeans(f, ...pixels.map((list, axis) => cellOf(axis, list[at]))),
  ]).flat();
}

describe.each([
  { k: 0 },
  { k: 1, channels: 4 },
  { k: 3, channels: 3, scale: [1, 2, 3], offset: 5 },
  { k: [5, 1, 0] },
  { k: 3, method: smooth },
  { k: 3, method: spline },
  { k: [3, 0, 0], method: monotone },
  { k: 3, noData: 0.5 },
  { k: 3, noData: 0.5, missing: 'reduce', channels: 2 },
])('with %o', (features) => {
  test.each([
    { nodes: [9], shape: [4] },
    { nodes: [9], shape: [20] },
    { nodes: [9, 11], shape: [14, 4] },
    { nodes: [9, 11], shape: [2, 17] },
    { nodes: [9, 11], shape: [7, 10] },
    { nodes: [8, 6, 7], shape: [3, 10, 4] },
  ])('$nodes to $shape is sampled or averaged axis by axis', ({ nodes, shape }) => {
    const options = { ...features, k: features.k.slice?.(0, nodes.length) ?? features.k };
    const values = rough(3, product(nodes) * (options.channels ?? 1)).map((value, at) => (at % 37 === 5 ? 0.5 : value));
    for (const isPeriodic of [false, true]) {
      const periodOf = (cell) => nodes.map((count, axis) => (isPeriodic && axis === 0 ? count * cell : null));
      const inPixels = nodes.map((count) => linspace(0, count - 1, count));
      const want = byCellMeans(interpn(inPixels, values, { ...options, period: periodOf(1) }), nodes, shape);
      const untidy = nodes.map((count) => linspace(4.1, 4.1 + 0.3 * (count - 1), count));
      const own = { ...options, period: periodOf(0.3), outside: 'throw', extrapolate: 2 };
      const [js, wasm] = BACKENDS.map((backend) => resize(interpn(untidy, values, { ...own, backend }), shape));
      expectSame(js, want);
      expectSameBits(wasm, js);
    }
  });
});

test('a descending axis keeps its order, and a slope is repeated at the edge', () => {
  const f = interp1d(3, 0, -1, [9, 4, 1, 0]);
  expectSame(
    resize(f, [8]),
    [3, 2.75, 2.25, 1.75, 1.25, 0.75, 0.25, 0].map((x) => x * x),
  );
  expectSame(resize(f.derivative(1), [8]), [6, 5.5, 4.5, 3.5, 2.5, 1.5, 0.5, 0]);
  expectSame(resize(f.derivative(1), [2]), [(0.5 * 6 + 9 - 2.25) / 2, 2.25 / 2]);
});

test('a region that is stored in two runs is one picture', () => {
  const f = interpn([[0, 10, 340, 350]], [3, 4, 1, 2], { k: 1, wrap: 360 });
  expectSame(resize(f, [8]), [1, 1.25, 1.75, 2.25, 2.75, 3.25, 3.75, 4]);
  expectSame(resize(f, [1]), [2.5]);
});

test.each([spline, monotone])('$name takes even axes of three nodes, and refuses uneven ones', (method) => {
  const f = interpn([[5, 3, 1]], [10, 20, 30], { method, extrapolate: 1 });
  expectSame(resize(f, [6]), [10, 12.5, 17.5, 22.5, 27.5, 30]);
  expectSame(resize(f, [2]), [40 / 3, 80 / 3]);
  expect(() => resize(interpn([[5, 3, 2]], [10, 20, 30], { method }), [6])).toThrow('axis 0 is uneven');
});

test('monotone enlarges along two cubic axes, but has no means there', () => {
  const f = interp2d([0, 0], [4, 5], [1, 1], rough(1, 30), { method: monotone });
  expectSame(resize(f, [10, 6]), f.onGrid(linspace(-0.25, 4.25, 10), linspace(0, 5, 6)));
  expect(() => resize(f, [10, 3])).toThrow('monotone is not linear in the values');
});

test('out may be of any type, or the values themselves', () => {
  const values = Float64Array.from({ length: 600 * 600 }, (_, at) => 0.25 + (at % 600));
  const f = interp2d([0, 0], [599, 599], [1, 1], values, { k: 0 });
  expect(resize(f, [1, 2], { out: new BigInt64Array(2) })).toEqual(BigInt64Array.of(150n, 450n));
  expect(resize(f, [1, 2], { out: new Uint8ClampedArray(2) })).toEqual(Uint8ClampedArray.of(150, 255));
  const want = resize(f, [1200, 300]);
  expect(resize(f, [1200, 300], { out: values })).toBe(values);
  expectSameBits(values, want);
});

const square = interp2d([0, 0], [3, 3], [1, 1], rough(1, 16));

test.each([
  [
    interpn(
      [
        [0, 1],
        [0, 1, 3],
      ],
      rough(1, 6),
      { k: 1 },
    ),
    [2, 2],
    {},
    /axis 1 is uneven/,
  ],
  [interpn(Array(4).fill([0, 1]), rough(1, 16), { k: 1 }), [2, 2], {}, /1 to 3 axes, got one of 4/],
  [square, [4], {}, /a length for each axis of f \(2\)/],
  [interp3d([0, 0, 0], [1, 1, 1], [1, 1, 1], rough(1, 8), { k: 1 }), [2, 2], {}, /each axis of f \(3\)/],
  [square, [2, -2], {}, /shape\[1\] must be an integer/],
  [square, [2, 3], {}, /out must be of length 6/],
  [square, [2, 2], { fill: 1 }, /Unknown option "fill"/],
  [Math.sin, [2, 2], {}, /f must be an interpolator/],
])('bad input is refused before anything is written: %#', (f, shape, options, message) => {
  const out = new Uint8Array(4).fill(77);
  expect(() => resize(f, shape, { out, ...options })).toThrow(message);
  expect(out).toEqual(new Uint8Array(4).fill(77));
});

// The line would take 200 MB as doubles. Its spent tables of weights wait for the collector, which varies.
test.each([
  ['enlarging', 100],
  ['shrinkingWithHoles', 100],
  ['longLine', 180],
])('%s holds no image of doubles', async (name, most) => {
  const { megabytes, isRight } = await scenario('resize', name);
  expect(isRight).toBe(true);
  expect(megabytes).toBeLessThan(most);
});

test("where no axis shrinks, 'reduce' lowers the order as it does for a point", () => {
  const cubes = Array.from({ length: 12 }, (_, node) => (node === 6 ? Number.NaN : node ** 3));
  const f = line(cubes, { k: 5, missing: 'reduce' });
  expect(resize(f, [24])[7]).toBeCloseTo(3.25 ** 3, 9);
  expectSame(resize(f.derivative(1), [12]), f.derivative(1)(linspace(0, 11, 12)));
});
