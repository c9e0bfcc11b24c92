// Tells that a worker has run some of a call. Import it before the package has started any.
import { sleep, until, watchWorkers } from '../scenarios/support.mjs';

const seen = watchWorkers();

/** With several threads, it repeats the action until a worker has run a chunk of it. With one, none may. */
export async function onThreads(threads, action) {
  const before = seen.chunks();
  await action();
  const hasWorkerRun = () => seen.chunks() > before;
  // The first calls may be over before a worker has started.
  if (threads > 1) await until(hasWorkerRun, () => sleep(1).then(action));
  else if (hasWorkerRun()) throw new Error('A worker ran a chunk, though there is to be one thread.');
}
