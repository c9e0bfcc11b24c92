// Finds the generated code that the runtime really runs, from a copy of it in which every such function reports itself.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../support/process.js';

const require = createRequire(import.meta.url);
const ts = require('typescript');

/** A generated function binds a grid, and returns the closure that each point goes through. */
const reportCalls = {
  name: 'report-calls',
  setup: ({ onLoad }) =>
    onLoad({ filter: /generated.(kernels|stages).\w.*\.ts$/ }, ({ path }) => {
      const file = relative(ROOT, path).replaceAll(sep, '/');
      const wrap = (_, name) => `export const ${name} = traced('${file}', '${name}', ${name}Itself);
        function ${name}Itself(`;
      return { loader: 'ts', contents: readFileSync(path, 'utf8').replace(/^export function (\w+)\(/gm, wrap) };
    }),
};

const calls = new Set();

function traced(file, name, bind) {
  return (...parameters) => {
    const run = bind(...parameters);
    return (point) => {
      calls.add(`${file} ${name}`);
      run(point);
    };
  };
}

const { outputFiles } = await build({
  entryPoints: [`${ROOT}runtime/index.ts`],
  bundle: true,
  write: false,
  format: 'cjs',
  platform: 'node',
  plugins: [reportCalls],
});
const loaded = { exports: {} };
new Function('module', 'require', 'traced', outputFiles[0].text)(loaded, require, traced);

/** The main entry of that copy. */
export const tracedLibrary = loaded.exports;

const parsed = new Map();

/** With its doc comment. */
function textOf(file, name) {
  if (!parsed.has(file)) {
    parsed.set(file, ts.createSourceFile(file, readFileSync(ROOT + file, 'utf8'), ts.ScriptTarget.Latest));
  }
  const tree = parsed.get(file);
  const declaration = tree.statements.find((statement) => statement.name?.text === name);
  return tree.text.slice(declaration.getStart(tree, true), declaration.end);
}

/** The functions that `action` runs in that copy, each under the name of its file, in the order of their first calls. */
export function codeRunBy(action) {
  calls.clear();
  action();
  const parts = Array.from(calls, (call) => {
    const [file, name] = call.split(' ');
    return `// ${file}\n${textOf(file, name)}`;
  });
  return parts.join('\n\n');
}
