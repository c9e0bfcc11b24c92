// The passes behind `onGrid` and `cellMeans` read the stored type and write the narrow one.
import { cellMeans, interp2d, interp3d, interpn, setThreads } from 'fast-interp';
import { describe, expect, test } from 'vitest';
import { BACKENDS, expectSameBits, linspace, uniform } from '../../support/grids.js';
import { chunksOf, stagesOf } from '../../support/simd-steps.js';

setThreads(1);

const TYPES = [Uint8Array, Int16Array, Uint16Array, Float32Array, Float64Array];
const RANGES = new Map([
  [Uint8Array, [0, 255]],
  [Uint8ClampedArray, [0, 255]],
  [Int8Array, [-128, 127]],
  [Int16Array, [-32768, 32767]],
  [Uint16Array, [0, 65535]],
  [Int32Array, [-(2 ** 31), 2 ** 31 - 1]],
]);

function stored(Type, doubles) {
  if (!RANGES.has(Type)) return Type.from(doubles);
  const [least, greatest] = RANGES.get(Type);
  const toEven = (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
  return Type.from(doubles, (x) => (Number.isNaN(x) ? 0 : toEven(Math.min(Math.max(x, least), greatest))));
}

const levels = (Type, length) => Type.from(uniform(1, length, ...(RANGES.get(Type) ?? [-1e5, 1e5])));
const image = (values, options) => interp2d([0, 0], [22, 30], [1, 1], values, options);
const FINER = [linspace(-1, 23, 49), linspace(-1, 31, 65)];
const COARSER = [linspace(-0.5, 22.5, 6), linspace(30.5, -0.5, 8)];

describe.each(TYPES)('from a $name', (From) => {
  test.each([
    { k: 0, channels: 1 },
    { k: 1, channels: 4 },
    { k: 3, channels: 3 },
    { k: 3, channels: 2, outside: 7.5 },
    { k: 5, channels: 5 },
    { k: 3, channels: 1, scale: 0.5, offset: 3 },
    { k: 3, channels: 2, noData: 9, missing: 'reduce' },
  ])('every type of out gets the rounded results of doubles, with %j', (options) => {
    const values = levels(From, 23 * 31 * options.channels).fill(9, 300, 310);
    for (const lists of [FINER, COARSER, [FINER[0], COARSER[1]], [COARSER[0], FINER[1]]]) {
      for (const call of [(f, out) => f.onGrid(...lists, out), (f, out) => cellMeans(f, ...lists, out)]) {
        const want = call(image(Float64Array.from(values), { ...options, backend: 'js' }));
        for (const To of [...RANGES.keys(), Float32Array, Float64Array]) {
          const narrow = stored(To, want);
          for (const backend of BACKENDS) {
            expectSameBits(call(image(values, { ...options, backend }), new To(want.length).fill(1)), narrow);
          }
        }
      }
    }
  });
});

test('results beyond 32 bits saturate, and NaN becomes 0', () => {
  const far = [linspace(-1e4, 1e4, 40), Float64Array.of(...linspace(-1e4, 1e4, 40), Number.NaN)];
  const extreme = levels(Float64Array, 23 * 31).map(
    (level, at) => [level, 1e300, -Infinity, Number.NaN][at % 41] ?? 5e9,
  );
  for (const [values, lists] of [
    [levels(Int16Array, 23 * 31), far],
    [extreme, FINER],
  ]) {
    const f = image(values, { extrapolate: 1e4, backend: 'wasm' });
    const want = f.onGrid(...lists);
    expect(want.some((result) => Math.abs(result) > 2 ** 32)).toBe(true);
    for (const To of [Uint8Array, Int16Array, Uint16Array]) {
      expectSameBits(f.onGrid(...lists, new To(want.length)), stored(To, want));
    }
  }
});

test('cells that outgrow a tile, and outputs of many tiles, have the means of a ramp', () => {
  const [slices, rows, columns] = [150, 70, 90];
  const ramp = Uint16Array.from(
    { length: slices * rows * columns },
    (_, at) => Math.floor(at / columns / rows) + (at % columns),
  );
  const f = interp3d([0, 0, 0], [slices - 1, rows - 1, columns - 1], [1, 1, 1], ramp, { k: 1 });
  const means = cellMeans(
    f,
    [0, 140, 148],
    linspace(0, 69, 401),
    linspace(0, 89, 891),
    new Float32Array(2 * 400 * 890),
  );
  const wanted = (at) => (at < 400 * 890 ? 70 : 144) + ((at % 890) + 0.5) / 10;
  expect(means.findIndex((mean, at) => !(Math.abs(mean - wanted(at)) < 1e-4))).toBe(-1);
});

test('bytes are enlarged by unrolled sums, and shrunk straight from their own type', () => {
  const f = image(levels(Uint8Array, 23 * 31 * 4), { channels: 4, backend: 'wasm' });
  expect(stagesOf(() => f.onGrid(...FINER, new Uint8ClampedArray(49 * 65 * 4)))).toEqual([
    'resampleLinesU8ToF64',
    'resamplePixelsTaps4',
    'resampleLinesF64ToU8Taps4',
  ]);
  expect(stagesOf(() => cellMeans(f, ...COARSER, new Uint8ClampedArray(5 * 7 * 4)))).toEqual([
    'resampleLinesU8ToF64',
    'resamplePixels',
    'resampleLinesF64ToU8Taps1',
  ]);
});

test.each([
  ['wide stencils on five axes', linspace(0, 11, 12), 7],
  ['unsorted lists', uniform(2, 12, 0, 11), 3],
])('%s are not cut into tiles that each read most of the grid', (_, list, k) => {
  const f = interpn(Array(5).fill(linspace(0, 11, 12)), new Float64Array(12 ** 5), { k, backend: 'wasm' });
  const tiles = chunksOf(() => f.onGrid(list, list, list, list, list)).filter(({ count }) => count === 1);
  expect(tiles.length).toBeGreaterThan(0);
  expect(tiles.length).toBeLessThanOrEqual(4);
});
