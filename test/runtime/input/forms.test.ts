import { runInNewContext } from 'node:vm';
import { interp1d, interp2d, interp3d } from 'fast-interp';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, rough, uniform } from '../../support/grids.js';

const [ROWS, COLUMNS] = [5, 24];
const clean = rough(1, ROWS * COLUMNS, 0, 100).map(Math.round);
const rows = (data, Row = Array) =>
  Array.from({ length: ROWS }, (_, i) => Row.from(data.subarray(i * COLUMNS, (i + 1) * COLUMNS)));
const transposed = (data) => data.map((_, i) => data[(i % ROWS) * COLUMNS + Math.floor(i / ROWS)]);
const shape = [ROWS, COLUMNS];

const FORMS = {
  ...Object.fromEntries(
    [
      Float32Array,
      Int8Array,
      Uint8Array,
      Uint8ClampedArray,
      Int16Array,
      Uint16Array,
      Int32Array,
      Uint32Array,
      Array,
      Buffer,
    ].map((Type) => [Type.name, (data) => Type.from([...data])]),
  ),
  BigInt64Array: (data) => BigInt64Array.from(data, BigInt),
  'another realm': (data) => runInNewContext('Float64Array.from(data)', { data }),
  "another realm's nested arrays": (data) => runInNewContext('JSON.parse(text)', { text: JSON.stringify(rows(data)) }),
  'shared memory': (data) => Object.assign(new Float64Array(new SharedArrayBuffer(data.byteLength)), data),
  'a resizable buffer': (data) =>
    Object.assign(new Float64Array(new ArrayBuffer(data.byteLength, { maxByteLength: 9999 })), data),
  'a subarray': (data) => Float64Array.of(7, 7, 7, ...data, 7).subarray(3, -1),
  'nested arrays': rows,
  'frozen nested arrays': (data) => Object.freeze(rows(data).map(Object.freeze)),
  'typed rows': (data) => rows(data, Float32Array),
  '{ data, shape }': (data) => ({ data, shape }),
  '{ data, shape } with a plain array': (data) => ({ data: [...data], shape: Int32Array.from(shape) }),
  'an offset': (data) => ({ data: Float64Array.of(9, 9, ...data, 9), shape, offset: 2 }),
  fortranOrder: (data) => ({ data: transposed(data), shape, fortranOrder: true }),
  'a transposed ndarray': (data) => ndarray(transposed(data), [COLUMNS, ROWS]).transpose(1, 0),
  'a reversed ndarray': (data) => ndarray(data.toReversed(), shape).step(-1, -1),
  'a window of an ndarray': (data) =>
    ndarray(Float64Array.from(rows(data).flatMap((row) => [1, ...row, 2])), [ROWS, COLUMNS + 2])
      .lo(0, 1)
      .hi(ROWS, COLUMNS),
};

describe.each(BACKENDS)('on the %s back end', (backend) => {
  const make = (values, options = {}) => interp2d([0, 0], [100, 115], [25, 5], values, { backend, ...options });
  const [xs, ys] = [uniform(2, 101, -5, 105), uniform(3, 101, -5, 120)];
  const f = make(clean);
  const want = f(xs, ys);

  test.each(Object.entries(FORMS))('values as %s give the same bits', (_, form) => {
    expectSameBits(make(form(clean))(xs, ys), want);
    expectSameBits(make(form(clean), { copy: true })(xs, ys), want);
  });

  test.each(Object.entries(FORMS))('points as %s give the same bits', (_, form) => {
    const other = clean.toReversed();
    expectSameBits(f(form(clean), form(other), new Float64Array(clean.length)), f(clean, other));
  });

  test('shaped points give results of their shape and form', () => {
    const flat = f(clean, 40);
    expect(f([...clean], 40)).toEqual(flat);
    expect(f(rows(clean), 40)).toEqual(rows(flat));
    expect(f(rows(clean, Float32Array), 40)).toEqual(rows(flat, Float64Array));
    expect(f({ data: clean, shape }, 40)).toEqual({ data: flat, shape });
    expect(f(FORMS.fortranOrder(clean), 40)).toEqual({ data: flat, shape, fortranOrder: false });
    expect(f(FORMS['a transposed ndarray'](clean), 40)).toEqual({ data: flat, shape, stride: [COLUMNS, 1], offset: 0 });
  });

  test('a number beside arrays is broadcast, and no points give no results', () => {
    expectSameBits(
      f(33, ys),
      f(
        ys.map(() => 33),
        ys,
      ),
    );
    expect(f([], [])).toEqual(new Float64Array(0));
    expect(f([[], []], 1)).toEqual([[], []]);
  });

  test('null is NaN in values and in points', () => {
    const g = interp1d(0, 3, 1, [null, 1, 2, 3], { k: 1, backend });
    expect([...g([0.5, 2.5, null])]).toEqual([Number.NaN, 2.5, Number.NaN]);
  });

  test('integer data gives fractional results, and large integers keep their digits', () => {
    expect(interp1d(0, 1, 1, Uint8Array.of(0, 255), { k: 1, backend })([0.5])[0]).toBe(127.5);
    expect(interp1d(0, 1, 1, Int32Array.of(2 ** 30 + 1, 0), { k: 1, backend })([0])[0]).toBe(2 ** 30 + 1);
  });

  test.each([Float64Array, Float32Array])('a contiguous $name is read in place, unless it is copied', (Type) => {
    const values = Type.from(clean);
    const [live, shaped, snapshot] = [make(values), make(ndarray(values, shape)), make(values, { copy: true })];
    for (const g of [live, shaped, snapshot]) g(xs, ys);
    values.set(values.map((value) => 2 * value));
    for (const g of [live, shaped])
      expectSameBits(
        g(xs, ys),
        want.map((value) => 2 * value),
      );
    expect(live(xs[0], ys[0])).toBe(2 * want[0]);
    expectSameBits(snapshot(xs, ys), want);
  });

  test('out is filled and returned, in either precision', () => {
    for (const out of [new Float64Array(101), new Float32Array(101), runInNewContext('new Float64Array(101)')]) {
      expect(f(xs, ys, out)).toBe(out);
      expectSameBits(out, out.constructor.from(want));
    }
    expect(f(xs[0], ys[0], new Float64Array(1))[0]).toBe(want[0]);
  });

  describe('out may share memory', () => {
    const length = 100_001;
    const many = uniform(4, length, 0, 100);
    const results = f(many, 50);

    test.each([0, 1, -1])('with the points, shifted by %i', (shift) => {
      const memory = new Float64Array(length + 2);
      memory.set(many, 1);
      expectSameBits(f(memory.subarray(1, -1), 50, memory.subarray(1 + shift, 1 + shift + length)), results);
    });

    test('with points that run backwards through it', () => {
      const data = many.toReversed();
      expectSameBits(f(ndarray(data).step(-1), 50, data), results);
    });

    test('with the values', () => {
      const values = many.slice();
      const g = interp1d(0, 100, 0.001, values, { backend });
      const before = g(many);
      expectSameBits(g(many, values), before);
    });
  });
});

test('3D values may be nested, and per-axis options may be 0 and 1', () => {
  const nested = [0, 1].map((x) => [0, 1, 2].map((y) => [0, 1].map((z) => 100 * x + 10 * y + z)));
  const f = interp3d([0, 0, 0], Float64Array.of(1, 3, 1), [1, 1, 1], nested, {
    k: 1,
    periodic: [0, 1, 0],
    extrapolate: [true, 0, false],
  });
  expect(f(1.5, 3.5, 2)).toBe(156);
});
