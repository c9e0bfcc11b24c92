// Projects outside the checkout that install the package. This needs the npm registry.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { output } from '../support/process.js';

const scratch = mkdtempSync(join(tmpdir(), 'fast-interp-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Returns the tarball's path. */
export async function pack() {
  await output('npm', ['pack', '--pack-destination', scratch]);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

/** Returns the project's folder. */
export async function install(name, ...packages) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  await output('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd, timeout: 280_000 });
  return cwd;
}
