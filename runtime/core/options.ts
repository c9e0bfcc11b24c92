// Reads `a`, `b`, `h` and the options of `fast-interp/light` into axes.
import { ORDERS } from '../../generated/layout.js';
import type { LightOptions } from '../types/light.js';
import { isArray } from './arrays.js';
import { countCells, insetOf, modeOf } from './axis.js';
import { type CoreAxis, checkOverhang } from './grid.js';
import { refuse, refuseType } from './refuse.js';

/** One finite number for each axis, from a list. With `choices`, it must be one of those. */
function readNumbers(name: string, list: unknown, dimension: number, choices?: readonly number[]): number[] {
  if (!isArray(list)) refuseType(`an array as ${name}`, list);
  if (list.length !== dimension) refuse(`a number for each axis (${dimension}) in ${name}`, list.length);
  return Array.from(list, (value) => {
    if (typeof value !== 'number') refuseType(`a number in ${name}`, value);
    if (choices && !choices.includes(value)) refuse(`one of ${choices.join(', ')} as ${name}`, value);
    return Number.isFinite(value) ? value : refuse(`a finite number in ${name}`, value);
  });
}

export function readAxes(dimension: number, bounds: readonly unknown[], options: unknown = {}): CoreAxis[] {
  if (typeof options !== 'object' || options === null || isArray(options)) refuseType('an object of options', options);
  const { k, periodic, extrapolate, interiorOnly, ...others }: LightOptions = options;
  for (const [name, value] of Object.entries(others)) {
    if (value !== undefined) throw new TypeError(`'fast-interp/light' has no option "${name}". Import 'fast-interp'.`);
  }
  const readOption = (name: string, given: unknown, usual: number, choices?: readonly number[]): number[] => {
    const list = isArray(given) ? Array.from(given) : Array(dimension).fill(given);
    const numbers = list.map((value = usual) => (typeof value === 'boolean' && name !== 'k' ? Number(value) : value));
    return readNumbers(name, numbers, dimension, choices);
  };
  const [a, b, h] = bounds.map((given, at) => readNumbers('abh'[at], dimension === 1 ? [given] : given, dimension));
  const arePeriodic = readOption('periodic', periodic, 0, [0, 1]);
  const overhangs = readOption('extrapolate', extrapolate, 0);
  const areInteriorOnly = readOption('interiorOnly', interiorOnly, 0, [0, 1]);
  return readOption('k', k, 3, ORDERS).map((wanted, at) => {
    const overhang = checkOverhang(overhangs[at]);
    const mode = modeOf(arePeriodic[at] === 1, overhang);
    // Where a is b, h may be anything, even 0.
    const step = a[at] === b[at] ? 1 : h[at];
    const isOneNode = mode !== 'periodic' && countCells(b[at] - a[at], step) === 0;
    const order = isOneNode ? 0 : wanted;
    const inset = insetOf({ k: order, overhang, isInteriorOnly: areInteriorOnly[at] === 1 });
    return { a: a[at], b: b[at], h: step, k: order, mode, inset };
  });
}
