// The playground's pictures, values and controls.
import { describe, expect, test } from 'vitest';
import { loadTerrain } from '../../examples/load-data.js';
import { open, PHONE, server, WAIT } from './playground-page.js';

/** The middle of the terrain lies halfway between rows 171 and 172 of column 201. */
const terrainAt = (row) => loadTerrain().data[403 * row + 201];

describe('the controls', () => {
  test('it serves on loopback, and shows the real height at the middle of the terrain', async () => {
    const playground = await open();
    expect(server.httpServer.address().address).toBe('127.0.0.1');
    const cubic = (9 * (terrainAt(171) + terrainAt(172)) - terrainAt(170) - terrainAt(173)) / 16;
    const [height] = await playground.reading();
    expect(height).toBeCloseTo(cubic, 2);
    expect(await playground.text('speed')).toMatch(/^[\d.]+ million points a second$/);
  });

  test('each control changes the picture and the kernel, and SIMD draws what JavaScript does', async () => {
    const playground = await open();
    const steps = [
      [{ k: 7 }, 'interp2dK7BoundedBounded'],
      [{ extrapolate: 4 }, 'interp2dK7ExtrapolatingExtrapolating'],
      [{ periodic: true }, 'interp2dK7ExtrapolatingPeriodic'],
      [{ data: 'geoid' }, 'interp2dK7ExtrapolatingPeriodic'],
    ];
    for (const [choice, name] of steps) {
      await playground.changesPicture(() => playground.choose(choice));
      expect(await playground.text('names')).toBe(`${name}, fillOutside`);
    }
    await playground.choose({ backend: 'wasm' });
    const withSimd = await playground.picture();
    await playground.choose({ backend: 'js' });
    expect(await playground.picture()).toBe(withSimd);
  });

  test('each method changes the picture, and monotone alone marks no overshoot', async () => {
    const playground = await open();
    const hasMagenta = (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.some((green, at) => at % 4 === 1 && data[at + 1] > 2 * green);
    };
    await playground.choose({ data: 'mesas', k: 5 });
    for (const method of ['smooth', 'spline', 'monotone']) {
      await playground.changesPicture(() => playground.choose({ method }));
      expect(await playground.page.$eval('#map', hasMagenta)).toBe(method !== 'monotone');
    }
  });

  test('monotone at k=1 gives the linear value, and shows its straight line', async () => {
    const playground = await open();
    await playground.choose({ method: 'monotone', k: 1 });
    const [height] = await playground.reading();
    expect(height).toBe((terrainAt(171) + terrainAt(172)) / 2);
    expect(await playground.text('source')).toContain('function monotoneStraight(');
    expect(await playground.text('reasons')).toContain('linear');
  });

  test('k=0 gives the value of a node', async () => {
    const playground = await open();
    await playground.choose({ k: 0 });
    const [height] = await playground.reading();
    expect(height).toBe(terrainAt(172));
  });

  test('the source holds just the functions of the choice, from its top, even if an earlier one loads late', async () => {
    const playground = await open();
    const { page } = playground;
    const functions = async () => (await playground.text('source')).match(/(?<=^export function )\w+/gm);
    await playground.choose({ method: 'smooth', k: 5 });
    expect(await functions()).toEqual(['locateClampedK5Smooth', 'sumStencil2dK5', 'fillOutside']);
    await page.$eval('#source', (panel) => panel.scrollTo(0, 300));

    const held = [];
    await page.route(/spline\/locate/, (route) => held.push(route));
    await page.selectOption('[name=method]', 'spline');
    await playground.choose({ k: 3, periodic: true });
    await expect.poll(() => held.length, WAIT).toBe(1);
    await held[0].continue();
    await page.evaluate(`import('${held[0].request().url()}').then(() => new Promise(requestAnimationFrame))`);
    expect(await functions()).toEqual(['interp2dK3BoundedPeriodicSpline', 'fillOutside']);
    expect(await page.$eval('#source', (panel) => panel.scrollTop)).toBe(0);
  });

  test('a value past the edge says that it is extrapolated, and how far', async () => {
    const playground = await open();
    const [x, y] = await playground.centreOf('map');
    await playground.choose({ data: 'mesas', k: 9, extrapolate: 4 });
    expect(await playground.text('value')).not.toContain('extrapolated');
    await playground.page.click('#zoom-out');
    const cell = Number.parseFloat(await playground.text('scale'));
    const pointAt = (down, across) => playground.page.mouse.move(x + (across - 5) * cell, y + (down - 4.5) * cell);
    const cellsPast = async () => Number((await playground.text('value')).match(/extrapolated, (\S+) cells/)?.[1]);

    for (const [down, across, past] of [
      [12, 12, 3],
      [-2, 5, 2],
      [4, -1.5, 1.5],
    ]) {
      await pointAt(down, across);
      expect(await cellsPast()).toBeCloseTo(past, 1);
    }
    await playground.choose({ extrapolate: 1 });
    expect(await playground.text('value')).toContain('outside the grid');
    await playground.choose({ periodic: true });
    await pointAt(4, -1.5);
    expect(await playground.text('value')).toMatch(/ 9\.\d+ across$/);
  });
});

