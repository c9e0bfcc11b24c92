// Compiles the embedded binaries, each on first use.
import type { Binary } from '../contract.js';

const SHARED_FLAG = 0b10;

const compiled = { plain: new Map<Binary, WebAssembly.Module>(), shared: new Map<Binary, WebAssembly.Module>() };

function decode({ base64 }: Binary): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function compile(binary: Binary, isShared: boolean): WebAssembly.Module {
  const modules = isShared ? compiled.shared : compiled.plain;
  const known = modules.get(binary);
  if (known) return known;
  const bytes = decode(binary);
  if (isShared) bytes[binary.sharedFlagAt] |= SHARED_FLAG;
  const module = new WebAssembly.Module(bytes);
  modules.set(binary, module);
  return module;
}
