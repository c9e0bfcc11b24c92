// The machines that run this are noisy, so contenders are timed in turns and compared within one round.

/** Takes one reading, in nanoseconds, and checks the results that it timed. */
export type Reading = () => number | Promise<number>;

const ROUNDS = 5;
const LEAST_MILLISECONDS = 10;

/** A reading of `body`: the better of two runs, each repeated until the clock can resolve it. */
export function timed(body: () => unknown, check: () => void, per = 1): Reading {
  let repeats = 1;
  const run = (): number => {
    const start = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) body();
    return performance.now() - start;
  };
  return () => {
    while (run() < LEAST_MILLISECONDS) repeats *= 2;
    const best = Math.min(run(), run());
    check();
    return (1e6 * best) / repeats / per;
  };
}

function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

async function takeRounds(readings: readonly (Reading | undefined)[], count: number): Promise<number[][]> {
  const rounds: number[][] = [];
  for (let round = 0; round < count; round++) {
    rounds.push([]);
    for (const reading of readings) rounds[round].push(reading ? await reading() : Number.NaN);
  }
  return rounds;
}

/** The median reading of each contender. NaN for one that is absent. */
export async function inTurns(readings: readonly (Reading | undefined)[]): Promise<number[]> {
  const rounds = await takeRounds(readings, 3);
  return readings.map((_, index) => median(rounds.map((round) => round[index])));
}

export interface Comparison {
  readonly ours: number;
  readonly theirs: number;
  readonly ratio: number;
}

/** For each peer, the round with the median ratio. */
export async function compare(ours: Reading, ...peers: (Reading | undefined)[]): Promise<Comparison[]> {
  const rounds = await takeRounds([ours, ...peers], ROUNDS);
  return peers.map((_, peer) => {
    const all = rounds.map(([own, ...others]) => ({ ours: own, theirs: others[peer], ratio: own / others[peer] }));
    return all.sort((a, b) => a.ratio - b.ratio)[ROUNDS >> 1];
  });
}
