// The stored numbers that `valid_range`, `valid_min` and `valid_max` allow.
import type { Encoding } from '../file-grid.js';
import { asStored, isFloatType, markersOf, type NumberVariable, packingOf, readCorner } from './encoding.js';
import { numbersOf } from './variable.js';

type ValidRange = Pick<Encoding, 'least' | 'greatest'>;

const UNLIMITED: ValidRange = { least: -Infinity, greatest: Infinity };

/** Limits in the wrong order would leave no value at all, so they mean nothing. */
const orUnlimited = (range: ValidRange): ValidRange => (range.least > range.greatest ? UNLIMITED : range);

/**
 * JSON writes 150.0 as 150, so whole limits may have been floats. If the two readings share no number, the one that
 * more of the first chunk's values lie in is meant.
 */
async function chooseByValues(variable: NumberVariable, asGiven: ValidRange, packed: ValidRange): Promise<ValidRange> {
  if (packed.least <= asGiven.greatest && asGiven.least <= packed.greatest) return asGiven;
  const shape = variable.dimensions.map(({ length }, axis) => Math.min(length, variable.chunkShape[axis]));
  const markers = markersOf(variable);
  const values = (await readCorner(variable, shape)).filter((x) => !markers.includes(x));
  const countWithin = ({ least, greatest }: ValidRange): number =>
    values.reduce((count, x) => count + Number(x >= least && x <= greatest), 0);
  return countWithin(packed) > countWithin(asGiven) ? packed : asGiven;
}

export async function validRangeOf(variable: NumberVariable): Promise<ValidRange> {
  const range = numbersOf(variable, 'valid_range');
  const names = range.length === 2 ? ['valid_range'] : ['valid_min', 'valid_max'];
  const [least = -Infinity] = range.length === 2 ? range : numbersOf(variable, 'valid_min');
  const [greatest = Infinity] = range.length === 2 ? range.slice(1) : numbersOf(variable, 'valid_max');
  const asGiven = orUnlimited({ least: asStored(least, variable), greatest: asStored(greatest, variable) });
  const { scale, offset, isPacked } = packingOf(variable);
  if (isFloatType(variable.type) || !isPacked || least > greatest) return asGiven;

  // The conventions want stored numbers here. Floats beside packed integers can only be meant as unpacked values.
  const ends = [least, greatest].map((limit) => Math.round((limit - offset) / scale));
  const packed = { least: Math.min(...ends), greatest: Math.max(...ends) };
  const types = names.map((name) => variable.attributes.get(name)?.type);
  if (types.includes('float')) return packed;
  return types.includes('unknown') ? chooseByValues(variable, asGiven, packed) : asGiven;
}
