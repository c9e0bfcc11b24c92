import { interp1d } from 'fast-interp';

const square = interp1d(0, 3, 1, [0, 1, 4, 9]);

// At start-up WebAssembly may be compiled, but no timer may be set.
const large = interp1d(0, 4e6, 1, new Float64Array(4e6 + 1).fill(7), { backend: 'wasm' });
const [atStart] = large(new Float64Array(1e5));

export default {
  async fetch({ url }) {
    if (url.endsWith('start')) return new Response(String(atStart));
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
