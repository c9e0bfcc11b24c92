// Finds a kernel in generated/: its TypeScript file, or its SIMD function and the stages that this calls.
import { readFileSync } from 'node:fs';
import { UNITS } from '../catalogue.js';
import { calleesOf } from '../ir/routine.js';
import { type KernelSpec, kernelFile, kernelName } from '../kernels.js';
import type { GeneratedMethod } from '../methods/method.js';
import { hasSimdForm } from '../unit.js';
import type { FileType } from './options.js';

export interface Emitted {
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly code: string;
}

function locateIn(path: string, opening: string): { lines: string[]; start: number } {
  const lines = readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').split('\n');
  const start = lines.findIndex((line) => line.includes(opening));
  if (start < 0) throw new Error(`${path} has no "${opening}". Run \`npm run gen\`.`);
  return { lines, start };
}

function findInSimd(wanted: string, units = UNITS): Emitted[] {
  const all = units.flatMap(({ name, entries }) =>
    entries.filter(hasSimdForm).map(({ build }) => ({ path: `generated/wasm/${name}.wat`, routine: build('f64') })),
  );
  const find = (name: string): Emitted[] =>
    all
      .filter(({ routine }) => routine.name === name)
      .flatMap(({ path, routine }) => {
        const { lines, start } = locateIn(path, `  (func $${name} `);
        // A function has one line of comment above it, and a blank line below.
        const code = lines.slice(start - 1, lines.indexOf('', start)).join('\n');
        return [{ name, path, line: start + 1, code }, ...[...new Set(calleesOf(routine))].flatMap(find)];
      });
  return find(wanted);
}

export function findEmitted(spec: KernelSpec, language: FileType): Emitted[] {
  const name = kernelName(spec);
  const path = `generated/${kernelFile(spec)}.ts`;
  if (language === 'wat') return findInSimd(name);
  const { lines, start } = locateIn(path, `export function ${name}(`);
  return [{ name, path, line: start + 1, code: lines.join('\n').trimEnd() }];
}

/** A method's stages for this order, and those that serve any. */
export function findMethod({ unit }: GeneratedMethod, k: number, language: FileType): Emitted[] {
  return unit.entries
    .filter(({ path }) => [undefined, k].includes(path.find((key) => typeof key === 'number')))
    .flatMap(({ file, build }) => {
      const { name } = build('js');
      if (language === 'wat') return findInSimd(name, [unit]);
      const path = `generated/${file}.ts`;
      const { lines, start } = locateIn(path, `export function ${name}(`);
      return [{ name, path, line: start + 1, code: lines.slice(start - 1, lines.indexOf('}', start) + 1).join('\n') }];
    });
}
