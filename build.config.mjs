// `npm run build` writes dist/: one ES module with its source map, the public declarations, and an entry for require.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync('dist', { recursive: true, force: true });
buildSync({
  entryPoints: ['runtime/index.ts'],
  outfile: 'dist/index.js',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
});

// Only the declarations that index.ts leads to are shipped. They lie at the top of runtime/.
const modules = new Set(['index']);
for (const name of modules) {
  const fileName = `runtime/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0)
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  for (const [, imported] of outputText.matchAll(/from '\.\/(.+)\.js'/g)) modules.add(imported);
  for (const folder of ['dist', 'dist/require']) write(`${folder}/${name}.d.ts`, outputText);
}

// require gets the same module, and so the same workers and settings. The folder's type makes its declarations CommonJS.
write('dist/require/package.json', '{ "type": "commonjs" }\n');
write('dist/require/index.js', "module.exports = require('../index.js');\n");
