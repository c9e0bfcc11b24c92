import { readFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { inspect as command } from '../../generator/inspect/command.js';
import { ROOT, run } from '../support/process.js';

const inspect = async (args) => command(args.split(' '));
const EXAMPLE = '--dim 2 --k 5 --periodic 0,1 --extrapolate 1,0';
const NAME = 'interp2dK5ExtrapolatingPeriodic';

describe.concurrent('the inspector', () => {
  test('shows the derivation, the counts and where the code is', async ({ expect }) => {
    const { stdout } = await inspect(EXAMPLE);
    expect(stdout).toMatch(/derivative 0 +3\/256 +-25\/256 +75\/128/);
    expect(stdout).toContain('w0 = -1/120 (s - 1) (s - 2) (s - 3) (s - 4) (s - 5)');
    const [before, after] = ['before the passes', 'after share'].map((label) =>
      Number(stdout.match(`${label} .* (\\d+)\n`)[1]),
    );
    // The contraction alone takes 42 multiplications and 35 additions.
    expect(after).toBeGreaterThan(77);
    expect(after).toBeLessThan(before);
    const places = [...stdout.matchAll(/(generated\/\S+):(\d+) +(\w+)/g)];
    expect(places.filter(([, , , name]) => name === NAME)).toHaveLength(2);
    for (const [, path, line, name] of places) {
      expect(readFileSync(ROOT + path, 'utf8').split('\n')[line - 1]).toMatch(
        new RegExp(`^(export function |  \\(func \\$)${name}\\b`),
      );
    }
  });

  test("prints the kernel's own file", async ({ expect }) => {
    const { stdout } = await inspect(`${EXAMPLE} --emit ts`);
    expect(stdout).toContain(readFileSync(`${ROOT}generated/kernels/${NAME}.ts`, 'utf8'));
    expect(stdout).not.toContain('Bounded');
  });

  test('prints wat with its stages', async ({ expect }) => {
    const { stdout } = await inspect(`${EXAMPLE} --emit wat`);
    for (const name of [NAME, 'locatePeriodicK5', 'contract2dK5']) expect(stdout).toContain(`(func $${name}`);
    expect(stdout).not.toContain('Bounded');
  });

  test.for([
    ['--method smooth', 'w3 = -1 + 5/2 s - 2 s^2 + 1/2 s^3'],
    ['--method spline --k 5 --emit ts', 'export function extendK5('],
    ['--dim 2 --k 5 --emit glsl', 'float height(vec2 point) {'],
    ['--dim 3 --method monotone --emit wgsl', 'fn heightLineZ('],
    ['--method monotone --emit wat', '(func $monotoneCubic'],
  ])('shows %s', async ([args, text], { expect }) => {
    expect((await inspect(args)).stdout).toContain(text);
  });

  test.for(['--k 3 --emit ts', '--k 4'])('does the same as a program, given %s', async (args, { expect }) => {
    const program = ['--import', 'tsx', 'generator/inspect/main.ts'];
    expect(await run(process.execPath, [...program, ...args.split(' ')])).toEqual(await inspect(args));
  });

  test('has help', async ({ expect }) => {
    expect(await inspect('--help')).toMatchObject({ code: 0, stdout: expect.stringContaining('--emit ts|wat') });
  });

  test.for([
    ['--k 4', '--k must be one of 1, 3, 5, 7, 9, got "4"'],
    ['--method monotone --k 5', '--k must be one of 3'],
    ['--dim 4', '--dim must be one of 1, 2, 3'],
    ['--dim 3 --periodic 0,1', 'one for each axis (3), got 2'],
    ['--periodic yes', '--periodic takes 1 or 0'],
    ['--emit c', '--emit must be one of ts, wat'],
    ['--order 3', "Unknown option '--order'"],
  ])('refuses %s', async ([args, message], { expect }) => {
    expect(await inspect(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
