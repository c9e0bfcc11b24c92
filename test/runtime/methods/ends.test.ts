// test/fixtures/scipy-ends.py made the expected values.
import { readFileSync } from 'node:fs';
import { cellMeans, integrate, interp1d, interp2d, interpn, spline } from 'fast-interp';
import { resize, warp } from 'fast-interp/warp';
import { expect, test } from 'vitest';
import { everyWay, expectSame } from '../../support/grids.js';
import { ROOT } from '../../support/process.js';

const { points, lines, volume } = JSON.parse(readFileSync(`${ROOT}test/fixtures/scipy-ends.json`, 'utf8'));
const SLOPES = [2.5, -1];

test.each(lines)('$ends on $x', ({ ends, x, y, want, integral }) => {
  for (const inOrder of [(list) => list, (list) => list.toReversed()]) {
    const method = spline.ends(ends === 'slopes' ? inOrder(SLOPES) : ends);
    const make = (more) => interpn([inOrder(x)], inOrder(y), { method, extrapolate: Infinity, ...more });
    for (const order of [0, 1, 2])
      expectSame(
        everyWay((more) => make(more).derivative(order), [points]),
        want[order],
        1e-8,
      );
    expect(integrate(make(), [-0.5, 3.8])).toBeCloseTo(integral, 8);
    expectSame(warp(make(), [2], [[0.75, 1.25]]), want[0].slice(3, 5), 1e-8);
  }
});

test.each(['natural', 'flat'])('%s ends apply to every axis that has ends', (ends) => {
  const axes = [
    [0, 0.5, 4],
    [0, 1, 2],
    [0, 2, 4, 6, 8],
  ];
  const f = interpn(axes, volume.values, { method: spline.ends(ends), period: [null, 3, null] });
  expectSame(
    [f(...volume.point), ...f.onGrid(...volume.point), ...cellMeans(f, ...volume.point)],
    Array(3).fill(volume.want[ends]),
  );
});

test('slopes are those of the unpacked values, in every channel, at any scale of the axis', () => {
  for (const unit of [1e-200, 1, 1e200]) {
    const options = { method: spline.ends([2 / unit, -1 / unit]), channels: 2, scale: [0.5, -4], offset: 7 };
    for (const x of [
      [0, 1, 2],
      [0, 1, 3],
    ]) {
      const f = interpn([x.map((node) => node * unit)], Int16Array.of(1, 2, 3, 4, 5, 7), options);
      expectSame(
        f
          .derivative(1)([0, x[2] * unit])
          .map((slope) => slope * unit),
        [2, 2, -1, -1],
      );
    }
  }
});

test('two nodes with flat ends make a smooth step, also as a picture', () => {
  const f = interp1d(0, 1, 1, [0, 64], { method: spline.ends('flat') });
  expectSame(resize(f, [4]), [0, 10, 54, 64]);
});

test.each([
  [() => spline.ends('clamped'), /'natural', 'flat' or the two slopes/],
  [() => spline.ends(), TypeError],
  [() => spline.ends([1]), RangeError],
  [() => spline.ends([1, Number.NaN]), /ends\[1\] must be a finite slope/],
  [() => interp1d(0, 6, 1, new Float64Array(7), { method: spline.ends('flat'), k: 5 }), /k must be 3, 1 or 0, got 5/],
  [() => interp1d(0, 1, 1, [0, 1], { method: spline.ends([0, 0]), k: 1 }), /needs k=3/],
  [() => interp1d(0, 2, 1, [0, 1], { method: spline.ends([0, 0]), periodic: true }), /periodic/],
  [() => interp2d([0, 0], [1, 1], [1, 1], [0, 1, 2, 3], { method: spline.ends([0, 0]) }), /one axis, got 2/],
])('%s is refused', (call, error) => {
  expect(call).toThrow(error);
});
