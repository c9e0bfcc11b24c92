// Each folder of the runtime imports only those below it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';

/** From the bottom up. The files at the top of runtime/ come last. */
const FLOORS = [
  'types',
  'input',
  'grid',
  'plan',
  'engines/host',
  'engines/wasm',
  'engines/threads',
  'engines',
  'calls',
  'methods',
  'integrals',
  '.',
];
const OPTIONAL = ['methods', 'integrals'];

const floorOf = (file) => FLOORS.find((floor) => file.startsWith(`${floor}/`)) ?? posix.dirname(file);
const files = readdirSync(`${ROOT}runtime`, { recursive: true })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => file.endsWith('.ts'));
const importsOf = (file) =>
  [...readFileSync(`${ROOT}runtime/${file}`, 'utf8').matchAll(/from '(\..*)\.js'/g)]
    .map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`))
    .filter((path) => !path.startsWith('../generated/'));
const pairs = files.flatMap((file) => importsOf(file).map((imported) => [file, imported]));

test('every file is on a floor, and every import points down or along it', () => {
  const height = (file) => FLOORS.indexOf(floorOf(file));
  expect(pairs.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => height(file) < 0)).toEqual([]);
  expect(pairs.filter(([file, imported]) => height(imported) > height(file))).toEqual([]);
});

test('only index.ts imports an optional feature', () => {
  const reachesIn = ([file, imported]) => OPTIONAL.includes(floorOf(imported)) && floorOf(file) !== floorOf(imported);
  expect(pairs.filter(reachesIn).filter(([file]) => file !== 'index.ts')).toEqual([]);
});

test('no file leads back to itself', () => {
  const reached = (file) => {
    const found = new Set(importsOf(file));
    for (const each of found) for (const [from, to] of pairs) if (from === each) found.add(to);
    return found;
  };
  expect(files.filter((file) => reached(file).has(file))).toEqual([]);
});
