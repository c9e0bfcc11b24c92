// From WebAssembly text to the binary that is embedded.
import binaryen from 'binaryen';
import loadWabt from 'wabt';

const wabt = await loadWabt();

/** The text names every value, for its readers. Fewer locals gzip a fifth smaller, and no arithmetic changes. */
const SHRINK = ['simplify-locals-nostructure', 'vacuum', 'coalesce-locals', 'duplicate-function-elimination'];

export function assemble(name: string, text: string): Uint8Array {
  const parsed = wabt.parseWat(name, text, { simd: true, threads: true });
  const module = binaryen.readBinary(parsed.toBinary({}).buffer);
  parsed.destroy();
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.Atomics);
  module.runPasses(SHRINK);
  const binary = new Uint8Array(module.emitBinary());
  module.dispose();
  // The engine that will run it is the validator: compiling throws if the module is not valid.
  new WebAssembly.Module(binary);
  return binary;
}
