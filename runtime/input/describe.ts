// Words for error messages.
import { kindOf } from './typed.js';

/** A short account of any value, to follow "got". */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = Array.isArray(value) ? 'array' : kindOf(value);
  if (kind) return `${withArticle(kind)} of length ${(value as ArrayLike<unknown>).length}`;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return withArticle(tag === 'Object' ? 'object' : tag);
}

function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function describeShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** The sentence that most refusals are made of. */
export function mustBe(name: string, expected: string, value: unknown, hint = ''): string {
  return `${name} must be ${expected}, got ${describe(value)}.${hint && ` ${hint}`}`;
}

/** Throws a TypeError for anything but a number, and a RangeError for a number that fails the test. */
export function readNumber(name: string, value: unknown, expected: string, test: (x: number) => boolean): number {
  if (typeof value !== 'number') throw new TypeError(mustBe(name, expected, value));
  if (!test(value)) throw new RangeError(mustBe(name, expected, value));
  return value;
}

export function readInteger(name: string, value: unknown, least: number, greatest: number): number {
  const isInRange = (x: number): boolean => Number.isInteger(x) && x >= least && x <= greatest;
  return readNumber(name, value, `an integer from ${least} to ${greatest}`, isInRange);
}
