import { interp1d, interp2d, interp3d, interpn, setSerialCutoff, setThreads } from 'fast-interp';
import { Dataset } from 'h5wasm/node';
import { DataTexture } from 'three';
import { describe, expect, test } from 'vitest';

const values = new Float64Array(5 * 7);
const make = (options, given = values) => interp2d([0, 0], [4, 6], [1, 1], given, options);
const rows = (count, length) => Array.from({ length: count }, () => Array(length).fill(1));
const f = make();
const cyclic = [];
cyclic.push(cyclic);
const listed = (axis, options) => interpn([[0, 1, 2, 3], axis], new Float64Array(4 * axis.length), options);

const TYPE_ERRORS = {
  'a as a number in 2D': [() => interp2d(0, [4, 6], [1, 1], values), /a must be an array of 2 numbers.*got 0/],
  'a as an array in 1D': [() => interp1d([0], 4, 1, values), /a must be a finite number, got an array/],
  'h as a string': [
    () => interp2d([0, 0], [4, 6], [1, '1'], values),
    /h\[1\] must be a finite number, got the string "1"/,
  ],
  'no values': [() => make({}, null), /values must be a typed array.*got null/],
  'a string of values': [() => make({}, '12345'), /got the string/],
  'lists of coordinates in place of a and b': [() => interp1d([0, 1], [2, 3]), /use interpn/],
  'an ImageData': [() => make({}, { data: values, width: 7, height: 5 }), /pass image.data, with channels: 4/],
  'a three.js texture': [() => make({}, new DataTexture(values, 7, 5)), /pass texture.image.data/],
  'an h5wasm Dataset': [() => make({}, Object.create(Dataset.prototype)), /pass dataset.value/],
  'objects in place of rows': [() => f.atPoints([{ x: 1, y: 2 }]), /points.map\(\(\{ x, y \}\) => \[x, y\]\)/],
  'a DataView': [() => make({}, new DataView(values.buffer)), /got a DataView/],
  'an ArrayBuffer': [() => make({}, values.buffer), /got an ArrayBuffer/],
  'a string among the values': [
    () => make({}, rows(5, 7).with(2, Array(7).fill('1'))),
    /values\[2\]\[0\] must be a number or null.*Parse/,
  ],
  'a hole among the values': [() => make({}, Array(35)), /values\[0\].*got undefined/],
  'a number in place of a row': [
    () => make({}, rows(5, 7).with(3, 1)),
    /values\[3\] must be a row of length 7.*ragged/,
  ],
  'a row in place of a number': [() => interp1d(0, 3, 1, [0, [1], 2, 3]), /values\[1\].*ragged/],
  'strides under another name': [
    () => make({}, { data: values, shape: [5, 7], strides: [56, 8] }),
    /stride, in elements/,
  ],
  'data that is no array': [
    () => make({}, { data: () => values, shape: [5, 7] }),
    /values.data must be.*got a function/,
  ],
  'k in place of the options': [() => make(5), /options must be an object.*got 5/],
  'the option p': [() => make({ p: true }), /Unknown option "p". Use periodic/],
  'the option c': [() => make({ c: false }), /Use interiorOnly \(c=False is interiorOnly: true\)/],
  'the option e': [() => make({ e: 1 }), /Use extrapolate/],
  'a miscapitalised option': [() => make({ nodata: 1 }), /Use noData/],
  'another unknown option': [() => make({ smooth: 1 }), /"smooth". The options are k, /],
  'k as a string': [() => make({ k: '3' }), /k must be one of 0, 1, 3, 5, 7, 9, got the string/],
  'periodic as a string': [() => make({ periodic: 'yes' }), /periodic must be true, false, 1 or 0/],
  'outside as null': [() => make({ outside: null }), /outside must be a number, 'clamp' or 'throw', got null/],
  'noData as a string': [() => make({ noData: '-9' }), /noData must be a number/],
  'a missing coordinate': [() => f(1), /for each axis \(2\).*got 1 argument\./],
  'a coordinate too many': [() => f(1, 2, 3), /out must be a Float64Array or a Float32Array, got 3.*too many/],
  'an argument after out': [() => f(1, 2, undefined, 4), /got 4 arguments/],
  'a string coordinate': [() => f('1', 2), /x must be a number, .*got the string "1"/],
  'a null coordinate': [() => f(1, null), /y must be a number, .*got null/],
  'a DataView as out': [() => f([1], [1], new DataView(values.buffer)), /out must be .*got a DataView/],
  'a scale as a string': [() => make({ scale: '2' }), /scale must be a finite number/],
  "NetCDF's name for the scale": [() => make({ scale_factor: 2 }), /Use scale\./],
  'text in a row of points': [() => f.atPoints([[1, '2']]), /Column 1 of points\[0\] must be a number/],
  'a plain array as out': [() => f([1], [1], [0]), /out must be .*got an array/],
  'a number as a 2D derivative': [() => f.derivative(1), /an array of 2 orders/],
  'a 1D derivative without an order': [
    () => interp1d(0, 34, 1, values).derivative(),
    /order must be an integer.*undefined/,
  ],
  'an out for the gradient': [() => f.valueAndGradient([1], [1], new Float64Array(1)), /got 3 arguments/],
  'coordinates in place of axes': [() => interpn([0, 1, 2, 3], [0, 1, 2, 3]), /For one axis, write \[x\]/],
  'periodic in interpn': [() => listed([0, 1, 2, 3], { periodic: true }), /Use period\./],
  'a string among the coordinates': [() => listed([0, 1, '2', 3]), /axes\[1\]\[2\] must be a number/],
  'threads as a string': [() => setThreads('2'), /threads must be an integer/],
};

