// test/fixtures/scipy-methods.py made the expected values.
import { readFileSync } from 'node:fs';
import { interp2d, interpn, monotone, spline } from 'fast-interp';
import { expect, test } from 'vitest';
import { everyWay, largestError, mesh } from '../../support/grids.js';
import { ROOT } from '../../support/process.js';

const { cases, rectangle } = JSON.parse(readFileSync(`${ROOT}test/fixtures/scipy-methods.json`, 'utf8'));
const describeAxis = ({ x, k, period }) =>
  `k=${k} on ${x.length} ${x[1] - x[0] === x[2] - x[1] ? '' : 'uneven '}${period ? 'periodic ' : ''}nodes`;

test.each(cases.map((each) => [each.method, each.axes.map(describeAxis).join(' by '), each]))(
  '%s, %s',
  (method, _, { axes, values, results }) => {
    const each = (name) => axes.map((axis) => axis[name]);
    // Negating every coordinate gives descending axes, and changes the sign of odd derivatives.
    for (const sign of [1, -1]) {
      const [lists, points] = ['x', 'points'].map((name) => each(name).map((list) => list.map((x) => sign * x)));
      const options = {
        method: { spline, monotone }[method],
        k: each('k'),
        period: each('period'),
        extrapolate: each('extrapolate'),
      };
      for (const { derivative, want } of results) {
        const make = (more) => interpn(lists, values, { ...options, ...more }).derivative(derivative);
        const factor = sign ** derivative.reduce((sum, order) => sum + order);
        const tolerance = 1e-11 * Math.max(1, ...want.map(Math.abs));
        expect(largestError(everyWay(make, points), (i) => factor * want[i])).toBeLessThan(tolerance);
        const few = points.map((list) => list.slice(0, 3));
        const onMesh = make()(...mesh(few));
        expect(largestError(make().onGrid(...few), (i) => onMesh[i])).toBeLessThan(100 * tolerance);
      }
    }
  },
);

test('spline is RectBivariateSpline, and on periodic axes map_coordinates', () => {
  const { axes, values, points, want, wrapped } = rectangle;
  expect(largestError(interpn(axes, values, { method: spline, k: [3, 5] })(...points), (i) => want[i])).toBeLessThan(
    1e-13,
  );
  const f = interp2d([0, 0], [9, 11], [1, 1], values, { method: spline, periodic: true });
  expect(largestError(f(...points.map((list) => list.map((x) => 3 * x))), (i) => wrapped[i])).toBeLessThan(1e-13);
});
