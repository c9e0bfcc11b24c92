// Hosts that load or schedule code in a way of their own: Jest, workerd and React Native.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { output, ROOT, run } from '../support/process.js';
import { install, pack } from './projects.js';

const TOOLS = [
  'jest@30',
  'jest-environment-jsdom@30',
  'workerd@1',
  'metro@0.83',
  '@react-native/metro-babel-transformer@0.83',
  '@babel/core@7',
  '@babel/runtime@7',
  'hermes-compiler@0.14',
];

let cwd = '';
const bin = (name) => join(cwd, 'node_modules/.bin', name);

beforeAll(async () => {
  cwd = await install('hosts', await pack(), ...TOOLS);
  cpSync(`${ROOT}test/package/hosts`, cwd, { recursive: true });
});

test.each(['node', 'jsdom'])('Jest requires it in its %s environment, and works under fake timers', async (name) => {
  const config = JSON.stringify({
    testEnvironment: name,
    testRegex: 'jest\\.cjs$',
    fakeTimers: { enableGlobally: true },
  });
  expect(await run(bin('jest'), ['--config', config], { cwd })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('2 passed'),
  });
});

test('on workerd, a call runs at start-up, a timeout aborts one, and abandoned calls disturb no later request', async ({
  onTestFinished,
}) => {
  buildSync({ entryPoints: [join(cwd, 'workerd.mjs')], bundle: true, format: 'esm', outfile: join(cwd, 'bundle.js') });
  const { default: binary } = await import(join(cwd, 'node_modules/workerd/lib/main.js'));
  const server = spawn(binary.default ?? binary, ['serve', 'workerd.capnp', '--control-fd=1', '--verbose'], { cwd });
  onTestFinished(() => server.kill('SIGKILL'));
  let logged = '';
  server.stderr.on('data', (text) => {
    logged += text;
  });
  const { port } = JSON.parse((await once(server.stdout, 'data'))[0]);
  const get = async (path) =>
    (await fetch(`http://127.0.0.1:${port}/${path}`, { signal: AbortSignal.timeout(30_000) })).text();
  expect(await get('start')).toBe('7');
  expect(await get('timeout')).toBe('TimeoutError');
  for (const way of ['abort', 'forget']) {
    for (let request = 0; request < 6; request++) expect(await get(way)).toBe('left');
    expect(await get('await')).toBe('2.25');
  }
  for (const [way, answer] of Object.entries({ timeout: 'TimeoutError', forget: 'left' })) {
    expect(await get(`warps-${way}`)).toBe(answer);
    expect(await get('warps-await')).toBe('3');
  }
  server.kill('SIGKILL');
  await once(server, 'close');
  expect(logged).not.toContain('different request context');
});

test("React Native's bundler takes it, the bundle runs, and Hermes compiles that", async () => {
  await output(bin('metro'), ['build', 'native.js', '--out', 'native.bundle.js', '--config', 'metro.config.cjs'], {
    cwd,
  });
  const inBareRealm = `require('node:vm').runInNewContext(require('node:fs').readFileSync('native.bundle.js', 'utf8'), { console, performance })`;
  expect(await output(process.execPath, ['--input-type=commonjs', '-e', inBareRealm], { cwd })).toBe('2.25\n');
  const folder = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];
  const hermesc = join(cwd, 'node_modules/hermes-compiler/hermesc', folder, 'hermesc');
  const flags = ['-w', '-emit-binary', '-out', 'native.hbc', 'native.bundle.js'];
  expect(await run(hermesc, flags, { cwd })).toMatchObject({ code: 0, stderr: '' });
});
