import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { CONTROL } from '../../generated/layout.js';
import { BUNDLERS } from '../support/bundlers.js';
import { digest } from '../support/digest.mjs';
import { launchChromium, openInFirefox } from './browsers.js';

const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const policy = (text) => ({ ...ISOLATED, 'Content-Security-Policy': `default-src 'self'; ${text}` });

const PAGES = [
  ['a plain page', {}, '', { usedSimd: true, usedWorkers: false }],
  ['a cross-origin isolated page', ISOLATED, '', { usedSimd: true, usedWorkers: true }],
  ['a Web Worker', {}, 'worker', { usedSimd: true, usedWorkers: false }],
  ['a cross-origin isolated Web Worker', ISOLATED, 'worker', { usedSimd: true, usedWorkers: true }],
  [
    'a policy that forbids WebAssembly and workers',
    policy("worker-src 'none'"),
    'forbidden',
    { usedSimd: false, usedWorkers: false },
  ],
  [
    'a policy that forbids only workers',
    policy("script-src 'self' 'wasm-unsafe-eval'; worker-src 'none'"),
    'forbidden',
    { usedSimd: true, usedWorkers: false },
  ],
  [
    'the policy that the manual gives',
    policy("script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:"),
    '',
    { usedSimd: true, usedWorkers: true },
  ],
];

const hashes = await digest('js');
const browser = await launchChromium();
afterAll(() => browser.close());

async function openInChromium(url) {
  const page = await browser.newPage();
  await page.goto(url);
  return () => page.close();
}

describe.each([
  ['Chromium', 'esbuild', openInChromium],
  ['Chromium', 'vite', openInChromium],
  ['Firefox', 'vite', openInFirefox],
])('in %s, bundled by %s', async (_, bundler, open) => {
  const script = await BUNDLERS[bundler](fileURLToPath(new URL('page.mjs', import.meta.url)));

  test.for(PAGES)('%s gives the bits of Node', async ([, headers, flag, expected], { onTestFinished }) => {
    const server = createServer();
    const outcome = new Promise((resolve) =>
      server.on('request', async (request, response) => {
        if (request.url === '/outcome') resolve(await json(request));
        const isScript = request.url.startsWith('/page.js');
        response.writeHead(200, { ...headers, 'Content-Type': isScript ? 'text/javascript' : 'text/html' });
        response.end(isScript ? script : '<script type="module" src="/page.js"></script>');
      }),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const close = await open(`http://127.0.0.1:${server.address().port}/?finishedAt=${CONTROL.finished}&${flag}`);
    onTestFinished(() => close().then(() => server.close()));
    expect(await outcome).toEqual({ hashes, ...expected });
  });
});
