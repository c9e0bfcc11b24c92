import { readFileSync } from 'node:fs';
import { createServer } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { loadTerrain } from '../../examples/load-data.js';
import { ROOT } from '../support/process.js';
import { launchChromium, SOFTWARE_GPU } from './browsers.js';

const server = await (
  await createServer({ root: `${ROOT}examples/playground`, server: { port: 0 }, logLevel: 'error' })
).listen();
const browser = await launchChromium(SOFTWARE_GPU);
afterAll(() => Promise.all([browser.close(), server.close()]));

const WAIT = { timeout: 30_000 };

async function open(options, onTestFinished) {
  const [page, errors] = [await browser.newPage(options), []];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.resolvedUrls.local[0]);
  const picture = async () => {
    await page.waitForSelector('#map[aria-busy=false]');
    return page.$eval('#map', (canvas) =>
      canvas
        .getContext('2d')
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.reduce((sum, byte) => Math.imul(sum ^ byte, 31), 1),
    );
  };
  const changesPicture = async (action) => {
    const before = await picture();
    await action();
    await expect.poll(picture, WAIT).not.toBe(before);
  };
  await picture();
  return { page, picture, changesPicture, text: (id) => page.textContent(`#${id}`) };
}

test('it serves on loopback, and shows the real height at the middle of the terrain', async ({ onTestFinished }) => {
  const { text } = await open({}, onTestFinished);
  expect(server.httpServer.address().address).toBe('127.0.0.1');
  // The middle lies halfway between rows 171 and 172, where the cubic weights are -1, 9, 9 and -1 sixteenths.
  const height = [-1, 9, 9, -1].reduce(
    (sum, weight, tap) => sum + (weight * loadTerrain().data[403 * (170 + tap) + 201]) / 16,
    0,
  );
  expect(Number.parseFloat(await text('value'))).toBeCloseTo(height, 2);
  expect(await text('speed')).toMatch(/^[\d.]+ million points a second$/);
});

test('each control changes the picture, the kernel and its source', async ({ onTestFinished }) => {
  const { page, picture, changesPicture, text } = await open({}, onTestFinished);
  const steps = [
    [() => page.selectOption('[name=k]', '7'), 'interp2dK7BoundedBounded'],
    [() => page.selectOption('[name=extrapolate]', '4'), 'interp2dK7ExtrapolatingExtrapolating'],
    [() => page.check('[name=periodic]'), 'interp2dK7ExtrapolatingPeriodic'],
    [() => page.selectOption('[name=data]', 'geoid'), 'interp2dK7ExtrapolatingPeriodic'],
  ];
  for (const [action, name] of steps) {
    await changesPicture(action);
    expect(await text('kernel')).toBe(name);
    await expect.poll(() => text('source'), WAIT).toBe(readFileSync(`${ROOT}generated/kernels/${name}.ts`, 'utf8'));
  }
  const pictures = [];
  for (const backend of ['wasm', 'js']) {
    await page.selectOption('[name=backend]', backend);
    pictures.push(await picture());
  }
  expect(pictures[0]).toBe(pictures[1]);
});

test('each method changes the picture, and monotone alone marks no overshoot', async ({ onTestFinished }) => {
  const { page, changesPicture, text } = await open({}, onTestFinished);
  const marksOvershoot = () =>
    page.$eval('#map', (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.some((green, at) => at % 4 === 1 && data[at + 1] > 2 * green);
    });
  await changesPicture(() => page.selectOption('[name=data]', 'mesas'));
  await changesPicture(() => page.selectOption('[name=k]', '5'));
  for (const method of ['smooth', 'spline', 'monotone']) {
    await changesPicture(() => page.selectOption('[name=method]', method));
    expect(await marksOvershoot()).toBe(method !== 'monotone');
    await expect.poll(async () => (await text('source')).toLowerCase(), WAIT).toContain(`${method}(grid`);
  }
  expect(await text('kernel')).toBe('composed(monotone; k3 bounded, k3 bounded)');
});

