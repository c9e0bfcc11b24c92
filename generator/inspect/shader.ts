// The shader for a small grid with the kernel's axes. Only here does the generator's folder use what it has generated.
import { glsl, wgsl } from '../../extras/shaders/index.js';
import * as runtime from '../../runtime/index.js';
import type { Request } from './options.js';

const NODES = 16;

export function shaderSource({ spec: { k, modes }, method }: Request, language: 'glsl' | 'wgsl'): string {
  const nodes = Array.from({ length: NODES }, (_, node) => node);
  const f = runtime.interpn(
    modes.map(() => nodes),
    new Float32Array(NODES ** modes.length),
    {
      k,
      method: [runtime.smooth, runtime.spline, runtime.monotone].find(({ name }) => name === method?.family.name),
      period: modes.map((mode) => (mode === 'periodic' ? NODES : null)),
      extrapolate: modes.map((mode) => Number(mode === 'extrapolating')),
    },
  );
  const { source } = language === 'glsl' ? glsl(f) : wgsl(f);
  return `// For nodes at 0 to ${NODES - 1} on each axis.\n${source.trimEnd()}`;
}
