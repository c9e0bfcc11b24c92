// Tells a variable of classes from a measured field.
import type { Encoding } from '../file-grid.js';
import { asStored, type NumberVariable } from './encoding.js';
import { numbersOf, textOf } from './variable.js';

/** Flags beside packed numbers, and flags that are holes, only mark special places in a measured field. */
export function holdsClasses(variable: NumberVariable, { scale, offset, least, greatest, markers }: Encoding): boolean {
  if (variable.isEnumeration || textOf(variable, 'COLOR_INTERPRETATION') === 'Palette') return true;
  const flags = [...numbersOf(variable, 'flag_values'), ...numbersOf(variable, 'flag_masks')];
  const isValue = (flag: number): boolean => flag >= least && flag <= greatest && !markers.includes(flag);
  return scale === 1 && offset === 0 && flags.some((flag) => isValue(asStored(flag, variable)));
}