test('it pans and zooms far past the data, with the value following the pointer', async ({ onTestFinished }) => {
  const { page, changesPicture, text } = await open({}, onTestFinished);
  const atMiddle = await text('value');
  await page.mouse.move(300, 200);
  const underPointer = await text('value');
  expect(underPointer).not.toBe(atMiddle);
  await changesPicture(() => page.mouse.wheel(0, -2000));
  expect(Number.parseFloat(await text('scale'))).toBeGreaterThan(100);
  await changesPicture(async () => {
    await page.mouse.down();
    await page.mouse.move(400, 300);
    await page.mouse.up();
  });
  expect(await text('value')).toBe(underPointer);
  await changesPicture(() => page.keyboard.press('ArrowLeft'));
});

test('it fits a phone, and zooms by button and by pinch', async ({ onTestFinished }) => {
  const { page, changesPicture, text } = await open(
    { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
    onTestFinished,
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await changesPicture(() => page.tap('#zoom-in'));
  const [before, session] = [Number.parseFloat(await text('scale')), await page.context().newCDPSession(page)];
  const touch = (type, spread) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [-spread, spread].map((x, id) => ({ x: 180 + x, y: 200, id })),
    });
  await touch('touchStart', 30);
  await touch('touchMove', 90);
  await expect.poll(async () => Number.parseFloat(await text('scale')) / before, WAIT).toBeCloseTo(3, 1);
});

const pixelsOf = (page, ...box) =>
  page.$eval('#map', (canvas, given) => Array.from(canvas.getContext('2d').getImageData(...given).data), box);

test('the geoid is a globe, which turns by itself or by a drag', async ({ onTestFinished }) => {
  const { page, picture, changesPicture, text } = await open({}, onTestFinished);
  await changesPicture(() => page.selectOption('[name=shape]', 'globe'));
  // The geoid's height where the equator meets the prime meridian.
  expect(await text('value')).toMatch(/^17\.\d+ m at latitude -?0\.000°, longitude -0\.250°/);
  expect(await pixelsOf(page, 60, 60, 1, 1)).toEqual([0, 0, 0, 0]);
  await page.mouse.move(400, 360);
  await changesPicture(async () => {
    await page.mouse.down();
    await page.mouse.move(200, 500);
    await page.mouse.up();
  });
  await picture();
  const before = await text('value');
  await page.selectOption('[name=shape]', 'turning');
  await expect.poll(() => text('value'), WAIT).not.toBe(before);
});

test.for(['flat', 'globe'])('the GPU draws what f gives: %s', async (shape, { onTestFinished }) => {
  const { page, picture, text } = await open({}, onTestFinished);
  await page.selectOption('[name=data]', 'geoid');
  await page.selectOption('[name=shape]', shape);
  await picture();
  const box = [250, 250, 300, 200];
  const onCpu = await pixelsOf(page, ...box);
  await page.selectOption('[name=backend]', 'gpu');
  await picture();
  expect(await text('speed')).toBe('not measured on a GPU');
  expect(await text('source')).toContain('float height(vec2 point)');
  const onGpu = await pixelsOf(page, ...box);
  // Slopes jump at the nodes, so a pixel that is on one may take either side's.
  expect(onGpu.filter((level, at) => Math.abs(level - onCpu[at]) > 2).length).toBeLessThan(onGpu.length / 100);

  // Shading scales a colour, so the ratio of red to blue tells the height. These are the palette's middle colours.
  const stops = [
    [86, 210],
    [196, 210],
    [244, 110],
  ];
  for (const [left, top] of [
    [330, 330],
    [400, 380],
    [470, 300],
  ]) {
    await page.mouse.move(left + 0.5, top + 0.5);
    const level = (4 * (Number.parseFloat(await text('value')) + 107)) / 193 - 1;
    const [from, to] = stops.slice(Math.floor(level));
    const [wantedRed, wantedBlue] = from.map((part, at) => part + (level % 1) * (to[at] - part));
    const [red, , blue] = await pixelsOf(page, left, top, 1, 1);
    expect(Math.abs(red / blue - wantedRed / wantedBlue)).toBeLessThan(0.02);
  }
});