const RANGE_ERRORS = {
  'three bounds in 2D': [() => interp2d([0, 0, 0], [4, 6], [1, 1], values), /a must be an array of 2.*length 3/],
  'a NaN bound': [() => interp1d(0, Number.NaN, 1, values), /b must be a finite number, got NaN/],
  'h of 0': [() => interp1d(0, 1, 0, values), /h must not be 0/],
  'h of the wrong sign': [() => interp1d(34, 0, 1, values), /sign of b - a/],
  'h that is off by over 1% of a cell': [() => interp1d(0, 34, 1.0004, values), /whole number of cells, got 33.98/],
  'too few values': [
    () => make({}, values.subarray(2)),
    /Expected the shape \[5, 7\], 35 values, from a, b and h, got 33 values/,
  ],
  'transposed values': [() => make({}, rows(7, 5)), /shape \[7, 5\].*transposed/],
  'a repeated periodic end': [() => make({ periodic: [false, true] }), /end repeated/],
  'two repeated periodic ends': [() => make({ periodic: true }, rows(5, 7)), /end repeated/],
  'a periodic axis that is not declared': [() => make({}, rows(5, 6)), /Is an axis periodic/],
  'channels that are not declared': [() => make({}, new Float64Array(70)), /channels: 2 meant/],
  'ragged rows': [() => make({}, rows(5, 7).with(4, [1])), /values\[4\] must be a row of length 7.*length 1.*ragged/],
  'an array that contains itself': [() => make({}, cyclic), /nested over 32 deep/],
  'data shorter than its shape': [() => make({}, { data: [1], shape: [5, 7] }), /values.data must be 35 long/],
  'a stride that leaves the data': [
    () => make({}, { data: values, shape: [5, 7], stride: [8, 1] }),
    /reach indices 0 to 38/,
  ],
  'a stride of the wrong length': [
    () => make({}, { data: values, shape: [5, 7], stride: [1] }),
    /as long as its shape/,
  ],
  'too few nodes': [() => make({ k: 5 }), /Axis 0 has too few nodes for k=5: expected at least 6, got 5. Use k=3/],
  'an empty periodic axis': [() => interp1d(1, 1, 1, [], { periodic: true }), /It is empty/],
  'an even k': [() => make({ k: 2 }), /k must be one of .*got 2/],
  'a per-axis list of the wrong length': [() => make({ periodic: [true] }), /one for each axis \(2\)/],
  'periodic as a period': [() => make({ periodic: 360 }), /true, false, 1 or 0, got 360/],
  'negative extrapolation': [() => make({ extrapolate: [0, -1] }), /extrapolate\[1\] must be .*0 or more/],
  'an unknown back end': [() => make({ backend: 'gpu' }), /'auto' or 'js' or 'wasm'/],
  'an unknown missing mode': [() => make({ missing: 'skip' }), /'propagate' or 'reduce'/],
  'fractional channels': [() => make({ channels: 1.5 }), /channels must be an integer from 1/],
  'a grid past the limit': [
    () => interp3d([0, 0, 0], [2e3, 2e3, 2e3], [1, 1, 1], { data: [0], shape: [2001, 2001, 2001], stride: [0, 0, 0] }),
    /2001 x 2001 x 2001 values.*2147483647/,
  ],
  'points past the limit': [() => f(Array(1e5).fill(Array(1e5).fill(0)), 1), /limit is 2147483647/],
  'a resampled grid past the limit': [() => f.onGrid(new Float64Array(1e5), new Float64Array(1e5)), /100000 x 100000/],
  'unequal point arrays': [() => f([1, 2], [1, 2, 3]), /\[2\] for x and \[3\] for y.*onGrid/],
  'point arrays of unequal shapes': [() => f(rows(2, 3), rows(3, 2)), /\[2, 3\] for x and \[3, 2\] for y/],
  'an out of the wrong length': [() => f([1, 2], 1, new Float64Array(3)), /out must be of length 2.*length 3/],
  'an out of the wrong length for onGrid': [() => f.onGrid([1, 2], [1, 2], new Float64Array(2)), /of length 4/],
  'a nested list for onGrid': [() => f.onGrid(rows(2, 2), [1]), /x must be a list of coordinates/],
  'a third derivative': [() => f.derivative([3, 0]), /from 0 to 2, got 3/],
  'derivatives that add up to a third': [
    () => f.derivative([2, 0]).valueAndGradient(1, 1),
    /order 2 at most.*\[3, 0\]/,
  ],
  'seven axes': [() => interpn(Array(7).fill([0, 1]), []), /1 to 6 lists/],
  'unsorted coordinates': [() => listed([0, 2, 1, 3]), /axis 1 must be sorted.*got 1 at index 2 after 2/],
  'repeated coordinates': [() => listed([0, 1, 1, 3]), /axis 1 must be distinct, got 1 at index 2, repeated/],
  'a huge axis of one number': [
    () => interpn([{ data: [0], shape: [2e9], stride: [0] }], [0]),
    /axis 0 must be distinct, got 0 at index 1/,
  ],
  'a NaN coordinate': [() => listed([0, 1, 2, Number.NaN]), /axis 1 must be finite, got NaN at index 3/],
  'a span beyond the period': [
    () => listed([0, 100, 200, 361], { period: [null, 360] }),
    /Axis 1 must span at most its period, 360, got 361/,
  ],
  'a period of 0': [() => listed([0, 1, 2, 3], { period: 0 }), /period must be a positive/],
  'an axis too short for its k': [() => listed([0, 1, 3]), /Axis 1 has too few nodes for k=3/],
  'cells too unequal for k': [() => listed([0, 1e-200, 1, 1e200]), /axis 1 differ too much/],
  'values that do not match the axes': [
    () =>
      interpn(
        [
          [0, 1],
          [0, 1, 2],
        ],
        rows(3, 2),
        { k: 1 },
      ),
    /\[2, 3\].*lengths of the axes.*transposed/,
  ],
  'an invalid Date in an axis': [
    () => listed([0, 1, 2, Number.NaN].map((ms) => new Date(ms))),
    /finite, got NaN at index 3/,
  ],
  'an invalid Date as a bound': [() => interp1d(0, new Date(Number.NaN), 1, values), /b must be a finite number/],
  'both period and wrap': [() => listed([0, 1, 2, 3], { period: 360, wrap: 360 }), /both period and wrap/],
  'a wrap that is not the period': [
    () => make({ periodic: true, wrap: 360 }, rows(4, 6)),
    /periodic over 4, but wrap is 360/,
  ],
  'unsorted coordinates with wrap': [() => listed([0, 20, 10, 30], { wrap: 360 }), /axis 1 must be in order/],
  'a halo that repeats no node': [() => listed([0, 120, 240, 365], { wrap: 360 }), /repeat after a turn of 360/],
  'channels first without planar': [() => make({ channels: 2 }, rows(2, 35)), /use planar: true/],
  'a plane of the wrong size': [() => make({ channels: 2, planar: true }, [values, [1]]), /35 values.*got 1 values/],
  'a scale for each of too many channels': [() => make({ scale: [1, 2] }), /one for each channel \(1\)/],
  'rows of three for two axes': [() => f.atPoints(rows(4, 3)), /each axis \(2\).*\[4, 3\]/],
  'an odd number of interleaved coordinates': [() => f.atPoints([1, 2, 3]), /each axis \(2\).*3 numbers/],
  'no threads': [() => setThreads(0), /from 1 to/],
  'a cutoff for dimension 7': [() => setSerialCutoff(7, 1), /dimension must be an integer from 1 to 6/],
  'a NaN cutoff': [() => setSerialCutoff(2, Number.NaN), /points must be 0 or more/],
};

describe.each([
  [TypeError, TYPE_ERRORS],
  [RangeError, RANGE_ERRORS],
])('%o', (Type, cases) => {
  test.each(Object.entries(cases))('%s', (_, [action, message]) => {
    expect(action).toThrow(Type);
    expect(action).toThrow(message);
  });
});

test('a bad point late in a batch leaves out untouched', () => {
  const out = new Float64Array(100_000).fill(7);
  expect(() => f(1, [...Array(99_999).fill(1), 'x'], out)).toThrow(/y\[99999\]/);
  expect(out.every((value) => value === 7)).toBe(true);
});

test('values whose buffer was transferred are refused', () => {
  const gone = values.slice();
  const g = make({}, gone);
  structuredClone(gone, { transfer: [gone.buffer] });
  for (const call of [
    () => g(1, 1),
    () => g([1], [1]),
    () => g.onGrid([1, 2], [1, 2]),
    () => g.valueAndGradient(1, 1),
  ]) {
    expect(call).toThrow(/transferred or resized/);
  }
});
