// Times in the wrong unit, and each of Arrow's types.
import * as arrow from 'apache-arrow';
import { cellMeans, integrate, interp1d, interp2d, interpn } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { everyWay } from '../../support/grids.js';

const NOT_A_TIME = -(2n ** 63n);
const raw = (type, data, length = data.length) => arrow.makeVector(arrow.makeData({ type, data, length }));
const nanoseconds = (list) => raw(new arrow.TimestampNanosecond(), BigInt64Array.from(list));
const listOf = (type) => new arrow.Field('item', type, true);

describe.each(Object.entries({ seconds: 1n, microseconds: 1_000_000n, nanoseconds: 1_000_000_000n }))(
  'a time that would fit in %s is refused',
  (unit, perSecond) => {
    const seconds = [0n, 100n, 200n, 300n].map((second) => 1_700_000_000n + second);
    const dates = seconds.map((second) => new Date(1000 * Number(second)));
    const counts = seconds.map((second) => second * perSecond);
    const timestamps = nanoseconds(seconds.map((second) => second * 1_000_000_000n));

    test.each([
      ['a Date on bigints', counts, dates],
      ['a Date on numbers', counts.map(Number), dates],
      ['a bigint on Dates', dates, counts],
      ['a bigint on timestamps', timestamps, counts],
    ])('%s', async (_, axis, times) => {
      const f = interpn([axis], [1, 2, 3, 4], { outside: Number.NaN });
      const out = new Float64Array(50_000);
      const late = [...Array(49_999).fill(Number(axis[0] ?? axis.get(0))), times[3]];
      for (const call of [
        () => f(times[0]),
        () => f(times),
        () => f(late, out),
        () => f.onGrid(times),
        () => f.atPoints([[times[1]]]),
        () => cellMeans(f, times),
        () => integrate(f, times[2]),
      ]) {
        expect(call).toThrow(new RegExp(`(as|in) ${unit}`));
      }
      expect(out.every((value) => value === 0)).toBe(true);
      await expect(f.evaluateAsync(times)).rejects.toThrow(unit);
    });
  },
);

test('a time that fits in no unit is just outside', () => {
  const f = interp1d(new Date(1.7e12), new Date(1.8e12), 1e11, [1, 2], { k: 1 });
  expect([...f([new Date(0), 1_900_000_000_000n])]).toEqual([1, 2]);
});

test('"not a time" is NaN as a point, and refused in an axis', () => {
  const f = interpn([[0n, 10n]], [0, 1], { k: 1 });
  expect([...everyWay(() => f, [BigInt64Array.of(NOT_A_TIME, 5n)])]).toEqual([Number.NaN, 0.5]);
  expect(f(nanoseconds([NOT_A_TIME]))[0]).toBeNaN();
  for (const axis of [[NOT_A_TIME, 0n], nanoseconds([0n, NOT_A_TIME])]) {
    expect(() => interpn([axis], [0, 1], { k: 1 })).toThrow(/not a time/);
  }
  expect(() => interp1d(NOT_A_TIME, 0n, 1, [0])).toThrow(/not a time/);
});

test.each([1000n, 100n, 1n])('timestamps %s ns apart keep their differences, in milliseconds', (step) => {
  const times = (counts) => nanoseconds(counts.map((count) => 1_700_000_000_000_999_123n + step * count));
  const f = interpn([times([0n, 10n, 20n, 40n])], [0, 10, 20, 40], { k: 1, outside: -1 });
  expect([...f(times([6n, 33n, 41n]))]).toEqual([expect.closeTo(6, 9), expect.closeTo(33, 9), -1]);
  expect(f.derivative(1)(times([6n]))[0] * Number(step)).toBeCloseTo(1e6, 3);
});

test("Arrow's dates and coarse timestamps count milliseconds", () => {
  const axes = [
    raw(new arrow.DateDay(), Int32Array.of(0, 2)),
    raw(new arrow.TimestampSecond(), BigInt64Array.of(0n, 172800n)),
  ];
  for (const axis of axes) expect(interpn([axis], [0, 2], { k: 1 })(new Date('1970-01-02'))).toBe(1);
});

test('decimals and dictionaries are read as their numbers', () => {
  const words = Int32Array.of(7, 0, 0, 0, -25, -1, -1, -1, 0, 1, 0, 0);
  const decimals = raw(new arrow.Decimal(1, 20, 128), new Uint32Array(words.buffer), 3);
  const type = new arrow.Dictionary(decimals.type, new arrow.Int8());
  const coded = arrow.makeVector(arrow.makeData({ type, data: Int8Array.of(1, 2), length: 2, dictionary: decimals }));
  for (const values of [decimals.slice(1), coded]) {
    expect([...interp1d(0, 1, 1, values, { k: 0 })([0, 1])]).toEqual([-2.5, 429496729.6]);
  }
});

test.each([
  ['Interval', () => raw(new arrow.IntervalDayTime(), Int32Array.of(1, 2, 3, 4), 2)],
  ['Binary', () => arrow.vectorFromArray([Uint8Array.of(1), Uint8Array.of(2)], new arrow.Binary())],
  ['FixedSizeBinary', () => raw(new arrow.FixedSizeBinary(1), Uint8Array.of(1, 2))],
  ['Utf8', () => arrow.vectorFromArray(['1', '2'])],
  ['Bool', () => arrow.vectorFromArray([true, false])],
  ['Struct', () => arrow.vectorFromArray([{ x: 1 }, { x: 2 }])],
])('a vector of the type %s is refused by name', (name, make) => {
  expect(() => interp1d(0, 1, 1, make(), { k: 1 })).toThrow(new RegExp(`Arrow vector of the type .*${name}`));
});

test.each([
  [arrow.Float16, -9999, -9999, true],
  [arrow.Float32, 2 ** 24 + 1, 2 ** 24 + 1, true],
  [arrow.Int32, -1e8, -99999999, false],
  [arrow.Int32, -99999999, -99999999, true],
])('in $0.name, whether $1 is the marker $2 does not depend on nulls', (Type, stored, noData, isMissing) => {
  for (const other of [1, null]) {
    const f = interp1d(0, 1, 1, arrow.vectorFromArray([stored, other], new Type()), { k: 0, noData });
    expect(Number.isNaN(f(0))).toBe(isMissing);
  }
});

test('a null row of points gives NaN', () => {
  const f = interp2d([0, 0], [1, 1], [1, 1], [0, 1, 2, 3], { k: 1 });
  const rows = [null, [1, 0.5], null];
  const types = [new arrow.FixedSizeList(2, listOf(new arrow.Float64())), new arrow.List(listOf(new arrow.Float32()))];
  for (const points of [rows, ...types.map((type) => arrow.vectorFromArray(rows, type))]) {
    expect([...f.atPoints(points)]).toEqual([Number.NaN, 2.5, Number.NaN]);
    if (points !== rows) expect([...f.atPoints(points.slice(2))]).toEqual([Number.NaN]);
  }
});
