/**
 * How a routine reaches the grid's values; the arithmetic is the same for all three.
 *
 * - `js` reads the caller's array in place, so a stencil may have to wrap round a periodic axis.
 * - `f64` and `f32` are SIMD code on a copy, in which each periodic axis runs on far enough that none wraps.
 */
export type Target = 'js' | 'f64' | 'f32';

export const VALUE_BYTES: Readonly<Record<Exclude<Target, 'js'>, number>> = { f64: 8, f32: 4 };

/** The name of a routine that reads values. WebAssembly needs one for each type of value. */
export function nameFor(name: string, target: Target): string {
  return target === 'f32' ? `${name}F32` : name;
}
