// What the attributes of the CF conventions and of NetCDF's user guide say of a variable's stored numbers.
import type { Encoding } from '../file-grid.js';
import { ARRAY_TYPES, isNumberType, type NumberType, numbersOf, textOf, type Variable } from './variable.js';

/** What NetCDF writes where nothing was written. Bytes have too few values to spare one. */
const DEFAULT_FILLS: Partial<Record<NumberType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

const isFloatType = (type: NumberType): boolean => type.startsWith('float');

/** Classic NetCDF has no unsigned types, so `_Unsigned` says how the bits of an integer are meant. */
export function meantType(variable: Variable, stored: NumberType): NumberType {
  const flag = textOf(variable, '_Unsigned')?.toLowerCase();
  if (stored.endsWith('64') || (flag !== 'true' && flag !== 'false')) return stored;
  const meant = stored.replace(/^u?int/, flag === 'true' ? 'uint' : 'int');
  return isNumberType(meant) ? meant : stored;
}

/** An attribute's number as the variable's array would hold it. */
function asStored(x: number, stored: NumberType, meant: NumberType): number {
  if (stored === 'float32') return Math.fround(x);
  if (meant === stored) return x;
  const span = 2 ** (8 * ARRAY_TYPES[meant].BYTES_PER_ELEMENT);
  if (meant.startsWith('u')) return x < 0 ? x + span : x;
  return x >= span / 2 ? x - span : x;
}

export function packingOf(variable: Variable): { scale: number; offset: number } {
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  return { scale, offset };
}

function markersOf(variable: Variable, stored: NumberType, meant: NumberType): number[] {
  const fills = [...numbersOf(variable, '_FillValue')];
  const defaultFill = DEFAULT_FILLS[stored];
  const hasDefault = isFloatType(stored) || (variable.hasDefaultFill && meant === stored);
  if (fills.length === 0 && hasDefault && defaultFill !== undefined) fills.push(defaultFill);
  const markers = [...fills, ...numbersOf(variable, 'missing_value')].map((x) => asStored(x, stored, meant));
  // Doubles often hold the single precision form of their marker's decimal, or the reverse.
  const rounded = stored === 'float64' ? markers.filter((x) => !Number.isSafeInteger(x)).map(Math.fround) : [];
  return [...new Set([...markers, ...rounded])].filter((x) => !Number.isNaN(x));
}

function limitsOf(variable: Variable, stored: NumberType, meant: NumberType): { least: number; greatest: number } {
  const range = numbersOf(variable, 'valid_range');
  const names = range.length === 2 ? ['valid_range'] : ['valid_min', 'valid_max'];
  const [least = -Infinity] = range.length === 2 ? range : numbersOf(variable, 'valid_min');
  const [greatest = Infinity] = range.length === 2 ? range.slice(1) : numbersOf(variable, 'valid_max');

  // The conventions want stored numbers here. Floats beside packed integers can only be meant as unpacked values.
  const { scale, offset } = packingOf(variable);
  const isPacked = !isFloatType(stored) && (scale !== 1 || offset !== 0);
  if (isPacked && names.some((name) => variable.attributes.get(name)?.isFloat)) {
    const packed = [least, greatest].map((limit) => Math.round((limit - offset) / scale));
    return { least: Math.min(...packed), greatest: Math.max(...packed) };
  }
  const convert = (limit: number): number => (Number.isFinite(limit) ? asStored(limit, stored, meant) : limit);
  return { least: convert(least), greatest: convert(greatest) };
}

export function encodingOf(variable: Variable, stored: NumberType, meant: NumberType): Encoding {
  return { markers: markersOf(variable, stored, meant), ...limitsOf(variable, stored, meant), ...packingOf(variable) };
}
