// Compiles and runs native.c.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkError } from '../problem.js';
import type { Reading } from '../timing.js';

const SOURCE = fileURLToPath(new URL('native.c', import.meta.url));

export const hasCompiler = spawnSync('cc', ['--version']).status === 0;

const folder = mkdtempSync(join(tmpdir(), 'fast-interp-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** The time for each point. */
export function native(
  dimension: number,
  k: number,
  nodes: number,
  points: number,
  isSwept = false,
): Reading | undefined {
  if (!hasCompiler) return undefined;
  const binary = join(folder, `${dimension}d-k${k}`);
  if (!existsSync(binary))
    execFileSync('cc', ['-O3', '-march=native', `-DD=${dimension}`, `-DK=${k}`, SOURCE, '-o', binary]);
  return () => {
    const printed = execFileSync(binary, [`${nodes}`, `${points}`, isSwept ? 'swept' : 'random', '2'], {
      encoding: 'utf8',
    });
    const [nanoseconds, error] = printed.split(' ').map(Number);
    checkError('native C', error, 1e-9);
    return nanoseconds;
  };
}
