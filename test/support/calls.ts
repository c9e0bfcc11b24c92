// Tells which of the built package's functions a call runs, from V8's counts of calls.
import { Session } from 'node:inspector/promises';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true });

/** The names of those functions. A bundler numbers names that clash, so a number at the end is left out. */
export async function functionsOf(call) {
  await session.post('Profiler.takePreciseCoverage');
  await call();
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const all = result.filter(({ url }) => /\/dist\/\w+\.js$/.test(url)).flatMap(({ functions }) => functions);
  return all.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName.replace(/\d+$/, ''));
}
