// Moving the playground's map, and the mark at which it is read.
import { describe, expect, test } from 'vitest';
import { open, PHONE, WAIT } from './playground-page.js';

describe('the flat map', () => {
  test('it pans and zooms far, with the place staying under the pointer', async () => {
    const playground = await open();
    const atMiddle = await playground.text('value');
    await playground.page.mouse.move(150, 200);
    const underPointer = await playground.text('value');
    expect(underPointer).not.toBe(atMiddle);
    await playground.changesPicture(() => playground.wheel(-2200));
    expect(Number.parseFloat(await playground.text('scale'))).toBeGreaterThan(100);
    await playground.changesPicture(() => playground.drag([150, 200], [250, 300]));
    expect(await playground.text('value')).toBe(underPointer);
  });

  test('it zooms by button and by pinch', async () => {
    const playground = await open(PHONE);
    const scale = async () => Number.parseFloat(await playground.text('scale'));
    await playground.changesPicture(() => playground.page.tap('#zoom-in'));
    const before = await scale();
    const session = await playground.page.context().newCDPSession(playground.page);
    const touch = (type, spread) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: [-spread, spread].map((x, id) => ({ x: 180 + x, y: 200, id })),
      });
    await touch('touchStart', 30);
    await touch('touchMove', 90);
    await expect.poll(async () => (await scale()) / before, WAIT).toBeCloseTo(3, 1);
  });

  test('the geoid has longitudes within 180° and latitudes within 90°, wherever it is read', async () => {
    const playground = await open();
    const { mouse } = playground.page;
    const [x, y] = await playground.centreOf('map');
    await playground.choose({ data: 'geoid', extrapolate: 4 });
    await playground.page.click('#zoom-out');
    const degree = 2 * Number.parseFloat(await playground.text('scale'));
    for (let drags = 1; drags <= 3; drags++) {
      await playground.drag([x + 100 * degree, y], [x - 100 * degree, y]);
      await mouse.move(x + 350 * degree, y);
      const [, , longitude] = await playground.reading();
      expect(Math.abs(longitude - [-170, 30, -130][drags - 1])).toBeLessThan(5);
    }
    await mouse.move(x, y - 91 * degree);
    expect(await playground.text('value')).toMatch(/ at [01]\.\d+° past the north pole.*extrapolated/);
  });
});

describe('the mark', () => {
  test('it stays at a tap, whose place is read and zoomed on', async () => {
    const playground = await open(PHONE);
    const [x, y] = await playground.centreOf('map');
    await playground.choose({ data: 'mesas' });
    const cell = Number.parseFloat(await playground.text('scale'));
    await playground.page.touchscreen.tap(100, 150);
    await expect.poll(() => playground.centreOf('mark'), WAIT).toEqual([100, 150]);
    const [, down, across] = await playground.reading();
    expect(down).toBeCloseTo(4.5 + (150 - y) / cell, 1);
    expect(across).toBeCloseTo(5 + (100 - x) / cell, 1);
    const atTap = await playground.text('value');
    await playground.changesPicture(() => playground.page.tap('#zoom-in'));
    expect(await playground.centreOf('mark')).toEqual([100, 150]);
    expect(await playground.text('value')).toBe(atTap);
  });

  test('the arrow keys leave a list once the pointer is on the map', async () => {
    const playground = await open();
    await playground.page.focus('select[name=k]');
    await playground.page.mouse.move(...(await playground.centreOf('map')));
    await playground.changesPicture(() => playground.page.keyboard.press('ArrowUp'));
    expect(await playground.shown('k')).toBe('3');
  });

  test('on a phone, the reason for a change is on the screen', async () => {
    const playground = await open(PHONE);
    await playground.choose({ method: 'monotone', k: '9' });
    await playground.page.evaluate(() => scrollTo(0, 0));
    const { y, height } = await playground.page.locator('#reasons').boundingBox();
    expect(y + height).toBeLessThanOrEqual(playground.page.viewportSize().height + 1);
  });

  test('the keys are named, and move the map under it', async () => {
    const playground = await open();
    const { keyboard, mouse } = playground.page;
    expect(await playground.page.isVisible('#help')).toBe(true);
    expect(await playground.page.innerText('#help')).toMatch(/arrow keys.*\+ and −/);
    const [, down, across] = await playground.reading();
    await keyboard.press('ArrowLeft');
    await keyboard.press('ArrowDown');
    await playground.changesPicture(() => keyboard.press('+'));
    const atMark = await playground.reading();
    expect(atMark[1]).toBeGreaterThan(down);
    expect(atMark[2]).toBeLessThan(across);

    const mark = await playground.centreOf('mark');
    await mouse.move(100, 100);
    expect(await playground.centreOf('mark')).toEqual([100, 100]);
    await mouse.move(...mark);
    expect(await playground.reading()).toEqual(atMark);
  });
});

