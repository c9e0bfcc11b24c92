import { posix } from 'node:path';
import { mentions, printSplitAtLoop, printTypeScript, type TypeScriptFunction } from '../backends/typescript.js';
import { calleesOf } from '../ir/routine.js';
import { groupBy } from '../lists.js';
import { compileForOnePoint, compileScalar } from '../passes/pipeline.js';
import { type Linked, type LinkedUnit, neededBy } from './link.js';
import { render } from './templates.js';

const PRIMITIVES = ['io', 'max', 'min', 'reduceFar', 'rows'];

export function importPath(from: string, to: string): string {
  return `${posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './')}.js`;
}

function importsOf(file: string, functions: readonly TypeScriptFunction[], all: readonly Linked[]): object[] {
  const callees = all.filter((entry) => entry.file === file).flatMap(({ routines }) => calleesOf(routines.js));
  const called = all.filter((entry) => entry.file !== file && callees.includes(entry.routines.js.name));
  const primitives = PRIMITIVES.filter((name) => functions.some(({ body }) => mentions(body, name)));
  const sources = [...groupBy(called, (entry) => entry.file)].map(([from, entries]) => ({
    from,
    names: entries.map(({ routines }) => routines.js.name),
  }));
  return [{ from: 'primitives', names: primitives }, ...sources]
    .filter(({ names }) => names.length > 0)
    .map(({ from, names }) => ({ path: importPath(file, from), names: names.join(', ') }));
}

function pointFunction({ routines: { js }, binder }: Linked): object {
  return { name: js.name, binder, ...printSplitAtLoop(compileForOnePoint(js)) };
}

/** The files of kernels and stages, by their path under generated/. */
export function typeScriptFiles(units: readonly LinkedUnit[]): Map<string, string> {
  const all = units.flatMap((unit) => neededBy(unit, 'js'));
  return new Map(
    [...groupBy(all, (entry) => entry.file)].map(([file, entries]) => {
      const functions = entries.map(({ routines }) => printTypeScript(compileScalar(routines.js)));
      const pointFunctions = entries.filter((entry) => entry.binder).map(pointFunction);
      return [
        `${file}.ts`,
        render('routines.ts', { imports: importsOf(file, functions, all), functions, pointFunctions }),
      ];
    }),
  );
}
