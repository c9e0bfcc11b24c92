import { interp1d, interp2d } from 'fast-interp';
import { warpAsync } from 'fast-interp/warp';

const square = interp1d(0, 3, 1, [0, 1, 4, 9]);

// At start-up WebAssembly may be compiled, but no timer may be set.
const large = interp1d(0, 4e6, 1, new Float64Array(4e6 + 1).fill(7), { backend: 'wasm' });
const [atStart] = large(new Float64Array(1e5));

const image = interp2d([0, 0], [255, 255], [1, 1], new Float64Array(256 * 256).fill(3), { k: 1 });
const SHEAR = [
  [0.125, 0.015625, 0],
  [0, 0.125, 0],
];

/** Starts more calls than may run at once. Each gives its first pixel, or the name of its error. */
function startWarps(signal) {
  const start = () => warpAsync(image, [1500, 1500], SHEAR, { signal });
  return Array.from({ length: 6 }, () =>
    start().then(
      (pixels) => pixels[0],
      ({ name }) => name,
    ),
  );
}

export default {
  async fetch({ url }) {
    if (url.endsWith('start')) return new Response(String(atStart));
    if (url.includes('/warps-')) {
      const calls = startWarps(url.endsWith('timeout') ? AbortSignal.timeout(1) : undefined);
      return new Response(url.endsWith('forget') ? 'left' : [...new Set(await Promise.all(calls))].join());
    }
    if (url.endsWith('timeout')) {
      const long = square.evaluateAsync(new Float64Array(2e7), { signal: AbortSignal.timeout(1) });
      return new Response(await long.then(() => 'finished').catch(({ name }) => name));
    }
    const controller = new AbortController();
    const call = square.evaluateAsync(new Float64Array(3e6).fill(1.5), { signal: controller.signal });
    if (url.endsWith('await')) return new Response(String((await call).at(-1)));
    call.catch(() => undefined);
    if (url.endsWith('abort')) controller.abort();
    return new Response('left');
  },
};
