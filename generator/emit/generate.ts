import { readdirSync, readFileSync } from 'node:fs';
import { Project, ts } from 'ts-morph';
import * as layout from '../layout.js';
import { METHODS } from '../methods/index.js';
import * as protocol from '../protocol.js';
import { verifyWeights } from '../verify.js';
import * as warpTables from '../warp/tables.js';
import { checkEmitted } from './check.js';
import { dispatchFile } from './dispatch.js';
import { type LinkedUnit, linkUnits } from './link.js';
import { shaderFiles } from './shader-files.js';
import { render, type TemplateData } from './templates.js';
import { typeScriptFiles } from './typescript-files.js';
import { wasmFiles } from './wasm-files.js';

const ROOT = '/generated';

function layoutFile(tableLength: number): string {
  const fields = (record: layout.RecordName): TemplateData[] =>
    Object.entries(layout.RECORDS[record]).map(([name, type]) => ({
      name,
      type,
      offset: layout.fieldOffset(record, name),
    }));
  const bytes = {
    grid: layout.recordBytes('grid'),
    axis: layout.recordBytes('axis'),
    block: layout.recordBytes('block'),
  };
  return render('layout.ts', {
    ...layout,
    protocol,
    methods: METHODS.map(({ family }) => `'${family.name}'`).join(', '),
    tableLength,
    bytes,
    gridFields: fields('grid'),
    axisFields: fields('axis'),
  });
}

function readmeFile(units: readonly LinkedUnit[]): string {
  const kernelCount = units.flatMap(({ entries }) => entries).filter(({ spec }) => spec).length;
  return render('README.md', { units, kernelCount });
}

function emptyProject(): Project {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
    },
  });
  // Generated code imports these folders of the runtime, and no others.
  for (const folder of ['runtime/types', 'runtime/core']) {
    const url = new URL(`../../${folder}/`, import.meta.url);
    for (const file of readdirSync(url))
      project.createSourceFile(`/${folder}/${file}`, readFileSync(new URL(file, url), 'utf8'));
  }
  return project;
}

/** Every file of generated/ by its path there, checked but not yet written. */
export function generate(): Map<string, string> {
  layout.ORDERS.forEach(verifyWeights);
  for (const { family, verify } of METHODS) family.orders.forEach(verify);
  const { units, tableLength } = linkUnits();
  const files = new Map([
    ['README.md', readmeFile(units)],
    ['layout.ts', layoutFile(tableLength)],
    ['worker.ts', render('worker.ts', protocol)],
    ['warp-tables.ts', render('warp-tables.ts', { tables: { ...warpTables } })],
    ...typeScriptFiles(units),
    ...units.map(dispatchFile),
    ...wasmFiles(units),
    ...shaderFiles(),
  ]);

  const project = emptyProject();
  for (const [path, text] of files) if (path.endsWith('.ts')) project.createSourceFile(`${ROOT}/${path}`, text);
  checkEmitted(project);
  return files;
}
