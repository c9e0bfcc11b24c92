// The stored numbers that `valid_range`, `valid_min` and `valid_max` allow.
import type { Encoding } from '../file-grid.js';
import {
  asStored,
  isFloatType,
  markersOf,
  meantType,
  type NumberVariable,
  packingOf,
  readNumbers,
} from './encoding.js';
import { ARRAY_TYPES, numbersOf } from './variable.js';

type ValidRange = Pick<Encoding, 'least' | 'greatest'>;

const UNLIMITED: ValidRange = { least: -Infinity, greatest: Infinity };

/** Limits in the wrong order would leave no value at all, so they mean nothing. */
const orUnlimited = (range: ValidRange): ValidRange => (range.least > range.greatest ? UNLIMITED : range);

/** The numbers that the first, the middle and the last chunk hold. */
async function someStoredNumbers(variable: NumberVariable): Promise<number[]> {
  const { dimensions, chunkShape } = variable;
  if (dimensions.some(({ length }) => length === 0)) return [];
  const startAt = (share: number): number[] =>
    dimensions.map(({ length }, axis) => chunkShape[axis] * Math.floor((share * (length - 1)) / chunkShape[axis]));
  const readChunk = (start: number[]): Promise<Float64Array> => {
    const shape = dimensions.map(({ length }, axis) => Math.min(length - start[axis], chunkShape[axis]));
    return readNumbers(variable, { start, shape });
  };
  // In a small variable, two or all three of those are the same chunk.
  const starts = new Map([0, 0.5, 1].map(startAt).map((start) => [start.join(), start]));
  const numbers = new Set<number>();
  for (const chunk of await Promise.all(Array.from(starts.values(), readChunk))) for (const x of chunk) numbers.add(x);
  for (const marker of markersOf(variable)) numbers.delete(marker);
  return [...numbers];
}

/** The numbers that the type can hold, give or take a rounded scale. */
function rangeOfType(variable: NumberVariable): ValidRange {
  const type = meantType(variable);
  const span = 2 ** (8 * ARRAY_TYPES[type].BYTES_PER_ELEMENT);
  const middle = type.startsWith('u') ? span / 2 : 0;
  return { least: middle - 0.51 * span, greatest: middle + 0.51 * span };
}

const isIn = (x: number, { least, greatest }: ValidRange): boolean => x >= least && x <= greatest;

/** Limits beyond both ends of the type would limit nothing, so no writer means them. */
function enclosesType(variable: NumberVariable, { least, greatest }: ValidRange): boolean {
  const ofType = rangeOfType(variable);
  return least < ofType.least && greatest > ofType.greatest;
}

function fitsType(variable: NumberVariable, { least, greatest }: ValidRange): boolean {
  return [least, greatest].every((limit) => !Number.isFinite(limit) || isIn(limit, rangeOfType(variable)));
}

/**
 * JSON writes 150.0 as 150, so whole limits may have been floats. They are taken for those if more different numbers
 * of the variable need that reading than fit the other. Flags outside the valid range are only a few numbers.
 */
async function chooseForWhole(variable: NumberVariable, asGiven: ValidRange, packed: ValidRange): Promise<ValidRange> {
  if (!fitsType(variable, packed)) return asGiven;
  const numbers = await someStoredNumbers(variable);
  const forGiven = numbers.filter((x) => isIn(x, asGiven));
  const forPacked = numbers.filter((x) => isIn(x, packed) && !isIn(x, asGiven));
  return forPacked.length > forGiven.length ? packed : asGiven;
}

/** The most different numbers outside a valid range that pass for flags. */
const MOST_FLAGS = 16;

/**
 * Floats beside packed integers usually mean unpacked values. They are taken for stored numbers if more of the
 * variable's numbers need that, or if only that reading limits anything and it leaves out no more than some flags.
 */
async function chooseForFloats(variable: NumberVariable, asGiven: ValidRange, packed: ValidRange): Promise<ValidRange> {
  const areWhole = [asGiven.least, asGiven.greatest].every((limit) => Math.round(limit) === limit);
  if (!areWhole || !fitsType(variable, asGiven)) return packed;
  const ofType = rangeOfType(variable);
  if (packed.least > ofType.greatest || packed.greatest < ofType.least) return asGiven;
  const numbers = await someStoredNumbers(variable);
  const forGiven = numbers.filter((x) => isIn(x, asGiven));
  const forPacked = numbers.filter((x) => isIn(x, packed));
  if (forGiven.filter((x) => !isIn(x, packed)).length > forPacked.length) return asGiven;
  const leftOut = forPacked.filter((x) => !isIn(x, asGiven)).length;
  return enclosesType(variable, packed) && leftOut < Math.min(forGiven.length, MOST_FLAGS) ? asGiven : packed;
}

export async function validRangeOf(variable: NumberVariable): Promise<ValidRange> {
  const range = numbersOf(variable, 'valid_range');
  const names = range.length === 2 ? ['valid_range'] : ['valid_min', 'valid_max'];
  const [least = -Infinity] = range.length === 2 ? range : numbersOf(variable, 'valid_min');
  const [greatest = Infinity] = range.length === 2 ? range.slice(1) : numbersOf(variable, 'valid_max');
  const asGiven = orUnlimited({ least: asStored(least, variable), greatest: asStored(greatest, variable) });
  const { scale, offset, isPacked } = packingOf(variable);
  if (isFloatType(variable.type) || !isPacked || least > greatest) return asGiven;

  // The conventions want stored numbers here. Many files give unpacked values all the same.
  const ends = [least, greatest].map((limit) => Math.round((limit - offset) / scale));
  const packed = { least: Math.min(...ends), greatest: Math.max(...ends) };
  const types = names.map((name) => variable.attributes.get(name)?.type);
  if (types.includes('float')) return chooseForFloats(variable, asGiven, packed);
  return types.includes('unknown') ? chooseForWhole(variable, asGiven, packed) : asGiven;
}
