// test/fixtures/README.md says how the Python package fast_interp made the expected values.
import { readFileSync } from 'node:fs';
import { interp1d, interp2d, interp3d } from 'fast-interp';
import { expect, test } from 'vitest';
import { everyWay, product, tabulate } from '../support/grids.js';
import { ROOT } from '../support/process.js';

const lines = readFileSync(`${ROOT}test/fixtures/fast_interp-results.jsonl`, 'utf8').trim().split('\n');
const cases = lines.map((line) => JSON.parse(line));

function construct({ shape, a, b, h, seed, points, expected, ...options }, more) {
  const values = tabulate(product(shape), (i) => ((31 * (i + seed) ** 2 + 7 * i) % 257) / 128 - 1);
  const ends = [a, b, h].map((end) => (shape.length === 1 ? end[0] : end));
  return [interp1d, interp2d, interp3d][shape.length - 1](...ends, values, { ...options, ...more });
}

test('the cases reach every kernel', () => {
  expect(new Set(cases.map((each) => construct(each).kernel.name)).size).toBe(195);
});

test.each(cases)('case %# agrees with fast_interp: k=$k on $shape', (each) => {
  const results = everyWay((options) => construct(each, options), each.points);
  expect(results).toHaveLength(each.expected.length);
  for (const [i, want] of each.expected.entries())
    expect(Math.abs(results[i] - want)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(want)));
});
