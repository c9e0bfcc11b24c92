import type { ResultType, ValueType } from '../../runtime/types/generated.js';

/**
 * How a routine reaches the grid's values; the arithmetic is the same for all.
 *
 * - `js` reads the caller's array in place, so a stencil may have to wrap round a periodic axis.
 * - The others are SIMD code on a copy, in which each periodic axis runs on far enough that none wraps.
 */
export type Target = 'js' | ValueType;

export const VALUE_BYTES: Readonly<Record<ValueType, number>> = { f64: 8, f32: 4, i16: 2, u16: 2, u8: 1 };

export const RESULT_BYTES: Readonly<Record<ResultType, number>> = {
  f32: 4,
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  u32: 4,
};

/** Every routine that reads values has a SIMD form for these types. Only the commonest have one for integers too. */
export const FLOATS: readonly ValueType[] = ['f64', 'f32'];
export const FLOATS_AND_BYTES: readonly ValueType[] = [...FLOATS, 'u8'];
export const ALL_TYPES: readonly ValueType[] = [...FLOATS_AND_BYTES, 'i16', 'u16'];

/** The name of a routine that reads values. WebAssembly needs one for each type of value. */
export function nameFor(name: string, target: Target): string {
  return target === 'js' || target === 'f64' ? name : name + target.toUpperCase();
}
