import * as library from 'fast-interp';
import { expect, test } from 'vitest';
import { run } from '../../support/process.js';

test('the types follow the options', async () => {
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
    await run(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, 'test/fixtures/consumer.ts']),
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
