// `npm run gen` rewrites generated/. With --check it only reports whether that would change anything.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generate } from './emit/generate.js';

const FOLDER = fileURLToPath(new URL('../generated', import.meta.url));

function filesOnDisk(): Map<string, string> {
  const paths = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }) : [];
  const files = paths.filter((path) => statSync(join(FOLDER, path)).isFile());
  return new Map(files.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(FOLDER, path), 'utf8')]));
}

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });
const wanted = generate();
const present = filesOnDisk();
const stale = [...new Set([...wanted.keys(), ...present.keys()])].filter(
  (path) => wanted.get(path) !== present.get(path),
);

if (flags.check) {
  for (const path of stale) console.error(`generated/${path} is not what \`npm run gen\` writes.`);
  console.log(`generated/: ${wanted.size} files, ${stale.length} stale`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  for (const path of stale) {
    const file = join(FOLDER, path);
    const text = wanted.get(path);
    mkdirSync(dirname(file), { recursive: true });
    if (text === undefined) rmSync(file);
    else writeFileSync(file, text);
  }
  console.log(`generated/: ${wanted.size} files, ${stale.length} changed`);
}
