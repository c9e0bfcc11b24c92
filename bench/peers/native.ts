// Compiles and runs the C peers in native/.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkError } from '../problem.js';
import type { Reading } from '../timing.js';

const FLAGS = {
  plain: [],
  tuned: ['-ffast-math', ...(process.arch === 'x64' ? ['-mprefer-vector-width=512'] : [])],
} as const;

export type NativePeer = keyof typeof FLAGS;

export const NATIVE_PEERS = Object.keys(FLAGS) as NativePeer[];

export const hasCompiler = spawnSync('cc', ['--version']).status === 0;

const folder = mkdtempSync(join(tmpdir(), 'fast-interp-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

interface Problem {
  readonly dimension: number;
  readonly k: number;
  readonly nodes: number;
  readonly points: number;
  readonly isSwept?: boolean;
}

/** The time for each point. */
export function native(peer: NativePeer, { dimension, k, nodes, points, isSwept }: Problem): Reading | undefined {
  if (!hasCompiler) return undefined;
  const source = fileURLToPath(new URL(`native/${peer}.c`, import.meta.url));
  const binary = join(folder, `${peer}-${dimension}d-k${k}`);
  const flags = ['-O3', '-march=native', ...FLAGS[peer], `-DD=${dimension}`, `-DK=${k}`];
  if (!existsSync(binary)) execFileSync('cc', [...flags, source, '-o', binary, '-lm']);
  return () => {
    const printed = execFileSync(binary, [`${nodes}`, `${points}`, isSwept ? 'swept' : 'random', '2'], {
      encoding: 'utf8',
    });
    const [nanoseconds, error] = printed.split(' ').map(Number);
    checkError(`${peer} C`, error, 1e-9);
    return nanoseconds;
  };
}
