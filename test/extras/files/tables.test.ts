// A source with the options of lookup tables gives what the whole grid gives.
import { interpn, spline } from 'fast-interp';
import { expect, test } from 'vitest';
import { zarrInMemory } from '../../support/files.js';
import { expectSame, linspace, mesh, rough } from '../../support/grids.js';

const LISTS = [linspace(0, 2.9, 30), linspace(1, 2, 20).map((x) => -(x ** 2))];
const values = Float64Array.from(rough(1, 600));
const { source } = await zarrInMemory(
  LISTS.map((list, axis) => ({ name: 'tx'[axis], list })),
  values,
  [4, 4],
);
const points = mesh([
  [-1, 0.3, 0.69, 0.7, 2.9, 5],
  [-9, -4, -2.5, LISTS[1][7], 0],
]);

test.each([
  { k: [0, 3], pick: 'previous', outside: ['clamp', Number.NaN] },
  { k: 0, pick: ['next', 'previous'], outside: [-1, -2] },
  { k: 1, extrapolate: Infinity },
])('%j', async (options) => {
  const whole = interpn(LISTS, values, options);
  expectSame(await source.sample(points, options), whole(...points));
  const window = await source.load({ ...options, within: { t: [0.3, 0.7], x: [-2.5, LISTS[1][7]] } });
  const inside = [
    [0.3, 0.69, 0.7],
    [-2.5, LISTS[1][7]],
  ];
  expectSame(window.onGrid(...inside), whole.onGrid(...inside));
  expectSame((await source.load({ ...options, at: { t: 0.7 } }))(points[1]), whole(0.7, points[1]));
});

test('a window goes on without end only where the grid ends', async () => {
  const options = { k: 1, extrapolate: Infinity };
  const window = await source.load({ ...options, within: { t: [2.5, 9] } });
  expectSame(window([50, 0], -2), [interpn(LISTS, values, options)(50, -2), Number.NaN]);
});

test("a spline's ends are those of the grid, also in a box and in a slice", async () => {
  const method = spline.ends('flat');
  const want = interpn(LISTS, values, { method })(0.35, -2.5);
  expect((await source.load({ method, within: { t: [0.3, 0.4] } }))(0.35, -2.5)).toBeCloseTo(want, 12);
  expect((await source.load({ method, at: { t: 0.35 } }))(-2.5)).toBeCloseTo(want, 12);
  await expect(source.sample([0, -2], { method })).rejects.toThrow(/sample cannot use spline/);
});

test('an axis that a list leaves out gives NaN outside, as files do', async () => {
  const outside = [undefined, 'clamp'];
  expect([...(await source.sample([[9, 0], 9], { outside }))].map(Number.isNaN)).toEqual([true, false]);
});
