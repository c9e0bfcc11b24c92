// The adapter for netcdfjs, which reads the header of a classic NetCDF file and holds all its bytes.
import { product, range, rowMajorStrides } from '../../../runtime/for-extras.js';
import {
  ARRAY_TYPES,
  type Attribute,
  type NumberType,
  showAttributes,
  type Variable,
  type Variables,
} from '../cf/variable.js';
import type { NodeBox, NumberArray } from '../file-grid.js';
import { rowMajor } from '../grid/boxes.js';
import { contiguousChunkShape } from '../grid/chunks.js';
import { asUtf8, bytesOf, numbersOfAttribute } from '../workarounds/netcdfjs.js';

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

/** What the lines of a box have in common. */
interface LineCopy {
  readonly bytes: DataView;
  readonly data: NumberArray;
  readonly nodes: number;
  /** The bytes from one node of a line to the next. */
  readonly step: number;
}

interface ClassicType {
  readonly type: NumberType;
  /** DataView reads big-endian numbers by default, as the format has them. */
  readLine(copy: LineCopy, from: number, to: number): void;
}

/** Characters are read as these too. */
const BYTES: ClassicType = {
  type: 'int8',
  readLine({ bytes, data, nodes, step }, from, to) {
    for (let node = 0; node < nodes; node++) data[to + node] = bytes.getInt8(from + node * step);
  },
};

/** Each type has its own loop, as V8 runs a loop many times slower once it has met several types. */
const TYPES: Readonly<Record<string, ClassicType | undefined>> = {
  byte: BYTES,
  short: {
    type: 'int16',
    readLine({ bytes, data, nodes, step }, from, to) {
      for (let node = 0; node < nodes; node++) data[to + node] = bytes.getInt16(from + node * step);
    },
  },
  int: {
    type: 'int32',
    readLine({ bytes, data, nodes, step }, from, to) {
      for (let node = 0; node < nodes; node++) data[to + node] = bytes.getInt32(from + node * step);
    },
  },
  float: {
    type: 'float32',
    readLine({ bytes, data, nodes, step }, from, to) {
      for (let node = 0; node < nodes; node++) data[to + node] = bytes.getFloat32(from + node * step);
    },
  },
  double: {
    type: 'float64',
    readLine({ bytes, data, nodes, step }, from, to) {
      for (let node = 0; node < nodes; node++) data[to + node] = bytes.getFloat64(from + node * step);
    },
  },
};

/** The count of records in a file that was written as a stream, and so does not know it. */
const STREAMING = 2 ** 32 - 1;

function readAttribute({ type, value }: ClassicAttribute): Attribute {
  if (typeof value === 'string') return { value: asUtf8(value), type: 'text' };
  return { value: numbersOfAttribute(type, value), type: type === 'float' || type === 'double' ? 'float' : 'integer' };
}

const bytesPerValue = ({ type }: ClassicVariable): number => ARRAY_TYPES[TYPES[type]?.type ?? 'int8'].BYTES_PER_ELEMENT;

/** The records of all record variables take turns, from the first one's offset on. */
function readRecords(reader: NetCDFClassicReader): { count: number; bytes: number } {
  const inRecords = reader.variables?.filter(({ record }) => record) ?? [];
  const unpadded = inRecords.map((variable) => {
    const lengths = variable.dimensions.slice(1).map((id) => reader.dimensions?.[id].size ?? 0);
    return product(lengths) * bytesPerValue(variable);
  });
  // Each variable's share is padded to four bytes, unless it is the only one.
  const bytes = inRecords.length === 1 ? unpadded[0] : unpadded.reduce((sum, own) => sum + 4 * Math.ceil(own / 4), 0);
  const { length } = reader.recordDimension;
  if (length !== STREAMING || bytes === 0) return { count: length, bytes };
  return { count: Math.floor((bytesOf(reader).byteLength - inRecords[0].offset) / bytes), bytes };
}

/** `steps` has the bytes from one node to the next along each axis. */
function readBox(bytes: DataView, variable: ClassicVariable, steps: readonly number[], box: NodeBox): NumberArray {
  const { type, readLine } = TYPES[variable.type] ?? BYTES;
  const { start, shape } = box;
  const first = start.reduce((at, node, axis) => at + node * steps[axis], variable.offset);
  const end = shape.reduce((at, nodes, axis) => at + (nodes - 1) * steps[axis], first + bytesPerValue(variable));
  if (end > bytes.byteLength) {
    const sizes = `it has ${bytes.byteLength} bytes, and "${variable.name}" needs ${end}`;
    throw new RangeError(`The file is cut short: ${sizes}.`);
  }
  const data = new ARRAY_TYPES[type](product(shape));
  const lastAxis = shape.length - 1;
  const copy = { bytes, data, nodes: shape[lastAxis], step: steps[lastAxis] };
  const strides = rowMajorStrides(shape);
  const readFrom = (axis: number, from: number, to: number): void => {
    if (axis === lastAxis) readLine(copy, from, to);
    else
      for (let node = 0; node < shape[axis]; node++)
        readFrom(axis + 1, from + node * steps[axis], to + node * strides[axis]);
  };
  readFrom(0, first, 0);
  return data;
}

function variableOf(reader: NetCDFClassicReader, variable: ClassicVariable): Variable {
  const { recordDimension, dimensions: all = [] } = reader;
  const records = readRecords(reader);
  const dimensions = variable.dimensions.map((id) => ({
    name: asUtf8(all[id].name),
    length: id === recordDimension.id ? records.count : all[id].size,
  }));
  const shape = dimensions.map(({ length }) => length);
  const steps = rowMajorStrides(shape).map((stride) => stride * bytesPerValue(variable));
  if (variable.record) steps[0] = records.bytes;
  const attributes = new Map(variable.attributes.map((attribute) => [attribute.name, readAttribute(attribute)]));
  const readTexts = async (): Promise<string[]> => {
    const bytes = readBox(bytesOf(reader), variable, steps, { start: shape.map(() => 0), shape });
    const characters = Array.from(bytes, (byte) => String.fromCharCode(byte & 0xff));
    const width = product(shape.slice(1));
    return range(shape[0]).map((node) => asUtf8(characters.slice(node * width, (node + 1) * width).join('')));
  };
  return {
    path: `/${asUtf8(variable.name)}`,
    dimensions,
    chunkShape: contiguousChunkShape(shape),
    type: TYPES[variable.type]?.type ?? 'text',
    hasDefaultFill: true,
    attributes,
    shownAttributes: showAttributes(attributes),
    read: async (box) => rowMajor(readBox(bytesOf(reader), variable, steps, box), box.shape),
    readTexts: variable.type === 'char' ? readTexts : undefined,
  };
}

export function classicVariables(reader: NetCDFClassicReader): Variables {
  const { variables = [] } = reader;
  return {
    async find(path) {
      const variable = variables.find(({ name }) => [name, asUtf8(name)].includes(path.slice(1)));
      return variable && variableOf(reader, variable);
    },
    list: async () => variables.map(({ name }) => `/${asUtf8(name)}`),
    oneDimensional: async () =>
      variables.filter(({ dimensions }) => dimensions.length === 1).map((each) => variableOf(reader, each)),
  };
}
