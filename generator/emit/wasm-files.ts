import type { ValueType } from '../../runtime/types/generated.js';
import { printWat, type WatFunction } from '../backends/wat.js';
import { calleesOf, type Routine } from '../ir/routine.js';
import { BLOCK_FIELDS, FLAG_ROW, fieldOffset, MAX_ARGUMENTS, ROW_LENGTH, recordBytes, ZERO_ROW } from '../layout.js';
import { range } from '../lists.js';
import { compileSimd } from '../passes/pipeline.js';
import { STEP } from '../protocol.js';
import { ALL_TYPES, VALUE_BYTES } from '../stages/target.js';
import { assemble } from './assemble.js';
import { embed } from './embed.js';
import type { LinkedUnit } from './link.js';
import { render, type TemplateData } from './templates.js';

function watFunction(source: Routine, target: ValueType): WatFunction {
  return printWat(compileSimd(source, VALUE_BYTES[target]), target);
}

/** The byte offsets that templates/driver.wat.hbs needs. */
function driverLayout(): TemplateData {
  const rowAt = (row: number): number => recordBytes('block') + row * ROW_LENGTH * 8;
  const argumentAt = (index: number): number => 4 * (STEP.arguments + index);
  return {
    block: Object.fromEntries(Object.keys(BLOCK_FIELDS).map((field) => [field, fieldOffset('block', field)])),
    step: Object.fromEntries(Object.entries(STEP).map(([field, words]) => [field, 4 * words])),
    zeroRow: rowAt(ZERO_ROW),
    flagRow: rowAt(FLAG_ROW),
    rowBytes: ROW_LENGTH * 8,
    arities: range(MAX_ARGUMENTS + 1).map((arity) => ({ arity, offsets: range(arity).map(argumentAt) })),
  };
}

function moduleText(unit: LinkedUnit, base: LinkedUnit, exported: ReadonlySet<string>): string {
  const functions = new Map<string, WatFunction>();
  const callees = new Set<string>();
  for (const target of ALL_TYPES) {
    for (const { entry } of unit.inSimd.filter(({ types }) => types.includes(target))) {
      const source = entry.build(target);
      functions.set(source.name, watFunction(source, target));
      for (const callee of calleesOf(source)) callees.add(callee);
    }
  }
  const imports = base.inSimd.map(({ entry }) => entry.build('f64')).filter(({ name }) => callees.has(name));
  return render('module.wat', {
    summary: unit.summary,
    imports,
    exports: unit.isBase ? [...functions.keys()].filter((name) => exported.has(name)) : [],
    driver: unit.isBase && driverLayout(),
    reducesFar: [...functions.values()].some(({ body }) => body.includes('$reduceFar')),
    functions: [...functions.values()],
    firstId: unit.inSimd[0].id,
    tableLines: unit.inSimd.map(({ entry, types }) => types.map((type) => `$${entry.build(type).name}`).join(' ')),
  });
}

/** For each unit, its WebAssembly text and a TypeScript module that embeds the binary. */
export function wasmFiles(units: readonly LinkedUnit[]): Map<string, string> {
  const called = new Set(units.flatMap((unit) => unit.inSimd.flatMap(({ entry }) => calleesOf(entry.build('f64')))));

  const files = new Map<string, string>();
  for (const unit of units.filter(({ inSimd }) => inSimd.length > 0)) {
    const text = moduleText(unit, units[0], called);
    const binary = assemble(unit.name, text);
    // One binary serves plain and shared memory, as the two differ in a single byte.
    const shared = assemble(unit.name, text.replace(/\(memory (\d+ \d+)\)/, '(memory $1 shared)'));
    const differences = [...binary.keys()].filter((index) => binary[index] !== shared[index]);
    if (differences.length !== 1)
      throw new Error(`Sharing the memory of ${unit.name} changes ${differences.length} bytes.`);
    files.set(`wasm/${unit.name}.wat`, text);
    files.set(
      `wasm/${unit.name}.ts`,
      render('binary.ts', { name: unit.name, text: embed(binary), sharedFlagAt: differences[0] }),
    );
  }
  return files;
}
