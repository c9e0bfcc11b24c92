// Serves the playground, and opens it in Chromium. A test that opens it fails on any error of the page.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, expect, onTestFinished } from 'vitest';
import { ROOT } from '../support/process.js';
import { launchChromium, SOFTWARE_GPU } from './browsers.js';

/** The library's source maps would be most of what each page loads. */
const withoutSourceMaps = {
  name: 'without-source-maps',
  load(id) {
    if (!/\/dist\/\w+\.js$/.test(id)) return null;
    return { code: readFileSync(id, 'utf8'), map: { mappings: '' } };
  },
};

// Another server that shared the cache could make this one reload its pages.
const cacheDir = mkdtempSync(join(tmpdir(), 'fast-interp-'));
export const server = await createServer({
  root: `${ROOT}examples/playground`,
  cacheDir,
  plugins: [withoutSourceMaps],
  server: { port: 0, watch: null },
  logLevel: 'error',
});
await server.listen();

// A software GPU slows all drawing, so only the tests that need one get it.
const browsers = new Map();

async function browserWith(hasGpu) {
  if (!browsers.has(hasGpu)) browsers.set(hasGpu, await launchChromium(hasGpu ? SOFTWARE_GPU : undefined));
  return browsers.get(hasGpu);
}

afterAll(async () => {
  for (const browser of browsers.values()) await browser.close();
  await server.close();
  rmSync(cacheDir, { recursive: true, force: true });
});

export const WAIT = { timeout: 60_000 };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const DESKTOP = { viewport: { width: 800, height: 480 } };

class Playground {
  constructor(page) {
    this.page = page;
  }

  text(id) {
    return this.page.textContent(`#${id}`);
  }

  /** What a list shows as chosen. */
  shown(name) {
    return this.page.inputValue(`[name=${name}]`);
  }

  /** Waits until the picture and the source are final. */
  async settled() {
    const isSettled = () => ['map', 'source'].every((id) => document.getElementById(id).ariaBusy === 'false');
    await this.page.waitForFunction(isSettled, undefined, WAIT);
  }

  async choose(choices) {
    for (const [name, value] of Object.entries(choices)) {
      if (name === 'periodic') await this.page.setChecked('[name=periodic]', value);
      else await this.page.selectOption(`[name=${name}]`, String(value));
    }
    await this.settled();
  }

  /** A hash of the picture, which is 0 for an empty one. */
  async picture() {
    await this.settled();
    return this.page.$eval('#map', (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return new Int32Array(data.buffer).reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0);
    });
  }

  async changesPicture(action) {
    const before = await this.picture();
    await action();
    await expect.poll(() => this.picture(), WAIT).not.toBe(before);
  }

  /** The red, green, blue and alpha of a box of the canvas: its left, top, width and height. */
  pixels(...box) {
    const read = (canvas, given) => Array.from(canvas.getContext('2d').getImageData(...given).data);
    return this.page.$eval('#map', read, box);
  }

  /** The centre of an element, in whole pixels from the page's left and top. */
  async centreOf(id) {
    const { x, y, width, height } = await this.page.locator(`#${id}`).boundingBox();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }

  /** The value at the mark, and then its two coordinates. */
  async reading() {
    const text = await this.text('value');
    expect(text).toMatch(/ m at /);
    return text.match(/-?\d+\.\d+/g).map(Number);
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to);
    await this.page.mouse.up();
  }

  /** A turn of the wheel reaches the page later, so this waits for the zoom to change. */
  async wheel(pixels) {
    const before = await this.text('scale');
    await this.page.mouse.wheel(0, pixels);
    await expect.poll(() => this.text('scale'), WAIT).not.toBe(before);
  }
}

/** `prepare` gets the page before it loads. Options other than that and `hasGpu` are Playwright's. */
export async function open({ hasGpu = false, prepare, ...options } = {}) {
  const browser = await browserWith(hasGpu);
  const page = await browser.newPage({ ...DESKTOP, ...options });
  const errors = [];
  page.setDefaultTimeout(WAIT.timeout);
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await prepare?.(page);
  await page.goto(server.resolvedUrls.local[0]);
  const playground = new Playground(page);
  await playground.settled();
  return playground;
}
