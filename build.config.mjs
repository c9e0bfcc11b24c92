// `npm run build` writes dist/: an ES module, the same in CommonJS, and the public declarations of each.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync('dist', { recursive: true, force: true });
// The oldest hosts that docs/browsers-and-threads.md names. runtime/tsconfig.json holds the library calls to ES2022.
const target = ['node20', 'chrome98', 'firefox97', 'safari15.4'];
const shared = { entryPoints: ['runtime/index.ts'], bundle: true, target };
buildSync({ ...shared, outdir: 'dist', format: 'esm', sourcemap: true });
// Neither Jest nor Hermes can take import(), so here it becomes require().
buildSync({
  ...shared,
  outdir: 'dist/require',
  format: 'cjs',
  platform: 'node',
  supported: { 'dynamic-import': false },
});

// Only the declarations that index.ts leads to are shipped.
const modules = new Set(['index']);
for (const name of modules) {
  const fileName = `runtime/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0)
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  for (const [, imported] of outputText.matchAll(/from '(\..+)\.js'/g))
    modules.add(posix.join(posix.dirname(name), imported));
  for (const folder of ['dist', 'dist/require']) write(`${folder}/${name}.d.ts`, outputText);
}

// Where require can load an ES module, package.json gives it that one, so that both share workers and settings.
write('dist/require/package.json', '{ "type": "commonjs" }\n');
