// Walks every method, order, mode and back end, and compares what the page shows with what the library does.
import * as library from 'fast-interp';
import { glsl } from 'fast-interp/shaders';
import { expect, test } from 'vitest';
import { loadTerrain } from '../../examples/load-data.js';
import { open } from './playground-page.js';
import { codeRunBy, tracedLibrary } from './playground-trace.js';

const BACK_ENDS = ['auto', 'wasm', 'js', 'gpu'];
const CHOICES = {
  method: ['default', 'smooth', 'spline', 'monotone'],
  k: [0, 1, 3, 5, 7, 9],
  extrapolate: [0, 4],
  periodic: [false, true],
};

/** A small picture is quick to draw. */
const SMALL = { viewport: { width: 200, height: 160 } };

const TERRAIN = loadTerrain();

/** Where the mark rests. The terrain's nodes are 3″ apart. */
const MIDDLE = [3 * 171.5, 3 * 201];

/** Every combination, in an order in which each differs from the one before in one choice. */
function combinations([name, ...others]) {
  if (!name) return [{}];
  const rest = combinations(others);
  return CHOICES[name].flatMap((value, index) =>
    (index % 2 === 0 ? rest : rest.toReversed()).map((choices) => ({ [name]: value, ...choices })),
  );
}

function terrainOf(entry, { method, k, extrapolate, periodic }) {
  return entry.interp2d([0, 0], [3 * 343, 3 * (periodic ? 403 : 402)], [3, 3], TERRAIN, {
    method: entry[method],
    k: method === 'monotone' ? Math.min(k, 3) : k,
    extrapolate,
    periodic: [false, periodic],
    outside: Number.NaN,
  });
}

/** Runs in the page. It keeps the text of the fragment shader that drew last. */
function watchShaders() {
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays } = prototype;
  prototype.drawArrays = function (...parameters) {
    const shaders = this.getAttachedShaders(this.getParameter(this.CURRENT_PROGRAM));
    window.drawnShader = shaders.map((shader) => this.getShaderSource(shader)).join('\n');
    drawArrays.apply(this, parameters);
  };
}

/** Runs in the page. One call for each step is several times quicker than Playwright's own actions. */
async function changeAndLook(changes) {
  const element = (id) => document.getElementById(id);
  window.drawnShader = '';
  for (const [name, value] of changes) {
    const control = element('controls').elements[name];
    control[name === 'periodic' ? 'checked' : 'value'] = value;
    control.dispatchEvent(new Event('change', { bubbles: true }));
  }
  const canvas = element('map');
  const isBusy = () => canvas.ariaBusy === 'true' || element('source').ariaBusy === 'true';
  while (isBusy() && !element('problem').textContent) await new Promise((resolve) => setTimeout(resolve));
  const texts = ['problem', 'value', 'speed', 'source'].map((id) => [id, element(id).textContent]);
  const [, , , alpha] = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data;
  return { ...Object.fromEntries(texts), alpha, drawnShader: window.drawnShader };
}

test.for(BACK_ENDS)('each method, order and mode shows its value and the code that runs: %s', async (backend) => {
  const prepare = (page) => page.addInitScript(watchShaders);
  const playground = await open({ ...SMALL, hasGpu: backend === 'gpu', prepare });
  const { page } = playground;
  const offered = (name) => page.locator(`[name=${name}] option`).evaluateAll((all) => all.map(({ value }) => value));
  expect(await offered('backend')).toEqual(BACK_ENDS);
  expect(await offered('method')).toEqual(CHOICES.method);
  expect(await offered('k')).toEqual(CHOICES.k.map(String));
  await playground.choose({ backend });

  let before = {};
  for (const choices of combinations(Object.keys(CHOICES))) {
    const changes = Object.entries(choices).filter(([name, value]) => before[name] !== value);
    before = choices;
    const seen = await page.evaluate(changeAndLook, changes);
    const label = JSON.stringify(choices);
    const f = terrainOf(library, choices);
    expect(seen.problem, label).toBe('');
    expect(seen.alpha, label).toBe(255);
    expect(Number.parseFloat(seen.value), label).toBeCloseTo(f(...MIDDLE), 2);
    expect(seen.speed, label).toMatch(/^[\d.]+ million /);
    if (backend === 'gpu') {
      expect(seen.source, label).toBe(glsl(f, { gradient: true }).source);
      expect(seen.drawnShader, label).toContain(seen.source);
    } else {
      const traced = terrainOf(tracedLibrary, choices);
      expect(seen.source, label).toBe(codeRunBy(() => traced(...MIDDLE)));
      expect(seen.drawnShader, label).toBe('');
    }
  }
});