describe('the globe', () => {
  async function openGlobe() {
    const playground = await open();
    await playground.choose({ shape: 'globe' });
    return playground;
  }

  test('it is round, and turns by itself', async () => {
    const playground = await openGlobe();
    // The geoid's height where the equator meets the prime meridian.
    expect(await playground.reading()).toEqual([expect.closeTo(17.16, 1), 0, 0]);
    expect(await playground.pixels(20, 80, 1, 1)).toEqual([0, 0, 0, 0]);
    await playground.page.selectOption('[name=shape]', 'turning');
    await expect.poll(async () => (await playground.reading())[2], WAIT).toBeLessThan(-1);
  });

  test('a drag stops at either pole, and the way back starts at once', async () => {
    const playground = await openGlobe();
    const [x, y] = await playground.centreOf('map');
    const latitudeAtMiddle = async () => {
      await playground.page.mouse.move(x, y);
      return (await playground.reading())[1];
    };
    for (const north of [1, -1]) {
      for (let drags = 0; drags < 3; drags++) await playground.drag([x, y - 200 * north], [x, y + 200 * north]);
      expect(await latitudeAtMiddle()).toBe(90 * north);
      await playground.drag([x, y], [x, y - 20 * north]);
      expect(await latitudeAtMiddle()).toBeCloseTo(84 * north, -1);
    }
  });

  test('a drag keeps the place under the pointer after a zoom beyond a pole', async () => {
    const playground = await openGlobe();
    const [x, y] = await playground.centreOf('map');
    await playground.drag([x, y - 200], [x, y + 200]);
    await playground.page.mouse.move(x, y - 190);
    await playground.wheel(-1200);
    await playground.page.mouse.move(x, y);
    const [, ...before] = await playground.reading();
    await playground.drag([x, y], [x + 40, y + 30]);
    const [, latitude, longitude] = await playground.reading();
    expect(latitude).toBeCloseTo(before[0], 1);
    expect(Math.cos(((longitude - before[1]) * Math.PI) / 180)).toBeGreaterThan(1 - 1e-6);
  });

  test('the wheel keeps the place under the pointer, also at the rim and beyond a pole', async () => {
    const playground = await openGlobe();
    const [x, y] = await playground.centreOf('map');
    const cases = [
      { tilt: 0, pointer: [x + 90, y - 110] },
      { tilt: 0, pointer: [x - 180, y + 30] },
      { tilt: 200, pointer: [x + 60, y - 100] },
      { tilt: 400, pointer: [x - 40, y - 90] },
    ];
    for (const { tilt, pointer } of cases) {
      await playground.page.click('#reset');
      await playground.drag([x, y - 200], [x, y - 200 + tilt]);
      await playground.page.mouse.move(...pointer);
      const before = await playground.reading();
      for (const pixels of [-300, -900, 1500]) {
        await playground.wheel(pixels);
        expect(await playground.reading()).toEqual(before.map((number) => expect.closeTo(number, 2)));
      }
    }
  });
});
