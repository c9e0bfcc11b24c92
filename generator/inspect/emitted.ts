// Finds a kernel, and the stages that it calls, in generated/.
import { readFileSync } from 'node:fs';
import { linkUnits } from '../emit/link.js';
import { calleesOf, type Routine } from '../ir/routine.js';
import { type KernelSpec, kernelName } from '../kernels.js';
import type { Language } from './options.js';

export interface Emitted {
  readonly routine: Routine;
  readonly path: string;
  readonly line: number;
  readonly code: string;
}

function locateIn(path: string, opening: string): Omit<Emitted, 'routine'> {
  const lines = readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').split('\n');
  const start = lines.findIndex((line) => line.includes(opening));
  if (start < 0) throw new Error(`${path} has no "${opening}". Run \`npm run gen\`.`);
  // A function has one line of comment above it, and a blank line below.
  return { path, line: start + 1, code: lines.slice(start - 1, lines.indexOf('', start)).join('\n') };
}

/** The kernel, then one entry for each call that it makes, directly or not. */
export function findEmitted(spec: KernelSpec, language: Language): Emitted[] {
  const target = language === 'ts' ? 'js' : 'f64';
  const all = linkUnits().flatMap((unit) =>
    unit.entries.map((entry) => ({ unit, entry, routine: entry.routines[target] })),
  );
  const find = (name: string): Emitted[] =>
    all
      .filter(({ routine }) => routine.name === name)
      .flatMap(({ unit, entry, routine }) => {
        const place =
          language === 'ts'
            ? locateIn(`generated/${entry.file}.ts`, `export function ${name}(`)
            : locateIn(`generated/wasm/${unit.name}.wat`, `  (func $${name} `);
        return [{ routine, ...place }, ...calleesOf(routine).flatMap(find)];
      });
  return find(kernelName(spec));
}
