import { posix } from 'node:path';
import { mentions, printSplitAtLoop, printTypeScript, type TypeScriptFunction } from '../backends/typescript.js';
import { calleesOf, type Routine } from '../ir/routine.js';
import { compileForOnePoint, compileScalar } from '../passes/pipeline.js';
import { type LinkedUnit, neededBy } from './link.js';
import { render } from './templates.js';

const PRIMITIVES = ['io', 'max', 'min', 'reduceFar', 'rows'];

export function importPath(from: string, to: string): string {
  return `${posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './')}.js`;
}

function typeScriptFunction(source: Routine): TypeScriptFunction {
  return printTypeScript(compileScalar(source));
}

/** The files of kernels and stages, by their path under generated/. */
export function typeScriptFiles(units: readonly LinkedUnit[]): Map<string, string> {
  const entries = units.flatMap((unit) => neededBy(unit, 'js'));
  const files = [...new Set(entries.map((entry) => entry.file))];
  const routinesIn = (file: string): Routine[] =>
    entries.filter((entry) => entry.file === file).map((entry) => entry.routines.js);

  return new Map(
    files.map((file) => {
      const functions = routinesIn(file).map(typeScriptFunction);
      const pointFunctions = entries
        .filter((entry) => entry.file === file && entry.binder)
        .map(({ routines: { js }, binder }) => ({
          name: js.name,
          binder,
          ...printSplitAtLoop(compileForOnePoint(js)),
        }));
      const callees = new Set(routinesIn(file).flatMap(calleesOf));
      const imports = [
        { from: 'primitives', names: PRIMITIVES.filter((name) => functions.some(({ body }) => mentions(body, name))) },
        ...files.map((from) => ({
          from,
          names: routinesIn(from)
            .map(({ name }) => name)
            .filter((name) => callees.has(name)),
        })),
      ]
        .filter(({ from, names }) => from !== file && names.length > 0)
        .map(({ from, names }) => ({ path: importPath(file, from), names: names.join(', ') }));
      return [`${file}.ts`, render('routines.ts', { imports, functions, pointFunctions })];
    }),
  );
}
