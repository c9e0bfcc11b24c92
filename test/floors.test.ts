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
const allImportsOf = (file) =>
  [...readFileSync(`${ROOT}runtime/${file}`, 'utf8').matchAll(/from '(\..*)\.js'/g)].map(([, path]) =>
    posix.join(posix.dirname(file), `${path}.ts`),
  );
const importsOf = (file) => allImportsOf(file).filter((path) => !path.startsWith('../generated/'));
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

/** Each extra, with all that it may import from outside its own folder. */
const EXTRAS = {
  files: /^runtime\/(index|for-extras)\.ts$/,
  shaders: /^(runtime\/(index|for-extras|types\/generated)|generated\/(layout|shaders\/\w+))\.ts$/,
  warp: /^(runtime\/(index|for-extras|types\/public)|generated\/(dispatch\/warp|warp-tables))\.ts$/,
};

test('an extra imports only what it is given, and the runtime imports no extra', () => {
  expect(readdirSync(`${ROOT}extras`).sort()).toEqual(Object.keys(EXTRAS).sort());
  for (const [extra, allowed] of Object.entries(EXTRAS)) {
    const folder = `../extras/${extra}/`;
    const own = readdirSync(`${ROOT}extras/${extra}`, { recursive: true }).filter((file) => file.endsWith('.ts'));
    const foreign = own
      .flatMap((file) => allImportsOf(folder + file.replaceAll(sep, '/')))
      .filter((path) => !path.startsWith(folder));
    expect(foreign.length).toBeGreaterThan(0);
    expect(foreign.filter((path) => !allowed.test(path.replace('../', '')))).toEqual([]);
  }
  expect(pairs.filter(([, imported]) => imported.startsWith('..'))).toEqual([]);
});

test('no file leads back to itself', () => {
  const reached = (file) => {
    const found = new Set(importsOf(file));
    for (const each of found) for (const [from, to] of pairs) if (from === each) found.add(to);
    return found;
  };
  expect(files.filter((file) => reached(file).has(file))).toEqual([]);
});
