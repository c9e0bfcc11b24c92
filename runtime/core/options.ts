// Reads `a`, `b`, `h` and the options of `fast-interp/light` into axes.
import { ORDERS } from '../../generated/layout.js';
import type { LightOptions } from '../types/light.js';
import { isArray } from './arrays.js';
import { countCells, insetOf, modeOf } from './axis.js';
import { type CoreAxis, checkOverhang } from './grid.js';
import { refuse, refuseType } from './refuse.js';

/** One number for each axis, from a list. Only an overhang may be infinite. With `choices`, it must be one of those. */
function readNumbers(name: string, list: unknown, dimension: number, choices?: readonly number[]): number[] {
  if (!isArray(list)) refuseType(`an array as ${name}`, list);
  if (list.length !== dimension) refuse(`a number for each axis (${dimension}) in ${name}`, list.length);
  return Array.from(list, (value) => {
    if (typeof value !== 'number') refuseType(`a number in ${name}`, value);
    if (choices && !choices.includes(value)) refuse(`one of ${choices.join(', ')} as ${name}`, value);
    return Number.isFinite(value) || name === 'extrapolate' ? value : refuse(`a finite number in ${name}`, value);
  });
}

const flagAsNumber = (value: unknown = false): unknown => (typeof value === 'boolean' ? Number(value) : value);

/** The main entry would also read an option that is inherited. */
function refuseOtherOptions(options: object): void {
  for (const name in options) {
    if (['k', 'periodic', 'extrapolate', 'interiorOnly'].includes(name) || Object(options)[name] === undefined)
      continue;
    throw new TypeError(`'fast-interp/light' has no option "${name}". The main entry, 'fast-interp', has more.`);
  }
}

export function readAxes(dimension: number, bounds: readonly unknown[], options: unknown = {}): CoreAxis[] {
  if (typeof options !== 'object' || options === null || isArray(options)) refuseType('an object of options', options);
  refuseOtherOptions(options);
  const { k, periodic, extrapolate, interiorOnly }: LightOptions = options;
  const perAxis = (given: unknown): unknown[] => (isArray(given) ? Array.from(given) : Array(dimension).fill(given));
  const [a, b, h] = ['a', 'b', 'h'].map((name, at) =>
    readNumbers(name, dimension === 1 ? [bounds[at]] : bounds[at], dimension),
  );
  const arePeriodic = readNumbers('periodic', perAxis(periodic).map(flagAsNumber), dimension, [0, 1]);
  const overhangs = readNumbers('extrapolate', perAxis(extrapolate).map(flagAsNumber), dimension);
  const areInteriorOnly = readNumbers('interiorOnly', perAxis(interiorOnly).map(flagAsNumber), dimension, [0, 1]);
  const orders = perAxis(k).map((order = 3) => order);
  return readNumbers('k', orders, dimension, ORDERS).map((wanted, at) => {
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
