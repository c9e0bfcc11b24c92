// Runs the digest on the page, or with ?worker in a Web Worker made from this same bundle.
import { digestWithWitness } from '../support/digest.mjs';

const query = new URL(location.href).searchParams;
const run = () =>
  digestWithWitness(Number(query.get('finishedAt')), globalThis.crossOriginIsolated && !query.has('forbidden'));

if (typeof document === 'undefined') run().then(postMessage);
else if (query.has('worker')) {
  const worker = new Worker(`/page.js${location.search}`, { type: 'module' });
  globalThis.outcome = new Promise((resolve, reject) =>
    Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }),
  );
} else globalThis.outcome = run();
