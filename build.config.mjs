// `npm run build` writes dist/: each entry as an ES module and in CommonJS, with its public declarations.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, posix, resolve } from 'node:path';
import { build, transform } from 'esbuild';

// An import would scan all of its 9 MB for the names that it exports.
const ts = createRequire(import.meta.url)('typescript');

/** Each of these is a bundle that takes the runtime from index.js, so that all of them share its one copy. */
const EXTRAS = {
  netcdf: 'extras/files/netcdf.ts',
  geotiff: 'extras/files/geotiff.ts',
  zarr: 'extras/files/zarr.ts',
  warp: 'extras/warp/index.ts',
  shaders: 'extras/shaders/index.ts',
  invert: 'extras/invert/index.ts',
};
/** Each of these is a bundle that stands alone, with its own copy of what it needs of the core. */
const KERNELS = { kernels: 'generated/kernels.ts' };
const LIGHT = { light: 'runtime/core/light.ts' };
const RUNTIME = 'runtime/index.ts';
const FOLDERS = { esm: 'dist', cjs: 'dist/require' };

/** The oldest hosts that docs/browsers-and-threads.md names. runtime/tsconfig.json holds library calls to ES2022. */
const TARGET = ['node20', 'chrome98', 'firefox97', 'safari15.4'];

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const shortened = new Map();

/** Parsing the kernels' long names would slow the start. The runtime keeps its names, for stack traces. */
const shortenGenerated = {
  name: 'shorten-generated',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated.(kernels|stages).\w.*\.ts$/ }, async ({ path }) => {
      const options = { loader: 'ts', minify: true, sourcemap: 'inline', sourcefile: path };
      if (!shortened.has(path)) shortened.set(path, transform(readFileSync(path, 'utf8'), options));
      return { contents: (await shortened.get(path)).code };
    }),
};

/** The worker's program is text, which no bundler would shorten. Its host calls `receive`. */
const shortenWorker = {
  name: 'shorten-worker',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated.worker\.ts$/ }, async ({ path }) => {
      const program = readFileSync(path, 'utf8').match(/= `(.*)`;/s)[1];
      const { code } = await transform(`var receive = (() => { ${program} return receive; })();`, { minify: true });
      return { contents: `export const WORKER_SOURCE = ${JSON.stringify(code)};` };
    }),
};

/**
 * An extrapolating axis differs from a bounded one only in its record, so most kernels have a twin with the very same
 * code. The main and the light entry hold each such code once, which takes a third off their start.
 */
const shareTwins = {
  name: 'share-twins',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\/kernels\/.*Extrapolating/ }, ({ path, resolveDir }) => {
      const own = resolve(resolveDir, path.replace(/js$/, 'ts'));
      const twin = resolve(dirname(own), basename(own).replaceAll('Extrapolating', 'Bounded'));
      const codeOf = (file) => readFileSync(file, 'utf8').split('/** Interpolates')[0];
      return { path: codeOf(own) === codeOf(twin) ? twin : own };
    }),
};

const importRuntime = {
  name: 'import-runtime',
  setup: ({ onResolve }) =>
    onResolve({ filter: /runtime\/(index|for-extras)\.js$/ }, () => ({ path: './index.js', external: true })),
};

/** Writes the declarations of a file, and of those that they lead to. */
function writeDeclarations(entry) {
  const files = new Set([entry]);
  for (const fileName of files) {
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
    if (diagnostics.length > 0)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    for (const [, path] of outputText.matchAll(/from '(\..+)\.js'/g))
      files.add(posix.join(posix.dirname(fileName), `${path}.ts`));
    // The runtime's files lie at the top of dist/.
    const [name, text] = [fileName.replace('runtime/', ''), outputText.replaceAll('../runtime/', '../')];
    for (const folder of Object.values(FOLDERS)) write(`${folder}/${name.replace(/ts$/, 'd.ts')}`, text);
  }
}

rmSync('dist', { recursive: true, force: true });
const shared = { bundle: true, target: TARGET, minifyWhitespace: true, lineLimit: 200 };
const esm = { ...shared, outdir: FOLDERS.esm, format: 'esm', sourcemap: true };
const cjs = { ...shared, outdir: FOLDERS.cjs, format: 'cjs', platform: 'node' };

// index.js is the whole runtime, with what the extras need of it. The main entry, main.js, has only its public names.
const whole = {
  stdin: { contents: `export * from './${RUNTIME}'; export * from './runtime/for-extras.ts';`, resolveDir: '.' },
  outdir: undefined,
  plugins: [shareTwins, shortenGenerated, shortenWorker],
};
const publicNames = [...readFileSync(RUNTIME, 'utf8').matchAll(/^export \{(.*)\}/gm)].map(([, names]) => names).join();
const main = { stdin: { contents: `export {${publicNames}} from './index.js';` }, bundle: false, outdir: undefined };
const kernels = { entryPoints: KERNELS, plugins: [shortenGenerated] };
const light = { entryPoints: LIGHT, plugins: [shareTwins, shortenGenerated] };
const extras = { entryPoints: EXTRAS, plugins: [importRuntime], external: ['zarrita'] };
await Promise.all([
  build({ ...esm, ...whole, outfile: `${FOLDERS.esm}/index.js` }),
  // Neither Jest nor Hermes can take import(), so here it becomes require().
  build({ ...cjs, ...whole, outfile: `${FOLDERS.cjs}/index.js`, supported: { 'dynamic-import': false } }),
  ...[esm, cjs].flatMap((format) => [
    build({ ...format, ...main, outfile: `${format.outdir}/main.js`, sourcemap: false }),
    build({ ...format, ...kernels }),
    build({ ...format, ...light }),
    build({ ...format, ...extras }),
  ]),
]);
// Removing white space takes these comments too, without which bundlers warn of the import() in engines/host/builtins.ts.
const runtime = `${FOLDERS.esm}/index.js`;
write(runtime, readFileSync(runtime, 'utf8').replace(/\bimport\(/, '$&/* @vite-ignore */ /* webpackIgnore: true */'));
[RUNTIME, ...Object.values({ ...KERNELS, ...LIGHT, ...EXTRAS })].forEach(writeDeclarations);

// Where require can load an ES module, package.json gives it that one, so that both share workers and settings.
write(`${FOLDERS.cjs}/package.json`, '{ "type": "commonjs" }\n');
