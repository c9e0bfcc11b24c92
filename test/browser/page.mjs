// Runs the digest on the page, or with ?worker in a Web Worker made from this same bundle, and posts the outcome.
import { digestWithWitness } from '../support/digest.mjs';

const query = new URL(location.href).searchParams;
const run = () =>
  digestWithWitness(Number(query.get('finishedAt')), globalThis.crossOriginIsolated && !query.has('forbidden'));

const report = (outcome) => fetch('/outcome', { method: 'POST', body: JSON.stringify(outcome) });
const reportError = (error) => report({ error: error.message ?? String(error.reason) });

if (typeof document === 'undefined') run().then(postMessage);
else {
  for (const type of ['error', 'unhandledrejection']) addEventListener(type, reportError);
  if (query.has('worker')) {
    const worker = new Worker(`/page.js${location.search}`, { type: 'module' });
    Object.assign(worker, { onmessage: ({ data }) => report(data), onerror: reportError });
  } else run().then(report);
}
