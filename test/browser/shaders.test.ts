// Both shading languages against `f`, on Chromium's software device.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { interp1d, interp2d, monotone, smooth } from 'fast-interp';
import { glsl, wgsl } from 'fast-interp/shaders';
import { afterAll, describe, expect, test } from 'vitest';
import { rough, tabulate, uniform } from '../support/grids.js';
import { launchChromium, SOFTWARE_GPU } from './browsers.js';
import { CASES } from './shader-cases.js';

const POINTS = 200;

const server = createServer(({ url }, response) => {
  if (url !== '/gpu.mjs') return response.end();
  response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(readFileSync(new URL('gpu.mjs', import.meta.url)));
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const browser = await launchChromium(SOFTWARE_GPU);
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);
await page.addScriptTag({ type: 'module', content: "window.gpu = await import('/gpu.mjs');" });
await page.waitForFunction('window.gpu');
afterAll(() => browser.close().then(() => server.close()));

function run(language, request) {
  const text = JSON.stringify(request, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  return page.evaluate(`gpu.${language}(${text})`);
}

describe.each(Object.entries({ glsl, wgsl }))('%s', (language, emit) => {
  test.each(Object.entries(CASES))('%s', async (_, make) => {
    const { f, stretches, step, shader: options = {}, maxTextureSize, ...given } = make();
    const { gradient, fill = -1e38, origin = [0, 0, 0] } = options;
    const drawn = (stretch, axis) =>
      uniform(axis + 1, POINTS, ...stretch).map((x) => {
        const from = Number(origin[axis]);
        return from + Math.fround((step ? step * Math.round(x / step) : x) - from);
      });
    const lists = given.points ?? stretches.map(drawn);
    const { length } = lists[0];
    const points = tabulate(4 * length, (at) => (at % 4 < lists.length ? lists[at % 4][at >> 2] - origin[at % 4] : 0));

    const values = f(...lists);
    const channels = values.length / length;
    const columns = gradient
      ? [values, ...f.valueAndGradient(...lists).gradient]
      : Array.from({ length: channels }, (_, channel) => values.filter((_, at) => at % channels === channel));
    const point = `point.${'xyz'.slice(0, lists.length)}`;
    const calls = [`height(${point})`, ...(gradient ? [`heightGradient(${point})`] : [])];
    const components = [...calls, ...Array(4 - columns.length).fill('0.0')].join(', ');
    const height = emit(f, language === 'glsl' ? { ...options, maxTextureSize } : options);
    const results = await run(language, { shaders: { height }, components, points });

    for (const [component, column] of columns.entries()) {
      const valid = column.filter((value) => !Number.isNaN(value));
      expect(valid.length).toBeGreaterThan(length / 10);
      const size = Math.max(1e-9, ...valid.map(Math.abs));
      const wrong = Array.from(column, (want, at) => ({ want, got: results[4 * at + component], at })).filter(
        ({ want, got }) => (Number.isNaN(want) ? got !== Math.fround(fill) : !(Math.abs(got - want) <= 2e-4 * size)),
      );
      expect(wrong.slice(0, 3)).toEqual([]);
    }
  });

  test('several sources share a shader', async () => {
    const make = (name, values, binding) =>
      emit(interp1d(0, 3, 1, values), language === 'wgsl' ? { name, binding } : { name });
    const request = {
      shaders: { value: make('value', [0, 1, 4, 9], 0), x: make('x', [0, 1, 8, 27], 1) },
      components: 'value(point.x), x(point.x), valueMissing, 0.0',
      points: [1.5, 0, 0, 0],
    };
    expect(await run(language, request)).toEqual([expect.closeTo(2.25), expect.closeTo(3.375), Math.fround(-1e38), 0]);
  });

  // The bound that docs/shaders.md states.
  test.each([
    { what: 'a 4 kHz sine on 160,000 nodes', first: 0, step: 1 / 48000, nodes: 160_000, cycles: 4000, origin: 0 },
    { what: 'a grid far from its origin', first: 5000, step: 0.1, nodes: 100, cycles: 1, origin: 0 },
    { what: 'the same from its own origin', first: 5000, step: 0.1, nodes: 100, cycles: 1, origin: 5000 },
    { what: 'a gentle slope', first: 0, step: 0.1, nodes: 100, cycles: 0.001, origin: 0 },
  ])('the error follows the distance and the slope: $what', async ({ first, step, nodes, cycles, origin }) => {
    const slope = 2 * Math.PI * cycles;
    const last = first + step * (nodes - 1);
    const values = tabulate(nodes, (node) => Math.cos(slope * step * node));
    const f = interp1d(first, last, step, values);
    const xs = uniform(1, 1000, first, last);
    const points = tabulate(4 * xs.length, (at) => xs[at >> 2] - origin);
    const request = { shaders: { height: emit(f, { origin }) }, components: 'height(point.x), 0.0, 0.0, 0.0', points };
    const results = await run(language, request);
    const sharesOfBound = xs.map((x, at) => {
      const distance = Math.max(Math.abs(x - origin), Math.abs(x - first));
      return Math.abs(results[4 * at] - f(x)) / (2e-6 + 6e-7 * distance * slope);
    });
    expect(Math.max(...sharesOfBound)).toBeLessThan(1);
    // The bound is not idly wide.
    expect(Math.max(...sharesOfBound)).toBeGreaterThan(0.02);
  });

  // The recipe of docs/shaders.md.
  test.each([
    ['k=1', 1, { k: 1 }],
    ['smooth', 2, { method: smooth }],
    ['monotone', 2, { method: monotone }],
    ['k=5', 3, { k: 5 }],
  ])('one source serves every tile and zoom, with no seam: %s', async (_, halo, options) => {
    const size = 8;
    const side = size + 2 * halo;
    const wholeSide = 4 * size;
    const tileShader = (pixels) => {
      const [first, last] = [0.5 - halo, size - 0.5 + halo];
      return emit(interp2d([first, first], [last, last], [1, 1], pixels, options), { gradient: true });
    };
    const { source } = tileShader(new Float32Array(side * side));
    // Both edges of a tile, where its neighbours must agree with it, and places between.
    const places = [0, 0.25, 3.75, size - 0.25, size];
    const inTile = places.flatMap((row) => places.map((column) => [row, column]));
    const points = inTile.flatMap((point) => [...point, 0, 0]);

    for (const zoom of [0, 11, 22]) {
      const metresPerPixel = 156543.03 / 2 ** zoom;
      const metresAt = (pixel) => 2e6 + pixel * metresPerPixel;
      const [a, b] = [metresAt(0.5), metresAt(wholeSide - 0.5)];
      const pixels = rough(zoom, wholeSide ** 2);
      const whole = interp2d([a, a], [b, b], [metresPerPixel, metresPerPixel], pixels, options);
      for (const [top, left] of [
        [size, size],
        [size, 2 * size],
        [2 * size, size],
      ]) {
        const cut = (at) => pixels[(top - halo + Math.floor(at / side)) * wholeSide + left - halo + (at % side)];
        const tile = tileShader(tabulate(side * side, cut));
        expect(tile.source).toBe(source);
        const components = 'height(point.xy), heightGradient(point.xy), 0.0';
        const results = await run(language, { shaders: { height: tile }, components, points });
        const wanted = inTile.flatMap(([row, column]) => {
          const { value, gradient } = whole.valueAndGradient(metresAt(top + row), metresAt(left + column));
          return [value, gradient[0] * metresPerPixel, gradient[1] * metresPerPixel, 0];
        });
        expect(results).toEqual(wanted.map((each) => expect.closeTo(each, 4)));
      }
    }
  });
});

test('GLSL may have a function called select', async () => {
  const select = glsl(interp1d(0, 3, 1, [0, 1, 2, 3], { method: monotone }), { name: 'select' });
  const request = { shaders: { select }, components: 'select(point.x), 0.0, 0.0, 0.0', points: [1.5, 0, 0, 0] };
  expect(await run('glsl', request)).toEqual([1.5, 0, 0, 0]);
});

test('WGSL reads an array that is declared elsewhere', async () => {
  const { source, data } = wgsl(interp1d(0, 1, 1, [0, 10, 2, 30], { k: 1, channels: 2 }), { buffer: 'mine.floats' });
  const declaration = 'struct Mine { floats: array<f32> } @group(0) @binding(0) var<storage, read> mine: Mine;';
  const shaders = { height: { source: source + declaration, data } };
  const request = { shaders, components: 'height(point.x), 0.0, 0.0', points: [0.5, 0, 0, 0] };
  expect(await run('wgsl', request)).toEqual([1, 20, 0, 0]);
});