describe('a choice that has to give way', () => {
  test('k comes back after monotone', async () => {
    const playground = await open();
    await playground.choose({ k: 9, method: 'monotone' });
    expect(await playground.shown('k')).toBe('3');
    expect(await playground.page.innerText('#reasons')).toMatch(/monotone.*k is 3.*k=9/);
    await playground.choose({ extrapolate: 1, method: 'smooth' });
    expect(await playground.shown('k')).toBe('9');
    expect(await playground.text('names')).toContain('K9');
    expect(await playground.page.isVisible('#reasons')).toBe(false);
  });

  test('the data come back after the globe, and the globe with the geoid', async () => {
    const playground = await open();
    const state = () => Promise.all([playground.shown('data'), playground.shown('shape'), playground.text('reasons')]);
    await playground.choose({ shape: 'globe' });
    expect(await state()).toEqual(['geoid', 'globe', expect.stringMatching(/Only the geoid.*Terrain comes back/)]);
    await playground.choose({ shape: 'flat' });
    expect(await state()).toEqual(['terrain', 'flat', '']);
    await playground.choose({ shape: 'globe', data: 'mesas' });
    expect(await state()).toEqual(['mesas', 'flat', expect.stringContaining('Mesas does not cover a globe')]);
    await playground.choose({ data: 'geoid' });
    expect(await state()).toEqual(['geoid', 'globe', '']);
  });

  test('each data set gets its choice of a periodic axis back', async () => {
    const playground = await open();
    await playground.choose({ periodic: true, data: 'mesas' });
    expect(await playground.page.isChecked('[name=periodic]')).toBe(false);
    expect(await playground.text('reasons')).toContain('Periodic across');
    await playground.choose({ data: 'terrain' });
    expect(await playground.page.isChecked('[name=periodic]')).toBe(true);
  });
});

