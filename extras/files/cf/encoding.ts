// What the attributes of the CF conventions and of NetCDF's user guide say of a variable's stored numbers.
import { product } from '../../../runtime/for-extras.js';
import type { FileGrid, NodeBox } from '../file-grid.js';
import { copyBox, rowMajor } from '../grid/boxes.js';
import { ARRAY_TYPES, isNumberType, type NumberType, numbersOf, textOf, type Variable } from './variable.js';

/** A variable that is known to hold numbers. */
export type NumberVariable = Variable & { readonly type: NumberType };

export const holdsNumbers = (variable: Variable): variable is NumberVariable => isNumberType(variable.type);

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

export const isFloatType = (type: NumberType): boolean => type.startsWith('float');

/** Classic NetCDF has no unsigned types, so `_Unsigned` says how the bits of an integer are meant. */
export function meantType(variable: NumberVariable): NumberType {
  const { type } = variable;
  const flag = textOf(variable, '_Unsigned')?.toLowerCase();
  if (type.endsWith('64') || (flag !== 'true' && flag !== 'false')) return type;
  const meant = type.replace(/^u?int/, flag === 'true' ? 'uint' : 'int');
  return isNumberType(meant) ? meant : type;
}

/** Reads a box with the signedness that is meant. */
export function readerOf(variable: NumberVariable): FileGrid['read'] {
  const meant = meantType(variable);
  if (meant === variable.type) return (box, signal) => variable.read(box, signal);
  return async (box, signal) => {
    const stored = await variable.read(box, signal);
    const { buffer, byteOffset, length } = stored.data;
    return { ...stored, data: new ARRAY_TYPES[meant](buffer, byteOffset, length) };
  };
}

/** The stored numbers of a box, row-major. */
export async function readNumbers(variable: NumberVariable, box: NodeBox): Promise<Float64Array> {
  const { shape } = box;
  const numbers = new Float64Array(product(shape));
  if (numbers.length === 0) return numbers;
  const read = await readerOf(variable)(box, undefined);
  copyBox(read, rowMajor(numbers, shape), shape);
  return numbers;
}

/** An attribute's number as the variable's array would hold it. */
export function asStored(x: number, variable: NumberVariable): number {
  const meant = meantType(variable);
  if (variable.type === 'float32') return Math.fround(x);
  if (meant === variable.type || !Number.isFinite(x)) return x;
  const span = 2 ** (8 * ARRAY_TYPES[meant].BYTES_PER_ELEMENT);
  if (meant.startsWith('u')) return x < 0 ? x + span : x;
  return x >= span / 2 ? x - span : x;
}

export function packingOf(variable: Variable): { scale: number; offset: number; isPacked: boolean } {
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  return { scale, offset, isPacked: scale !== 1 || offset !== 0 };
}

export function markersOf(variable: NumberVariable): number[] {
  const { type } = variable;
  const fills = [...numbersOf(variable, '_FillValue')];
  const defaultFill = DEFAULT_FILLS[type];
  const hasDefault = isFloatType(type) || (variable.hasDefaultFill && meantType(variable) === type);
  if (fills.length === 0 && hasDefault && defaultFill !== undefined) fills.push(defaultFill);
  const markers = [...fills, ...numbersOf(variable, 'missing_value')].map((x) => asStored(x, variable));
  // Doubles often hold the single precision form of their marker's decimal, or the reverse.
  const rounded = type === 'float64' ? markers.filter((x) => !Number.isSafeInteger(x)).map(Math.fround) : [];
  return [...new Set([...markers, ...rounded])].filter((x) => !Number.isNaN(x));
}
