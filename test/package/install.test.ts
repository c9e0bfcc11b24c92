// Installs the package outside the checkout, as the README says to. This needs the npm registry.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { CONTROL } from '../../generated/layout.js';
import { BUNDLERS } from '../support/bundlers.js';
import { digest } from '../support/digest.mjs';
import { output, ROOT } from '../support/process.js';
import { samplesOf } from '../support/samples.js';
import { install, pack } from './projects.js';

const example = samplesOf('README.md').find(({ language }) => language === 'js');
const hashes = await digest('js');

const ENTRIES = {
  light: 'interp1d,interp2d,interp3d',
  netcdf: 'join,openNetCDF',
  geotiff: 'join,openGeoTIFF',
  zarr: 'join,openZarr',
  warp: 'resize,warp,warpAsync',
  shaders: 'glsl,wgsl',
  invert: 'invert,invertPair',
};

let tarball = '';
let hosts = {};
beforeAll(async () => {
  tarball = await pack();
  const bin = join(await install('hosts', 'bun@1', 'deno@2'), 'node_modules', '.bin');
  hosts = { node: [process.execPath], bun: [join(bin, 'bun')], deno: [join(bin, 'deno'), 'run', '--no-prompt'] };
});

// An install from git takes the last commit.
describe.each([
  ['tarball', () => tarball],
  ['git', () => `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (name, source) => {
  let cwd = '';
  const runFile = (host, file, code) => {
    writeFileSync(join(cwd, file), code);
    const [command, ...args] = hosts[host];
    return output(command, [...args, file], {
      cwd,
      env: { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
    });
  };
  beforeAll(async () => {
    cwd = await install(name, source());
    copyFileSync(`${ROOT}test/support/digest.mjs`, join(cwd, 'digest.mjs'));
  });

  test.each(['node', 'bun', 'deno'])("%s runs the README's example", async (host) => {
    expect(await runFile(host, 'example.mjs', example.code)).toBe(example.prints);
  });

  test('so does require', async () => {
    const code = example.code.replace(/import (.*) from (.*);/, 'const $1 = require($2);');
    expect(await runFile('node', 'example.cjs', code)).toBe(example.prints);
  });

  test.each([
    ['import', 'light.mjs', "import { interp1d } from 'fast-interp/light';"],
    ['require', 'light.cjs', "const { interp1d } = require('fast-interp/light');"],
  ])('the light entry works and has types under %s', async (_, file, load) => {
    const use = 'const square = interp1d(0, 3, 1, [0, 1, 4, 9]); console.log(square(1.5).toFixed(2));';
    expect(await runFile('node', file, `${load} ${use}`)).toBe('2.25\n');
    const typed = file.replace(/js$/, 'ts');
    const misuse = '// @ts-expect-error\ninterp1d(0, 1, 1, [0, 1], { wrap: 360 });';
    writeFileSync(join(cwd, typed), `import { interp1d } from 'fast-interp/light';\n${use}\n${misuse}`);
    await output(join(ROOT, 'node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', typed], { cwd });
  });

  test('require and import share their settings and workers', async () => {
    const code = `import('fast-interp').then((esm) => console.log(esm.setThreads === require('fast-interp').setThreads));`;
    expect(await runFile('node', 'both.cjs', code)).toBe(`${Boolean(process.features.require_module)}\n`);
  });

  test.each(['node', 'bun', 'deno'])('%s gives the same bits with SIMD and threads, and then exits', async (host) => {
    const code = `import { digestWithWitness } from './digest.mjs'; console.log(JSON.stringify(await digestWithWitness(${CONTROL.finished}, true)));`;
    expect(JSON.parse(await runFile(host, 'threads.mjs', code))).toEqual({ hashes, usedSimd: true, usedWorkers: true });
  });

  test.each(['node', 'bun', 'deno'])('%s runs a timer in the first pauses of a long call', async (host) => {
    const code = `import { interp1d, setThreads } from 'fast-interp';
      setThreads(1);
      const f = interp1d(0, 11, 1, new Float64Array(12), { k: 9, backend: 'js' });
      let share = 0;
      const onProgress = (done, total) => { share = done / total; if (share < 0.1) timer ??= setTimeout(report, 1); };
      let timer, report = () => console.log(share < 0.5);
      await f.evaluateAsync(new Float64Array(2e7), { onProgress });`;
    expect(await runFile(host, 'timers.mjs', code)).toBe('true\n');
  });

  test.each([
    ['import', 'extras.mjs', (name) => `await import('${name}')`],
    ['require', 'extras.cjs', (name) => `require('${name}')`],
  ])('%s finds every entry, with no reader installed', async (_, file, load) => {
    const code = Object.keys(ENTRIES).map(
      (entry) => `console.log(Object.keys(${load(`fast-interp/${entry}`)}).join());`,
    );
    expect(await runFile('node', file, code.join('\n'))).toBe(`${Object.values(ENTRIES).join('\n')}\n`);
  });

  test('it brings types, doc comments and sources, and no other package', async () => {
    const read = (path) => readFileSync(join(cwd, 'node_modules/fast-interp', path), 'utf8');
    expect(readdirSync(join(cwd, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual(['fast-interp']);
    expect(read('dist/interp.d.ts')).toContain('Interpolates values on an even 2D grid.');
    expect(JSON.parse(read('dist/index.js.map')).sourcesContent.join()).toContain(
      'export function interp2dK3BoundedBounded',
    );
    // No reader is installed here, so the readers' own types are left out.
    const consumer = readFileSync(`${ROOT}test/fixtures/consumer.ts`, 'utf8');
    writeFileSync(join(cwd, 'consumer.ts'), consumer.replace(/import\('\w+'\)\.\w+/g, 'never'));
    await output(join(ROOT, 'node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', 'consumer.ts'], {
      cwd,
    });
  });

  const sizes = readFileSync(`${ROOT}docs/browsers-and-threads.md`, 'utf8').matchAll(
    /^\| `(.+?)` +\| `(fast-interp.*?)` +\| ([\d.]+) +\|$/gm,
  );
  test.each([...sizes].map((row) => row.slice(1)))(
    '%s of %s has the size that the manual gives',
    async (name, entry, size) => {
      const isExtra = !/interp$|light|kernels/.test(entry);
      const withConstructor = isExtra ? "import { interp2d } from 'fast-interp'; globalThis.f = interp2d;" : '';
      const imported = name === '*' ? '* as kept' : `{ ${name} as kept }`;
      writeFileSync(
        join(cwd, 'entry.js'),
        `import ${imported} from '${entry}'; globalThis.kept = kept; ${withConstructor}`,
      );
      const kilobytes = gzipSync(await BUNDLERS.esbuild(join(cwd, 'entry.js'))).length / 1000;
      expect(Math.abs(kilobytes / Number(size) - 1), `It has ${kilobytes} KB.`).toBeLessThan(0.05);
    },
  );

  describe.each(Object.entries(BUNDLERS))('bundled by %s', (bundler, bundle) => {
    test.each([
      ["{ interp2d as kept } from 'fast-interp'", 85_000],
      ["* as kept from 'fast-interp'", 230_000],
      ["{ interp2d as kept } from 'fast-interp/light'", 14_000],
      ["{ interp2dK3PeriodicPeriodic as kept } from 'fast-interp/kernels'", 2000],
      ["{ interp3dK9PeriodicPeriodicPeriodic as kept } from 'fast-interp/kernels'", 3 * 1024],
    ])('%s gzips to at most %i bytes', async (imported, limit) => {
      writeFileSync(join(cwd, 'entry.js'), `import ${imported}; globalThis.kept = kept;`);
      const { length } = gzipSync(await bundle(join(cwd, 'entry.js')));
      console.log(`${bundler}, ${imported}: ${length} bytes`);
      expect(length).toBeLessThanOrEqual(limit);
    });

    test('the light entry holds no WebAssembly and no worker', async () => {
      const bundled = (entry) => {
        writeFileSync(join(cwd, 'entry.js'), `import * as kept from '${entry}'; globalThis.kept = kept;`);
        return bundle(join(cwd, 'entry.js'));
      };
      const [light, main] = [await bundled('fast-interp/light'), await bundled('fast-interp')];
      for (const word of ['WebAssembly', 'sharedFlagAt', 'Worker', 'Atomics']) {
        expect([light.includes(word), main.includes(word)], word).toEqual([false, true]);
      }
    });

    // The entry for Zarr cannot be bundled without zarrita, which is not installed here.
    test.each([
      ['shaders', 25_000],
      ['warp', 40_000],
      ['netcdf', 95_000],
      ['geotiff', 95_000],
    ])('the entry %s adds at most %i bytes to a constructor', async (entry, limit) => {
      const weigh = async (more) => {
        writeFileSync(
          join(cwd, 'entry.js'),
          `import { interp2d } from 'fast-interp'; globalThis.f = interp2d; ${more}`,
        );
        return gzipSync(await bundle(join(cwd, 'entry.js'))).length;
      };
      const added =
        (await weigh(`import * as kept from 'fast-interp/${entry}'; globalThis.kept = kept;`)) - (await weigh(''));
      console.log(`${bundler}, ${entry}: ${added} bytes`);
      expect(added).toBeLessThanOrEqual(limit);
    });
  });
});

test('publint is clean', async () => {
  expect(await output('npx', ['publint', 'run', '--strict', tarball])).toContain('All good!');
});

test('arethetypeswrong is clean', async () => {
  expect(await output('npx', ['attw', tarball])).toContain('No problems found');
});