describe('the back ends', () => {
  test.for(['flat', 'globe'])('the GPU draws what f gives, and has a speed: %s', async (shape) => {
    const playground = await open({ hasGpu: true });
    const [x, y] = await playground.centreOf('map');
    await playground.choose({ data: 'geoid', shape });
    await playground.page.keyboard.press('ArrowUp');
    await playground.settled();
    const box = [x - 100, y - 50, 200, 100];
    const onCpu = await playground.pixels(...box);
    await playground.choose({ backend: 'gpu' });
    expect(await playground.text('speed')).toMatch(/^[\d.]*[1-9][\d.]* million shaded pixels a second$/);
    const onGpu = await playground.pixels(...box);
    // Slopes jump at the nodes, so a pixel that is on one may take either side's.
    expect(onGpu.filter((level, at) => Math.abs(level - onCpu[at]) > 2).length).toBeLessThan(onGpu.length / 100);

    // Shading scales a colour, so the ratio of red to blue tells the height. These are the palette's middle colours.
    const stops = [
      [86, 210],
      [196, 210],
      [244, 110],
    ];
    for (const [left, top] of [
      [x - 50, y],
      [x, y + 20],
      [x + 30, y - 30],
    ]) {
      await playground.page.mouse.move(left + 0.5, top + 0.5);
      const [height] = await playground.reading();
      const level = (4 * (height + 107)) / 193 - 1;
      const [from, to] = stops.slice(Math.floor(level));
      const [wantedRed, wantedBlue] = from.map((part, at) => part + (level % 1) * (to[at] - part));
      const [red, , blue] = await playground.pixels(left, top, 1, 1);
      expect(Math.abs(red / blue - wantedRed / wantedBlue)).toBeLessThan(0.02);
    }
  });

  async function expectLastingMessage(playground, message) {
    await expect.poll(() => playground.text('problem'), WAIT).toMatch(message);
    await playground.drag([200, 300], [250, 350]);
    await playground.page.click('#zoom-in');
    expect(await playground.page.isVisible('#problem')).toBe(true);
    expect(await playground.text('problem')).toMatch(message);
    expect(await playground.picture()).toBe(0);
    for (const id of ['value', 'speed', 'names', 'source']) expect(await playground.text(id)).toBe('');
  }

  async function expectRecovery(playground, choice) {
    await playground.choose(choice);
    expect(await playground.page.isVisible('#problem')).toBe(false);
    expect(await playground.picture()).not.toBe(0);
  }

  function hideWebGlAndWebAssembly() {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, options);
    };
    delete window.WebAssembly;
  }

  test('one that is missing leaves a message and no picture', async () => {
    const playground = await open({ prepare: (page) => page.addInitScript(hideWebGlAndWebAssembly) });
    for (const [backend, message] of [
      ['gpu', /no WebGL 2/],
      ['wasm', /WebAssembly/],
    ]) {
      await playground.choose({ backend });
      await expectLastingMessage(playground, message);
      await expectRecovery(playground, { backend: 'auto' });
    }
  });

  function keepWayToLoseContext() {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, options);
      if (kind === 'webgl2') window.loser = context.getExtension('WEBGL_lose_context');
      return context;
    };
  }

  test('a lost GPU does too, and can be tried again', async () => {
    const playground = await open({ hasGpu: true, prepare: (page) => page.addInitScript(keepWayToLoseContext) });
    await playground.choose({ backend: 'gpu' });
    await playground.page.evaluate(() => window.loser.loseContext());
    await expectLastingMessage(playground, /lost/);
    await expectRecovery(playground, { k: 1 });
  });
});

describe('a phone', () => {
  test.for([
    [360, 740],
    [844, 390],
  ])('%i by %i pixels hold the page, with controls that are 44 pixels high', async ([width, height]) => {
    const { page } = await open({ ...PHONE, viewport: { width, height } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    const heights = await page.$$eval('button, select, input', (all) => all.map(({ offsetHeight }) => offsetHeight));
    expect(new Set(heights)).toEqual(new Set([44]));
  });

  test('the map has all of its pixels on either back end, also after a move', async () => {
    const playground = await open({ ...PHONE, deviceScaleFactor: 2, hasGpu: true });
    const size = () => playground.page.$eval('#map', ({ width, height }) => [width, height]);
    const { width, height } = await playground.page.locator('#map').boundingBox();
    for (const backend of ['auto', 'gpu']) {
      await playground.choose({ data: 'mesas', k: 0, backend });
      await playground.page.tap('#reset');
      await playground.settled();
      expect(await size()).toEqual([2 * width, 2 * height]);
      // The mesas' eleven columns of nodes span ten cells, about the middle of the map.
      const row = await playground.pixels(0, height, 2 * width, 1);
      const alphas = row.filter((_, at) => at % 4 === 3);
      const halfSpan = 10 * Number.parseFloat(await playground.text('scale'));
      expect(Math.abs(alphas.indexOf(255) - (width - halfSpan))).toBeLessThan(2);
      expect(Math.abs(alphas.lastIndexOf(255) - (width + halfSpan))).toBeLessThan(2);
    }
  });
});
