import { readFileSync } from 'node:fs';
import * as library from 'fast-interp';
import { expect, test } from 'vitest';
import { ROOT, run } from '../../support/process.js';

const PROGRAMS = 'test/fixtures/programs/';
const entries = Object.keys(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => path.slice(2) || 'main');

test.each(entries)('the program for %s names every type that the entry exports', (entry) => {
  const { types } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).exports[
    entry === 'main' ? '.' : `./${entry}`
  ].import;
  const statements = readFileSync(ROOT + types, 'utf8').match(/export (type \{[^}]*|interface \w+)/g);
  const names = statements
    .join()
    .replace(/\w+ as /g, '')
    .match(/\b[A-Z]\w+/g);
  const program = readFileSync(`${ROOT}${PROGRAMS}${entry}.ts`, 'utf8');
  expect(names.filter((name) => !new RegExp(`(entry\\.|type )${name}\\b`).test(program))).toEqual([]);
});

test("the types follow the options, and each entry's program compiles", async () => {
  const programs = entries.map((entry) => `${PROGRAMS}${entry}.ts`);
  const flags = [
    '--noEmit',
    '--strict',
    '--exactOptionalPropertyTypes',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'node',
    '--skipLibCheck',
  ];
  expect(
    await run(process.execPath, [
      'node_modules/typescript/bin/tsc',
      ...flags,
      'test/fixtures/consumer.ts',
      ...programs,
    ]),
  ).toMatchObject({ code: 0, stdout: '' });
});

test('only the documented names are exported', () => {
  expect(Object.keys(library).sort()).toEqual([
    'cellMeans',
    'integrate',
    'interp1d',
    'interp2d',
    'interp3d',
    'interpn',
    'monotone',
    'setSerialCutoff',
    'setThreads',
    'smooth',
    'spline',
  ]);
});
