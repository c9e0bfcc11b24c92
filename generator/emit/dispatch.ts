import { type Project, VariableDeclarationKind, type WriterFunction, Writers } from 'ts-morph';
import { groupBy } from '../lists.js';
import type { Linked, LinkedUnit } from './link.js';
import { render } from './templates.js';
import { importPath } from './typescript-files.js';

const isKernel = ({ file }: Linked): boolean => file.startsWith('kernels/');

function tableValue(unit: LinkedUnit, entries: readonly Linked[], depth: number): string | WriterFunction {
  const [entry] = entries;
  if (depth === entry.path.length) {
    const { name } = entry.routines.js;
    const fields = [
      `id: ${unit.firstId + unit.dispatched.indexOf(entry)}`,
      isKernel(entry) && `name: '${name}'`,
      !entry.isSimdOnly && `run: ${name}`,
      entry.binder && `bind: ${entry.binder}`,
      'binary',
    ];
    return `{ ${fields.filter(Boolean).join(', ')} }`;
  }
  const groups = [...groupBy(entries, ({ path }) => String(path[depth]))];
  const quoted = (key: string): string => (/^\w+$/.test(key) ? key : `'${key}'`);
  return Writers.object(
    Object.fromEntries(groups.map(([key, group]) => [quoted(key), tableValue(unit, group, depth + 1)])),
  );
}

function tableType(entry: Linked): string {
  if (isKernel(entry)) return 'KernelTable';
  if (entry.isSimdOnly) return 'ContractionTable';
  const { path, routines } = entry;
  const stage = `Stage<[${routines.js.parameters.map((parameter) => `${parameter}: number`).join(', ')}]>`;
  return path.slice(1).reduceRight<string>((inner, key) => `Record<${typeof key}, ${inner}>`, stage);
}

/** Adds the file through which the runtime finds a unit's routines, in both languages. */
export function addDispatchFile(project: Project, root: string, unit: LinkedUnit): void {
  const path = `dispatch/${unit.name}`;
  const file = project.createSourceFile(
    `${root}/${path}.ts`,
    render('dispatch.ts', {
      ...unit,
      type: unit.dispatched.some(isKernel) ? 'ContractionTable, KernelTable' : 'Stage',
    }),
    { overwrite: true },
  );
  const inTypeScript = unit.dispatched.filter((entry) => !entry.isSimdOnly);
  for (const [source, entries] of groupBy(inTypeScript, (entry) => entry.file)) {
    const namedImports: WriterFunction = (writer) => {
      const names = entries.flatMap(({ routines, binder }) => [routines.js.name, ...(binder ? [binder] : [])]);
      for (const name of names) writer.newLine().write(`${name},`);
      writer.newLine();
    };
    file.addImportDeclaration({ moduleSpecifier: importPath(path, source), namedImports });
  }
  for (const [name, entries] of groupBy(unit.dispatched, (entry) => String(entry.path[0]))) {
    file.addVariableStatement({
      isExported: true,
      declarationKind: VariableDeclarationKind.Const,
      leadingTrivia: (writer) => writer.blankLineIfLastNot(),
      declarations: [{ name, type: tableType(entries[0]), initializer: tableValue(unit, entries, 1) }],
    });
  }
  file.formatText({ indentSize: 2 });
}
