// Turns results into the type of the caller's array, so that they can be copied out as they are. SIMD only.
// In JavaScript, runtime/input/results.ts does the same as it stores them.
import type { ResultType } from '../../runtime/types/generated.js';
import { add, clamp, clampIndex, type Expr, isMissing, mul, named, POINT, select, toReal } from '../ir/expr.js';
import { at, COUNT, columnStart, gridField } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { RESULT_BYTES } from './target.js';

export const RESULT_TYPES: readonly ResultType[] = ['f32', 'i8', 'u8', 'i16', 'u16', 'i32', 'u32'];

/** The nearest number that an integer of this type holds. NaN becomes `fill`, or 0 without one. */
export function saturated(value: Expr, type: ResultType, fill?: Expr): Expr {
  const span = 2 ** (8 * RESULT_BYTES[type]);
  const least = type.startsWith('u') ? 0 : -span / 2;
  const greatest = least + span - 1;
  if (least === 0 && !fill) return clampIndex(value, greatest);
  return select(isMissing(value), fill ?? 0, clamp(value, least, greatest));
}

/** Each narrow element lands at or before the double that it came from, so the target may be the column itself. */
export function narrowStage(type: ResultType): Routine {
  const doc = `Turns one output into elements of the type ${type}. An integer that would be NaN gets the bits of \`fill\`.`;
  return routine(`narrowTo${type.toUpperCase()}`, doc, ['target', 'column', 'fill'], (code, target, column, fill) => {
    const start = named('results', columnStart(column));
    const value = named('result', load(at('io', add(start, POINT))));
    const place = {
      ...at('io', add(named('narrowResults', mul(columnStart(target), 8 / RESULT_BYTES[type])), POINT)),
      element: type,
    };
    code.eachPoint(named('length', mul(COUNT, gridField('channels'))), () =>
      code.store(place, type === 'f32' ? value : saturated(value, type, named('filled', toReal(fill)))),
    );
  });
}
