// Compiles the embedded binaries, each on first use.
import { TEXT_CODE } from '../../../generated/layout.js';
import type { Binary } from '../../types/generated.js';

const SHARED_FLAG = 0b10;

const compiled = { plain: new Map<Binary, WebAssembly.Module>(), shared: new Map<Binary, WebAssembly.Module>() };

function decode({ text }: Binary): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === TEXT_CODE.carry) bytes[length] += TEXT_CODE.radix;
    else bytes[length++] += code - TEXT_CODE.first - TEXT_CODE.shift;
  }
  return bytes.subarray(0, length);
}

/** Threads need a shared memory. Calls on one thread take a plain one, which is quicker to copy to. */
export type MemoryKind = 'plain' | 'shared';

export function compile(binary: Binary, kind: MemoryKind): WebAssembly.Module {
  const modules = compiled[kind];
  const known = modules.get(binary);
  if (known) return known;
  const bytes = decode(binary);
  if (kind === 'shared') bytes[binary.sharedFlagAt] |= SHARED_FLAG;
  const module = new WebAssembly.Module(bytes);
  modules.set(binary, module);
  return module;
}
