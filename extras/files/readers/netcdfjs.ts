// The adapter for netcdfjs, which reads classic NetCDF. It holds the whole file, and reads a variable only as a whole.
import { contiguousChunkShape, movedTo, product, rowMajor } from '../boxes.js';
import { ARRAY_TYPES, type Attribute, type NumberType, type Variable } from '../cf/variable.js';
import type { NumberArray } from '../file-grid.js';

interface ClassicAttribute {
  readonly name: string;
  readonly type: string;
  readonly value: string | number | readonly number[];
}

interface ClassicVariable {
  name: string;
  dimensions: number[];
  attributes: readonly ClassicAttribute[];
  type: string;
  /** In bytes, with padding. For a record variable, that of one record. */
  size: number;
  offset: number;
  record: boolean;
}

/** What is used of a `NetCDFReader` of netcdfjs. */
export interface NetCDFClassicReader {
  readonly variables: readonly ClassicVariable[] | undefined;
  readonly dimensions: readonly { readonly name: string; readonly size: number }[] | undefined;
  readonly recordDimension: { readonly length: number; readonly id?: number | undefined };
  getDataVariable(
    variable: string | Omit<ClassicVariable, 'attributes'>,
  ): readonly (string | number | readonly number[])[];
}

const TYPES: Readonly<Record<string, NumberType>> = {
  byte: 'int8',
  short: 'int16',
  int: 'int32',
  float: 'float32',
  double: 'float64',
};

function readAttribute({ type, value }: ClassicAttribute): Attribute {
  const isFloat = type === 'float' || type === 'double';
  if (typeof value === 'string') return { value, isFloat };
  const numbers = [value].flat();
  // netcdfjs reads bytes as unsigned, and NetCDF's are signed.
  return { value: type === 'byte' ? [...Int8Array.from(numbers)] : numbers, isFloat };
}

/** Copies what the reader gave without its padding. A byte comes as an array of one, and gets its sign here. */
function copyElements(elements: ReturnType<NetCDFClassicReader['getDataVariable']>, target: NumberArray): void {
  for (let index = 0; index < target.length; index++) {
    const element = elements[index];
    target[index] = typeof element === 'number' ? element : Number(element[0]);
  }
}

function readWhole(
  reader: NetCDFClassicReader,
  variable: ClassicVariable,
  type: NumberType,
  shape: number[],
): NumberArray {
  const data = new ARRAY_TYPES[type](product(shape));
  if (!variable.record) {
    copyElements(reader.getDataVariable(variable), data);
    return data;
  }
  const perRecord = product(shape.slice(1));
  const isOnlyRecordVariable = reader.variables?.filter(({ record }) => record).length === 1;
  if (isOnlyRecordVariable && (perRecord * data.BYTES_PER_ELEMENT) % 4 !== 0) {
    // The format leaves the padding out between such records, and netcdfjs does not know. They are one plain array.
    copyElements(reader.getDataVariable({ ...variable, record: false, size: data.byteLength }), data);
    return data;
  }
  for (const [index, record] of reader.getDataVariable(variable).entries()) {
    const target = data.subarray(index * perRecord, (index + 1) * perRecord);
    copyElements(typeof record === 'object' ? record : [record], target);
  }
  return data;
}

export function listClassic(reader: NetCDFClassicReader): string[] {
  return reader.variables?.map(({ name }) => name) ?? [];
}

export function findClassic(reader: NetCDFClassicReader, name: string): Variable | undefined {
  const variable = reader.variables?.find((each) => each.name === name);
  if (!variable) return undefined;
  const { recordDimension, dimensions: all = [] } = reader;
  const dimensions = variable.dimensions.map((id) => all[id].name);
  const shape = variable.dimensions.map((id) => (id === recordDimension.id ? recordDimension.length : all[id].size));
  const type = TYPES[variable.type];
  let kept: NumberArray | undefined;
  return {
    name,
    dimensions,
    shape,
    chunkShape: contiguousChunkShape(shape),
    type: type ?? 'text',
    hasDefaultFill: true,
    attributes: new Map(variable.attributes.map((attribute) => [attribute.name, readAttribute(attribute)])),
    async read(box) {
      const data = kept ?? readWhole(reader, variable, type, shape);
      // After a part, more parts are likely to follow.
      if (product(box.shape) < data.length) kept = data;
      return { ...movedTo(rowMajor(data, shape), box.start), isKept: data === kept };
    },
    findRelative: async (other) => findClassic(reader, other),
    findCoordinates: async (axis) => findClassic(reader, dimensions[axis]),
  };
}
