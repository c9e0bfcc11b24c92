import { interp2d, setSerialCutoff, setThreads } from 'fast-interp';
import { warp, warpAsync } from 'fast-interp/warp';
import { isSame, report, sleep, until, watchWorkers, wave } from './support.mjs';

const SHAPE = [600, 700];
const TURN = [
  [0.3, 0.1, -20],
  [-0.1, 0.4, 10],
];
const bend = (row, column) => (row < 40 ? null : [row / 3 + column ** 2 / 1e4 - 20, column / 3 - row / 20]);

const levels = wave(4 * 200 * 200, 0.37).map((level) => Math.round(255 * level));

/** Repeats both calls until workers have run chunks of each, and says whether every result had JavaScript's bits. */
async function onThreads(Type, channels, gridOptions, map, options) {
  const values = new Type(levels.subarray(0, channels * 200 * 200));
  const make = (backend) =>
    interp2d([0, 0], [199, 199], [1, 1], values, { channels, outside: Number.NaN, backend, ...gridOptions });
  const request = () => ({ out: new Type(channels * SHAPE[0] * SHAPE[1]).fill(77), ...options });
  const want = warp(make('js'), SHAPE, map, request());
  const seen = watchWorkers();
  setThreads(3);
  setSerialCutoff(2, 0);
  const f = make('wasm');
  let isRight = true;
  let haveWorkersRun = true;
  for (const call of [warp, warpAsync]) {
    const before = seen.chunks();
    const act = async () => {
      isRight &&= isSame(await call(f, SHAPE, map, request()), want);
      await sleep(1);
    };
    haveWorkersRun &&= await until(() => !isRight || seen.chunks() > before + 10, act);
  }
  return { isRight, haveWorkersRun };
}

await report({
  picture: () => onThreads(Uint8ClampedArray, 4, {}, TURN, { margin: 0.5, background: [1, 2, 3, 4] }),
  mosaic: () => onThreads(Float32Array, 1, { k: 1, noData: 17 }, bend, { margin: 2, background: 'keep' }),
  holes: () => onThreads(Uint8Array, 2, { noData: 0, missing: 'reduce' }, TURN, { fill: 0 }),
});
