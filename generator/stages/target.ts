/**
 * How a routine reaches the grid's values; the arithmetic is the same for all.
 *
 * - `js` reads the caller's array in place, so a stencil may have to wrap round a periodic axis.
 * - The others are SIMD code on a copy, in which each periodic axis runs on far enough that none wraps.
 */
export type Target = 'js' | SimdTarget;

export const VALUE_BYTES = { f64: 8, f32: 4, i16: 2, u16: 2 } as const;

export type SimdTarget = keyof typeof VALUE_BYTES;

/** The name of a routine that reads values. WebAssembly needs one for each type of value. */
export function nameFor(name: string, target: Target): string {
  return target === 'js' || target === 'f64' ? name : name + target.toUpperCase();
}
