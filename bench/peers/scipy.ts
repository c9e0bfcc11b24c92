// Talks to scipy_peer.py, which stays up between readings so that they can be taken in turns.
import { type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { checkError, tolerance } from '../problem.js';
import type { Reading } from '../timing.js';

export const SCIPY_SCRIPT = fileURLToPath(new URL('scipy_peer.py', import.meta.url));

/** Empty if scipy is not installed. */
export const scipyVersion =
  spawnSync('python3', ['-c', 'import scipy; print(scipy.__version__)'], { encoding: 'utf8' }).stdout?.trim() ?? '';

export interface Problem {
  readonly method:
    | 'RectBivariateSpline'
    | 'RegularGridInterpolator'
    | 'map_coordinates'
    | 'make_interp_spline'
    | 'PchipInterpolator';
  readonly k: number;
  readonly nodes: number;
  readonly points: number;
  readonly dimension?: number;
  readonly formula?: 'cosines' | 'ripple';
  readonly noise?: number;
}

interface Answer {
  /** In nanoseconds. */
  readonly setUp: number;
  readonly evaluation: number;
  readonly error: number;
}

let python: { child: ChildProcessByStdio<Writable, Readable, null>; lines: AsyncIterator<string> } | undefined;

export async function askScipy(problem: Problem): Promise<Answer> {
  if (!python) {
    const child = spawn('python3', [SCIPY_SCRIPT], { stdio: ['pipe', 'pipe', 'inherit'] });
    python = { child, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
  }
  python.child.stdin.write(`${JSON.stringify(problem)}\n`);
  const { done, value } = await python.lines.next();
  if (done) throw new Error(`scipy failed on ${JSON.stringify(problem)}.`);
  return JSON.parse(value);
}

export function stopScipy(): void {
  python?.child.stdin.end();
}

export function scipy(problem: Problem, pick: (answer: Answer) => number): Reading | undefined {
  if (!scipyVersion) return undefined;
  return async () => {
    const answer = await askScipy(problem);
    // RegularGridInterpolator fits its splines with an iterative solver, to a tolerance of its own.
    checkError(
      problem.method,
      answer.error,
      tolerance(problem.nodes, problem.method === 'PchipInterpolator' ? 1 : problem.k) +
        1e-4 * Number(problem.method === 'RegularGridInterpolator'),
    );
    return pick(answer);
  };
}

export function scipyPerPoint(problem: Problem): Reading | undefined {
  return scipy(problem, ({ evaluation }) => evaluation / problem.points);
}
