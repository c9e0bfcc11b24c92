// The `method` option. A method is a value that users import, so nothing here knows any of them.
import { METHOD_NAMES } from '../../generated/layout.js';
import { mustBe } from '../input/describe.js';
import type { MethodTraits } from '../types/generated.js';
import type { Method } from '../types/public.js';
import type { Grid } from './grid.js';

export interface MethodDefinition extends Method, MethodTraits {
  /** The grid as this method interpolates it. It throws for one that it cannot. */
  prepare(grid: Grid): Grid;
}

const DEFAULT_METHOD: MethodDefinition = {
  kind: 'method',
  name: '',
  isFitted: false,
  hasEndConditions: false,
  isWeightedSum: true,
  weighsByCell: false,
  shortOrders: undefined,
  prepare: (grid) => grid,
};

function isMethod(given: unknown): given is MethodDefinition {
  return typeof given === 'object' && given !== null && 'prepare' in given && typeof given.prepare === 'function';
}

export function readMethod(given: unknown): MethodDefinition {
  if (given === undefined) return DEFAULT_METHOD;
  if (isMethod(given)) return given;
  const names = METHOD_NAMES.find((name) => name === given) ?? METHOD_NAMES.join(', ');
  const hint = `Pass one from: import { ${names} } from 'fast-interp'. For nearest and linear, use k: 0 and k: 1.`;
  throw new TypeError(mustBe('method', 'an imported value', given, hint));
}
