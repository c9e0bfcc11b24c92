// The manual's samples that need a browser.
import { createServer } from 'node:http';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/process.js';
import { PAGES, samplesOf } from '../support/samples.js';
import { launchChromium, SOFTWARE_GPU } from './browsers.js';

const server = createServer((_, response) => response.end());
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const browser = await launchChromium(SOFTWARE_GPU);
afterAll(() => browser.close().then(() => server.close()));

const samples = PAGES.flatMap(samplesOf).filter(({ needsBrowser }) => needsBrowser);

test.for(samples)('$name prints what it says', async ({ code, prints }) => {
  const { outputFiles } = buildSync({
    stdin: { contents: code, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const page = await browser.newPage();
  let printed = '';
  page.on('pageerror', (error) => {
    printed += error;
  });
  page.on('console', (message) => {
    if (message.type() === 'log') printed += `${message.text()}\n`;
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.addScriptTag({ type: 'module', content: outputFiles[0].text });
  expect(prints).not.toBe('');
  await expect.poll(() => printed, { timeout: 30_000 }).toBe(prints);
});
