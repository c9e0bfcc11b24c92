import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { output, ROOT, scenario } from '../../support/process.js';

describe.concurrent('a host', () => {
  test.for([
    ['that drops four calls still finishes the fifth', 'droppedCalls', true],
    ['without waitAsync keeps the caller at work, and off timers', 'noWaitAsync', { isRight: true, timers: 0 }],
    ['sees one listener on a signal that calls share', 'sharedSignal', { during: 1, after: 0 }],
    ['needs nothing beyond the language', 'bareLanguage', Array(6).fill(2)],
    ['with mocked timers stays alive for a call', 'mockedTimers', true],
    ['whose clock stands still can abort a call', 'stoppedClock', 'TimeoutError'],
    ['loses idle workers without a timer, and gets new ones', 'idleWorkers', { areEnded: true, comeBack: true }],
    ['needs no more than ES2022', 'onlyEs2022', true],
    ['starts each worker once, however often setThreads changes', 'changingThreads', { isRight: true, workers: 3 }],
  ])('%s', async ([, name, expected], { expect }) => {
    expect(await scenario('hosts', name)).toEqual(expected);
  });

  const underLimit = (gigabytes, name, flags = '') =>
    output('sh', [
      '-c',
      `ulimit -v ${gigabytes * 2 ** 20}; exec "$0" ${flags} test/scenarios/hosts.mjs ${name}`,
      process.execPath,
    ]);

  describe.runIf(process.platform === 'linux')('with a limit on the address space', () => {
    test.for([3, 11, 12.5, 14, 16, 23])('of %d GB gives results', async (gigabytes, { expect }) => {
      expect(await underLimit(gigabytes, 'manyThreads')).toBe('true\n');
    });

    test.for([11.5, 12])('of %d GB gives results where it may not read /proc', async (gigabytes, { expect }) => {
      const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '' : 'experimental-';
      const flags = `--${flag}permission --allow-worker --allow-fs-read='${ROOT}*'`;
      expect(await underLimit(gigabytes, 'manyThreads', flags)).toBe('true\n');
    });

    test('still uses the workers that fit', async ({ expect }) => {
      expect(await underLimit(14, 'usesWorkers')).toBe('true\n');
    });
  });

  test('runs what NODE_OPTIONS preloads only once', async ({ expect, onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), 'fast-interp-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [agent, log] = [join(folder, 'agent.cjs'), join(folder, 'log')];
    writeFileSync(agent, `require('node:fs').appendFileSync(${JSON.stringify(log)}, 'x');`);
    const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(agent)}` };
    expect(await output(process.execPath, ['test/scenarios/hosts.mjs', 'usesWorkers'], { env })).toBe('true\n');
    expect(readFileSync(log, 'utf8')).toBe('x');
  });

  test('that cannot parse import() finds none in the CommonJS build', ({ expect }) => {
    expect(readFileSync(`${ROOT}dist/require/index.js`, 'utf8')).not.toMatch(/\bimport\(/);
  });
});
