// The option `indices`: which axes count their nodes from 0, whatever the file says of where those are.
import { mustBe, readFlag } from '../../../runtime/for-extras.js';

/** For all axes, or the names of some. */
export type Indices = boolean | readonly string[];

export function readIndices(given: unknown): Indices {
  if (typeof given === 'string') {
    throw new TypeError(
      mustBe('indices', 'true, false or a list of names', given, `For one axis, write ['${given}'].`),
    );
  }
  if (!Array.isArray(given)) return readFlag('indices', given);
  const other = given.findIndex((name) => typeof name !== 'string');
  if (other >= 0) throw new TypeError(mustBe(`indices[${other}]`, "an axis's name", given[other]));
  return [...given];
}

/** Whether each of the named axes counts. `owner` is what a message calls their grid. */
export function whichCount(indices: Indices, owner: string, names: readonly string[]): boolean[] {
  if (typeof indices === 'boolean') return names.map(() => indices);
  checkAxisNames(indices, owner, names);
  return names.map((name) => indices.includes(name));
}

export function checkAxisNames(given: readonly string[], owner: string, names: readonly string[]): void {
  const unknown = given.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new RangeError(`${owner} has no axis "${unknown}". Its axes are ${names.join(', ')}.`);
}
