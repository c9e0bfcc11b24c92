// Both shading languages against `f`, on Chromium's software device.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { interp1d } from 'fast-interp';
import { glsl, wgsl } from 'fast-interp/shaders';
import { afterAll, describe, expect, test } from 'vitest';
import { tabulate, uniform } from '../support/grids.js';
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
    const { f, stretches, step, shader: options = {}, ...given } = make();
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
    const results = await run(language, { shaders: { height: emit(f, options) }, components, points });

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
});
