// Tells which SIMD stages a call runs on the calling thread. Import it before the package has run any.
import { readdirSync, readFileSync } from 'node:fs';
import { STEP } from '../../generated/layout.js';
import { ROOT } from './process.js';

/** The stages' names, by their places in the function table. */
const names = [];
for (const file of readdirSync(`${ROOT}generated/wasm`).filter((name) => name.endsWith('.wat'))) {
  const text = readFileSync(`${ROOT}generated/wasm/${file}`, 'utf8');
  const [, first, list] = text.match(/\(elem \(i32\.const (\d+)\) func([^)]*)\)/);
  for (const [index, name] of list.match(/\w+/g).entries()) names[Number(first) + index] = name;
}

function stagesAt({ buffer }, program) {
  const words = new Int32Array(buffer, program);
  const stages = [];
  for (let pass = 0; words[pass] !== 0; pass += 2 + words[pass + 1] * STEP.words) {
    for (let step = 0; step < words[pass + 1]; step++) stages.push(names[words[pass + 2 + step * STEP.words]]);
  }
  return stages;
}

let chunks = null;

const { Instance } = WebAssembly;
WebAssembly.Instance = function watched(module, imports) {
  const { exports } = new Instance(module, imports);
  const run = (frame, grid, program, io, count, pitch) => {
    chunks?.push({ count, stages: stagesAt(imports.host.memory, program) });
    exports.run(frame, grid, program, io, count, pitch);
  };
  return { exports: { ...exports, run } };
};

/** The chunks that the call runs, each with its count and the names of the stages in its plan. */
export function chunksOf(call) {
  const seen = [];
  chunks = seen;
  call();
  chunks = null;
  return seen;
}

/** The names of the stages in all those plans, each once. */
export const stagesOf = (call) => [...new Set(chunksOf(call).flatMap(({ stages }) => stages))];
