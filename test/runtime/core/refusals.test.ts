import * as main from 'fast-interp';
import * as light from 'fast-interp/light';
import { describe, expect, test } from 'vitest';

const values = new Float64Array(5 * 7);
const rows = (count, length) => Array.from({ length: count }, () => Array(length).fill(1));

/** Each of these gives an action for an entry: the constructor with other arguments, or a call. */
const making =
  (changed) =>
  ({ interp2d }) =>
    interp2d(...Object.assign([[0, 0], [4, 6], [1, 1], values], changed));
const withValues = (given) => making({ 3: given });
const withOptions = (options) => making({ 4: options });
const calling =
  (...args) =>
  (entry) =>
    making({})(entry)(...args);

describe('both entries refuse', () => {
  test.each([
    ['a number as a in 2D', making({ 0: 0 }), TypeError, /an array as a, got number/],
    ['an array as a in 1D', ({ interp1d }) => interp1d([0], 34, 1, values), TypeError, /a number in a, got object/],
    ['three bounds in 2D', making({ 1: [4, 6, 1] }), RangeError, /each axis \(2\) in b, got 3/],
    ['text in h', making({ 2: [1, '1'] }), TypeError, /a number in h, got string/],
    ['a bound that is not finite', making({ 1: [4, Infinity] }), RangeError, /finite number in b, got Infinity/],
    ['an h of 0', making({ 2: [0, 1] }), RangeError, /whole number of cells .* axis 0, got Infinity/],
    ['an h of the wrong sign', making({ 2: [1, -1] }), RangeError, /whole number of cells .* axis 1, got -6/],
    ['an h that does not fit', making({ 2: [1, 0.7] }), RangeError, /whole number of cells .* axis 1, got 8.57/],
    ['too few nodes', withOptions({ k: 5 }), RangeError, /at least 6 nodes on axis 0, got 5/],
    ['an empty axis', making({ 1: [0, 6], 4: { periodic: true } }), RangeError, /at least 1 nodes on axis 0, got 0/],
    ['a grid past the limit', making({ 1: [1e5, 1e5] }), RangeError, /under 2\^31 values/],
    ['no values', withValues(undefined), TypeError, /array as values, got undefined/],
    ['a DataView', withValues(new DataView(values.buffer)), TypeError, /array as values, got DataView/],
    ['too few values', withValues(values.subarray(1)), RangeError, /5 x 7 values from a, b and h, got 34/],
    ['a repeated periodic end', withOptions({ periodic: [0, 1] }), RangeError, /5 x 6 values .* got 35/],
    ['transposed values', withValues(rows(7, 5)), RangeError, /values to have length 5.*got 7/],
    ['ragged rows', withValues(rows(5, 7).with(4, [1])), RangeError, /values\[4\] to have length 7.*got 1/],
    ['a number as a row', withValues(rows(5, 7).with(3, 1)), TypeError, /a row as values\[3\], got number/],
    ['a row as a number', withValues([...values].with(2, [1])), TypeError, /element 2 of values, got object/],
    ['a hole in the values', withValues(Array(35)), TypeError, /element 0 of values, got undefined/],
    ['k as the options', withOptions(3), TypeError, /an object of options, got number/],
    ['null as the options', withOptions(null), TypeError, /an object of options/],
    ['an even k', withOptions({ k: 2 }), RangeError, /one of 0, 1, 3, 5, 7, 9 as k, got 2/],
    ['true as k', withOptions({ k: true }), TypeError, /a number in k, got boolean/],
    ['null as k', withOptions({ k: null }), TypeError, /a number in k/],
    ['a period as periodic', withOptions({ periodic: 360 }), RangeError, /one of 0, 1 as periodic, got 360/],
    ['too short an option', withOptions({ interiorOnly: [true] }), RangeError, /\(2\) in interiorOnly, got 1/],
    ['negative extrapolation', withOptions({ extrapolate: [0, -1] }), RangeError, /extrapolate of 0 or more, got -1/],
    [
      'no index before a list',
      ({ interp1d }) => interp1d(0, 34, 1, values)(1, 0.5, [1]),
      TypeError,
      /at most 2 arguments/,
    ],
    ['a missing coordinate', calling(1), TypeError, /array as y, got undefined/],
    ['text as a coordinate', calling('1', 2), TypeError, /array as x, got string/],
    ['text among the points', calling([1, '2'], 2), TypeError, /element 1 of x, got string/],
    ['a coordinate too many', calling(1, 2, 3), TypeError, /Float32Array as out, got number/],
    ['an argument after out', calling(1, 2, undefined, 4), TypeError, /at most 3 arguments/],
    ['a plain array as out', calling([1], [1], [0]), TypeError, /Float32Array as out/],
    ['unequal arrays', calling([1, 2], [1, 2, 3]), RangeError, /one length .* got 2,3/],
    ['an out of another length', calling([1, 2], 1, new Float64Array(3)), RangeError, /one length .* got 2,2,3/],
  ])('%s', (_, action, Type, message) => {
    expect(() => action(main)).toThrow(Type);
    expect(() => action(light)).toThrow(Type);
    expect(() => action(light)).toThrow(message);
  });
});

describe('the light entry names the main one for', () => {
  const options = {
    method: main.smooth,
    wrap: 360,
    backend: 'js',
    copy: true,
    channels: 1,
    planar: false,
    scale: 2,
    offset: 1,
    outside: 'throw',
    missing: 'reduce',
    noData: -1,
  };

  test.each([
    ...Object.entries(options).map(([name, value]) => [name, withOptions({ [name]: value }), `no option "${name}"`]),
    ['an inherited option', withOptions(Object.create({ scale: 2 })), 'no option "scale"'],
    ['a k for each axis', withOptions({ k: [1, 3] }), 'one k for all axes, got 1,3'],
    ['an axis of one node beside a cubic', making({ 1: [0, 34] }), 'one k for all axes, got 0,3'],
    ['a Date', making({ 0: [new Date(0), 0] }), 'a number in a'],
    ['shaped values', withValues({ data: values, shape: [5, 7] }), 'array as values'],
    ['nested points', calling(rows(2, 2), 1), 'element 0 of x'],
    ['bigints as points', calling(BigInt64Array.of(1n), 1), 'got BigInt'],
    ['integers as out', calling([1], [1], new Int16Array(1)), 'as out, got Int16Array'],
  ])('%s', (_, action, message) => {
    expect(() => action(main)).not.toThrow();
    expect(() => action(light)).toThrow(message);
    expect(() => action(light)).toThrow("'fast-interp'");
  });
});

test('a bad point late in a batch leaves out untouched', () => {
  const out = new Float64Array(1000).fill(7);
  expect(() => calling(1, [...Array(999).fill(1), 'x'], out)(light)).toThrow(/element 999 of y/);
  expect(out.every((value) => value === 7)).toBe(true);
});
