// Each folder of the runtime and of the extras imports only those below it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/process.js';

/** From the bottom up. The files at the top of runtime/ come last. */
const FLOORS = [
  'types',
  'core',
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

test('only the two lists of exports import an optional feature', () => {
  const reachesIn = ([file, imported]) => OPTIONAL.includes(floorOf(imported)) && floorOf(file) !== floorOf(imported);
  expect(pairs.filter(reachesIn).filter(([file]) => !['index.ts', 'for-extras.ts'].includes(file))).toEqual([]);
});

/** Each extra, with all that it may import from outside its own folder. */
const EXTRAS = {
  files: /^runtime\/(index|for-extras)\.ts$/,
  invert: /^runtime\/(index|for-extras|types\/public)\.ts$/,
  shaders: /^(runtime\/(index|for-extras|types\/(generated|public))|generated\/(layout|shaders\/\w+))\.ts$/,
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

/** Every file that imports lead to from these, with its own imports. Paths count from runtime/. */
function importGraph(starts) {
  const normalised = (path) => posix.relative('/runtime', posix.join('/runtime', path));
  const graph = new Map();
  const found = new Set(starts);
  for (const file of found) {
    graph.set(file, allImportsOf(file).map(normalised));
    for (const imported of graph.get(file)) found.add(imported);
  }
  return graph;
}

/** The files of a circle, and those that lead to one: what is left once no file without imports can be taken away. */
function filesInCircles(graph) {
  const left = new Set(graph.keys());
  const isFree = (file) => !graph.get(file).some((imported) => left.has(imported));
  for (let free = [...left].filter(isFree); free.length > 0; free = [...left].filter(isFree)) {
    for (const file of free) left.delete(file);
  }
  return [...left];
}

test('a circle of imports is found', () => {
  const graph = new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['a'], d: [] }));
  expect(filesInCircles(graph)).toEqual(['a', 'b', 'c']);
});

test('the runtime and the generated code have no circle of imports', () => {
  const graph = importGraph([...files, '../generated/kernels.ts']);
  expect(graph.get('../generated/kernels/interp2dK3BoundedBounded.ts')).toContain('core/alone.ts');
  expect(filesInCircles(graph)).toEqual([]);
});

const filesOfExtra = (extra) =>
  readdirSync(`${ROOT}extras/${extra}`, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `../extras/${extra}/${file.replaceAll(sep, '/')}`);

const textOf = (file) => readFileSync(`${ROOT}runtime/${file}`, 'utf8');
const namesIn = (text, pattern) => [...text.matchAll(pattern)].flatMap(([, list]) => list.match(/\b(?!type\b)\w+/g));

test('the extras use every name that the runtime offers them', () => {
  const offered = namesIn(textOf('for-extras.ts'), /\{(.*)\}/g);
  const allText = Object.keys(EXTRAS).flatMap(filesOfExtra).map(textOf).join('');
  const used = namesIn(allText, /\{([^{}]*)\} from '[./]*runtime\/for-extras/g);
  expect(offered).toContain('queryOf');
  expect([...new Set(used)].sort()).toEqual(offered.sort());
});

test("no extra reads the runtime's records or storage, but for the inputs of a shader's formulas", () => {
  const internal = /\b(axis|axes\[\w+\]|grid|query)\.(record|io|values|rotation|skipped)\b|\brecord\.(nodes|least)/;
  const readers = Object.keys(EXTRAS)
    .flatMap(filesOfExtra)
    .filter((file) => internal.test(textOf(file)));
  expect(readers).toEqual(['../extras/shaders/axes.ts']);
});

test.each(Object.keys(EXTRAS))('the extra %s has no circle of imports', (extra) => {
  expect(filesInCircles(importGraph(filesOfExtra(extra)))).toEqual([]);
});

/** The folders and top files of extras/files, from the bottom up. Those on one floor do not import each other. */
const FILE_FLOORS = [
  ['time'],
  ['file-grid.ts', 'types.ts'],
  ['grid'],
  ['crs', 'workarounds'],
  ['wrappers'],
  ['calls', 'cf'],
  ['source.ts', 'geotiff', 'netcdf', 'zarr'],
  ['join.ts'],
  ['geotiff.ts', 'netcdf.ts', 'zarr.ts'],
];

test('every part of the extra for files is on a floor, and imports only from those below', () => {
  const partOf = (file) => file.split('/')[3];
  const height = (file) => FILE_FLOORS.findIndex((floor) => floor.includes(partOf(file)));
  const own = filesOfExtra('files');
  const crossing = own.flatMap((file) =>
    allImportsOf(file)
      .filter((imported) => own.includes(imported) && partOf(imported) !== partOf(file))
      .map((imported) => [file, imported]),
  );
  expect(crossing.length).toBeGreaterThan(own.length);
  expect(own.filter((file) => height(file) < 0)).toEqual([]);
  expect(crossing.filter(([file, imported]) => height(imported) >= height(file))).toEqual([]);
});

test('the core and the kernels lead to no other floor, no WebAssembly and no worker', () => {
  const reached = [...importGraph(['core/light.ts', '../generated/kernels.ts']).keys()];
  const allowed = /^(core|types)\/|^\.\.\/generated\/(kernels|layout|dispatch\/table\dd|stages\/nearest-\dd)\b/;
  expect(reached).toContain('../generated/dispatch/table2d.ts');
  expect(reached.filter((file) => !allowed.test(file))).toEqual([]);
});

test('the core has at most 400 lines', () => {
  const texts = files.filter((file) => floorOf(file) === 'core').map((file) => readFileSync(`${ROOT}runtime/${file}`));
  expect(texts.length).toBeGreaterThan(0);
  expect(texts.join('').split('\n').length - 1).toBeLessThanOrEqual(400);
});
