// The files through which the runtime finds a unit's routines, in both languages.

import { groupBy } from '../lists.js';
import { CALLED_ONLY, type Entry, isOnArrays } from '../unit.js';
import type { LinkedUnit } from './link.js';
import { render, type TemplateData } from './templates.js';
import { importPath } from './typescript-files.js';

/** Written out for each routine: V8 inlines only at a call site that has met a single one. */
const LOOP = 'loop(run, end, step) { for (let point = 0; point < end; point += step) run(point); }';

function stageValue(unit: LinkedUnit, entry: Entry): string {
  const { name } = entry.build(entry.form === 'SimdStage' ? 'f64' : 'js');
  const simd = unit.inSimd.find((linked) => linked.entry === entry);
  const fields: string[] = [];
  if (entry.spec) fields.push(`name: '${name}'`);
  if (isOnArrays(entry)) fields.push(`run: ${name}`);
  else if (unit.inTypeScript.includes(entry)) fields.push(`bind: ${name}`, LOOP);
  if (simd) fields.push(`id: ${simd.id}`, 'binary');
  if (simd && simd.types.length > 1) fields.push(`valueTypes: ['${simd.types.join("', '")}']`);
  return `{ ${fields.join(', ')} }`;
}

function tableValue(unit: LinkedUnit, entries: readonly Entry[], depth: number): string {
  if (depth === entries[0].path.length) return stageValue(unit, entries[0]);
  const lines = [...groupBy(entries, ({ path }) => String(path[depth]))].map(
    ([key, group]) =>
      `${'  '.repeat(depth)}${/^\w+$/.test(key) ? key : `'${key}'`}: ${tableValue(unit, group, depth + 1)},`,
  );
  return `{\n${lines.join('\n')}\n${'  '.repeat(depth - 1)}}`;
}

function tableType({ form, path, build }: Entry): string {
  const parameters = form === 'Kernel' || form === 'SimdStage' ? [] : build('js').parameters;
  const stage = parameters.length > 0 ? `${form}<[${parameters.map((name) => `${name}: number`).join(', ')}]>` : form;
  return path.slice(1).reduceRight<string>((inner, key) => `Record<${typeof key}, ${inner}>`, stage);
}

function constantTables({ constants = {} }: LinkedUnit): TemplateData[] {
  return Object.entries(constants).map(([name, byOrder]) => {
    const lines = [...byOrder].flatMap(([k, rows]) => [
      `  ${k}: [`,
      ...rows.map((row) => `    [${row.map((entry) => entry.toFraction().replace('/', ' / ')).join(', ')}],`),
      '  ],',
    ]);
    return { name, type: 'Record<number, number[][]>', value: `{\n${lines.join('\n')}\n}` };
  });
}

export function dispatchFile(unit: LinkedUnit): [path: string, text: string] {
  const path = `dispatch/${unit.name}`;
  const imports = [...groupBy(unit.inTypeScript, (entry) => entry.file)].map(([file, entries]) => {
    const names = entries.map(({ spec, build }) => (spec ? 'bind as ' : '') + build('js').name);
    return { from: importPath(path, file), names: names.length > 1 ? `\n  ${names.join(',\n  ')},\n` : ` ${names} ` };
  });
  const listed = unit.entries.filter((entry) => entry.path !== CALLED_ONLY);
  const tables = [...groupBy(listed, (entry) => String(entry.path[0]))].map(([name, entries]) => ({
    name,
    type: tableType(entries[0]),
    value: tableValue(unit, entries, 1),
  }));
  const types = [...new Set(unit.entries.map(({ form }) => form))].sort().join(', ');
  return [
    `${path}.ts`,
    render('dispatch.ts', {
      ...unit,
      hasBinary: unit.inSimd.length > 0,
      types,
      imports,
      tables: [...tables, ...constantTables(unit)],
    }),
  ];
}
