// Tells a variable of classes from a measured field.
import type { Encoding } from '../file-grid.js';
import { areClasses } from '../grid/flags.js';
import { asStored, type NumberVariable } from './encoding.js';
import { numbersOf, textOf } from './variable.js';

export function holdsClasses(variable: NumberVariable, encoding: Encoding): boolean {
  if (variable.isEnumeration || textOf(variable, 'COLOR_INTERPRETATION') === 'Palette') return true;
  const flags = [...numbersOf(variable, 'flag_values'), ...numbersOf(variable, 'flag_masks')];
  const storedFlags = flags.map((flag) => asStored(flag, variable));
  return areClasses(storedFlags, encoding);
}
