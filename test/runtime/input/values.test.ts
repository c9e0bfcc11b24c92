// Values as files hold them: with rounded markers, merged axes, planes and packing.
import { interp1d, interp2d, interp3d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { everyWay, expectSameBits, largestError, mesh, rough, uniform } from '../../support/grids.js';

const LARGEST = 3.4028234663852886e38;
const rows = (data, count) =>
  Array.from({ length: count }, (_, i) => data.slice((i * data.length) / count, ((i + 1) * data.length) / count));

describe.each([Array, Float64Array, Float32Array])('in $name', (Type) => {
  const isMissing = (stored, noData) => {
    const make = (options) =>
      interp2d([0, 0], [1, 2], [1, 1], Type.of(1, 2, stored, 1, 2, 3), { k: 1, noData, ...options });
    const [clean, beside] = everyWay(make, [
      [0, 0],
      [0.5, 1.5],
    ]);
    expect(clean).toBe(1.5);
    expect(Number.isNaN(make().onGrid([0, 1], [0.5, 1.5])[1])).toBe(Number.isNaN(beside));
    return Number.isNaN(beside);
  };

  test.each([
    [9.96921e36, 9.96921e36],
    [Math.fround(9.96921e36), 9.96921e36],
    [9.96921e36, Math.fround(9.96921e36)],
    [Math.fround(-999.9), -999.9],
    [-1e8, -99999999],
    [-LARGEST, -3.4e38],
    [-3.4e38, -3.4e38],
    [Math.fround(-3.4e38), -3.4e38],
    [-LARGEST, -3.40282e38],
    [LARGEST, 3.402823e38],
  ])('%d is the marker %d', (stored, noData) => expect(isMissing(stored, noData)).toBe(true));

  test.each([
    [9.9692e36, 9.96921e36],
    [-9999.001, -9999],
    [LARGEST, -3.4e38],
    [0, null],
  ])('%d is not the marker %s', (stored, noData) => expect(isMissing(stored, noData)).toBe(false));
});

test.each([Int32Array, Float64Array, Array])('the neighbour of an integer marker in $name is data', (Type) => {
  expect(interp1d(0, 0, 1, Type.of(2 ** 24), { noData: 2 ** 24 + 1 })(0)).toBe(2 ** 24);
});

test.each([1, 3])("with 'reduce' at k=%i, a node beside an infinite one keeps its value", (k) => {
  const line = [1, 2, Infinity, -Infinity, 5];
  const values = [0, 1, 2, 3].map((row) => line.map((value) => value + row));
  const make = (options) => interp2d([0, 0], [3, 4], [1, 1], values, { k, missing: 'reduce', ...options });
  const lists = [
    [0, 1, 2, 3],
    [0, 1, 2, 3, 4],
  ];
  expect([...everyWay(make, mesh(lists))]).toEqual(values.flat());
  expect([...make().onGrid(...lists)]).toEqual(values.flat());
});

describe('on a grid of 4 x 5 x 6', () => {
  const make = (values, options) => interp3d([0, 0, 0], [3, 4, 5], [1, 1, 1], values, options);
  const points = [3, 4, 5].map((end) => uniform(end, 30, -0.3, end));
  const [u, v] = [1, 2].map((seed) => rough(seed, 120, -99, 99).map((x) => Math.round(x) + 0));
  const interleaved = Float64Array.from({ length: 240 }, (_, i) => [u, v][i % 2][i >> 1]);

  test.each([[[4, 30]], [[20, 6]], [[1, 120]], [[1, 4, 1, 5, 6, 1]]])('the shape %j is read', (shape) => {
    expectSameBits(make({ data: u, shape })(...points), make(u)(...points));
  });

  test.each([[[30, 4]], [[5, 24]], [[1, 6, 5, 4]], [[2, 60]]])('the shape %j is refused', (shape) => {
    expect(() => make({ data: u, shape })).toThrow(/Expected the shape \[4, 5, 6\]/);
  });

  test.each(
    Object.entries({
      'a list of arrays': [u, Int16Array.from(v)],
      'nested arrays': [rows([...u], 4), rows([...v], 20)],
      'shaped arrays': [u, v].map((data) => ({ data, shape: [4, 5, 6] })),
      'one flat array': Float32Array.of(...u, ...v),
      'one shaped array': { data: [...u, ...v], shape: [1, 2, 4, 30] },
    }),
  )('planes as %s give interleaved results', (_, planes) => {
    const options = { channels: 2, noData: v[50], missing: 'reduce' };
    expectSameBits(make(planes, { ...options, planar: true })(...points), make(interleaved, options)(...points));
  });

  test.each([
    [[0.25, 0.25], [273, 273], { scale: 0.25, offset: 273 }],
    [[-2, 0.5], [0, 7], { scale: [-2, 0.5], offset: [0, 7] }],
  ])('packed values are stored * %j + %j', (scales, offsets, packing) => {
    const shared = { channels: 2, outside: -1, missing: 'reduce' };
    const noData = u[7];
    const plain = interleaved.map((x, i) => (x === noData ? Number.NaN : x * scales[i % 2] + offsets[i % 2]));
    for (const derivative of [
      [0, 0, 0],
      [0, 1, 0],
    ]) {
      const packed = (options) =>
        make(Int16Array.from(interleaved), { ...shared, ...packing, noData, ...options }).derivative(derivative);
      const unpacked = make(plain, shared).derivative(derivative);
      const near = (results) => [...results].map((x) => (Number.isNaN(x) ? x : expect.closeTo(x, 9)));
      const lists = points.map((list) => list.subarray(0, 6));
      expect([...everyWay(packed, points)]).toEqual(near(unpacked(...points)));
      expect([...packed().onGrid(...lists)]).toEqual(near(unpacked(...mesh(lists))));
    }
  });
});

test('packing leaves the tables of an uneven axis alone, and the gradient without the offset', () => {
  const f = interpn([[0, 1, 3, 7]], Float32Array.of(0, 1, 9, 49), { scale: 2, offset: 5 });
  const { value, gradient } = f.valueAndGradient(2);
  expect(largestError([value, ...gradient], (i) => [13, 8][i])).toBeLessThan(1e-12);
});
