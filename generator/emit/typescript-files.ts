import { posix } from 'node:path';
import { printBinder, printTypeScript, type TypeScriptFunction } from '../backends/typescript.js';
import { describeKernel, type KernelSpec, kernelName, planeRowCount, planeSum } from '../kernels.js';
import { groupBy } from '../lists.js';
import { compileForOnePoint, compileScalar } from '../passes/pipeline.js';
import { type Entry, isOnArrays } from '../unit.js';
import type { LinkedUnit } from './link.js';
import { render } from './templates.js';

export function importPath(from: string, to: string): string {
  return `${posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './')}.js`;
}

/** A kernel may read only the fields that the core gives it. The type check of the emitted code holds it to that. */
const KERNEL_RECORD = 'KernelGridRecord as GridRecord';

function printKernel({ build }: Entry): TypeScriptFunction {
  return printBinder(compileForOnePoint(build('js')), ['grid', 'io']);
}

function printEntry(entry: Entry): TypeScriptFunction {
  if (entry.form === 'Kernel') return printKernel(entry);
  if (isOnArrays(entry)) return printTypeScript(compileScalar(entry.build('js')), ['grid', 'block']);
  return printBinder(compileForOnePoint(entry.build('js')), ['grid', 'io', 'rows']);
}

/** The types that a file of such entries names. */
function typesFor(entry: Entry): string {
  if (entry.form === 'Kernel') return `${KERNEL_RECORD}, PointCode`;
  return isOnArrays(entry) ? 'Block, GridRecord' : 'GridRecord, PointCode';
}

function stagesFile(entries: readonly Entry[]): string {
  const functions = entries.map((entry) => ({
    ...printEntry(entry),
    returns: isOnArrays(entry) ? 'void' : 'PointCode',
  }));
  return render('stages.ts', {
    types: typesFor(entries[0]),
    functions,
    contract: importPath(`generated/${entries[0].file}`, 'runtime/types/generated'),
  });
}

function kernelFile(entry: Entry, spec: KernelSpec): string {
  const planeRoutine = planeSum(spec);
  const plane = planeRoutine && printTypeScript(compileForOnePoint(planeRoutine), ['grid', 'rows']);
  const dimension = spec.modes.length;
  return render('kernel.ts', {
    name: kernelName(spec),
    description: describeKernel(spec),
    record: KERNEL_RECORD,
    dimension,
    k: spec.k,
    modes: spec.modes.map((mode) => `'${mode}'`).join(', '),
    bound: dimension === 1 ? 'number' : 'ArrayLike<number>',
    coordinates: [...'xyz'.slice(0, dimension)].map((name) => `${name}: number`).join(', '),
    bind: printKernel(entry),
    plane: plane ? { ...plane, rows: planeRowCount(spec) } : false,
  });
}

/** The files of kernels and stages, by their path under generated/. */
export function typeScriptFiles(units: readonly LinkedUnit[]): Map<string, string> {
  const all = units.flatMap((unit) => unit.inTypeScript);
  const files = [...groupBy(all, (entry) => entry.file)].map(([file, entries]): [string, string] => {
    const [first] = entries;
    return [`${file}.ts`, first.spec ? kernelFile(first, first.spec) : stagesFile(entries)];
  });
  const kernels = all.flatMap(({ spec }) => (spec ? [kernelName(spec)] : []));
  return new Map([...files, ['kernels.ts', render('kernels.ts', { kernels })]]);
}
