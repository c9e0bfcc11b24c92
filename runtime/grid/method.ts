// The `method` option. A method is a value that users import, so nothing here knows any of them.
import { METHOD_NAMES } from '../../generated/layout.js';
import { mustBe } from '../input/describe.js';
import type { Method } from '../types/public.js';
import type { Field } from './field.js';

export interface MethodDefinition extends Method {
  /** The field as this method interpolates it. It throws for one that it cannot. */
  prepare(field: Field): Field;
}

export function readMethod(given: unknown): MethodDefinition['prepare'] {
  if (given === undefined) return (field) => field;
  const prepare = (given as MethodDefinition | null)?.prepare;
  if (typeof prepare === 'function') return prepare;
  const names = METHOD_NAMES.includes(given as string) ? given : METHOD_NAMES.join(', ');
  const hint = `Pass one from: import { ${names} } from 'fast-interp'. For nearest and linear, use k: 0 and k: 1.`;
  throw new TypeError(mustBe('method', 'an imported value', given, hint));
}
