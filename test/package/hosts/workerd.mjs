import { interp1d } from 'fast-interp';

const square = interp1d(0, 3, 1, [0, 1, 4, 9]);

export default {
  async fetch({ url }) {
    const controller = new AbortController();
    const call = square.evaluateAsync(new Float64Array(3e6).fill(1.5), { signal: controller.signal });
    if (url.endsWith('await')) return new Response(String((await call).at(-1)));
    call.catch(() => undefined);
    if (url.endsWith('abort')) controller.abort();
    return new Response('left');
  },
};
