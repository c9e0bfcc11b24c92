// Tells whether zarrita decodes an array's chain of codecs rightly. It does not check that itself.
//
// Whatever their order in the file, it undoes all codecs of bytes first, and then those of numbers. It takes each to
// work on the type that it expects there, and not on the one that the file names. Of a sharded array, it reads only the
// codecs inside the shard.

/** One codec, filter or compressor, with its name as zarrita has it. */
export interface Codec {
  readonly name: string;
  readonly configuration: Readonly<Record<string, unknown>>;
}

/** A type of number. */
interface Element {
  /** numpy's letter: 'i', 'u', 'f' or 'b'. */
  readonly kind: string;
  readonly size: number;
  readonly isBigEndian: boolean;
}

/** What the codecs so far have made of a chunk. */
interface Chunk {
  readonly element: Element;
  /** The names of those codecs. */
  readonly passed: readonly string[];
}

/** Gives the chunk after a codec, or the reason why zarrita would not get it back. */
type Follow = (chunk: Chunk, configuration: Codec['configuration'], array: CodedArray) => Element | string;

/** What the metadata says of how an array's chunks are stored. */
export interface CodedArray {
  /** As numpy or Zarr 3 spells it. */
  readonly type: string;
  readonly fill: unknown;
  readonly codecs: readonly Codec[];
}

export const SHARDING = 'sharding_indexed';

const ON_BYTES = /^(blosc|lz4|zstd|gzip|zlib|crc32c|shuffle)$/;

const shortName = ({ name }: Codec): string => name.replace(/^numcodecs\./, '');

function elementOf(type: unknown): Element {
  const [, order, letter, size] = /^([<>|=]?)([a-zA-Z])(\d+)/.exec(`${type}`) ?? [];
  if (letter) {
    const kind = letter.toLowerCase() === 'm' ? 'i' : letter;
    return { kind, size: Number(size), isBigEndian: order === '>' && size !== '1' };
  }
  return { kind: `${type}`[0], size: Number(/\d+$/.exec(`${type}`) ?? 8) / 8, isBigEndian: false };
}

const isInteger = ({ kind }: Element): boolean => kind === 'i' || kind === 'u';

const areSame = (a: Element, b: Element): boolean => a.kind === b.kind && a.size === b.size;

/** Sums of integers wrap round in the same way, whether those have a sign or not. */
const addAlike = (a: Element, b: Element): boolean =>
  areSame(a, b) || (a.size === b.size && isInteger(a) && isInteger(b));

/** Whether one type holds the numbers of another, to rounding. */
function holds(wide: Element, narrow: Element): boolean {
  if (wide.kind === narrow.kind && wide.size >= narrow.size) return true;
  if (wide.kind === 'f') return wide.size >= 4 || narrow.size === 1;
  return wide.kind === 'i' && narrow.kind === 'u' && wide.size > narrow.size;
}

const followDelta: Follow = ({ element }, { dtype, astype }) => {
  const taken = dtype ? elementOf(dtype) : element;
  const given = astype ? elementOf(astype) : taken;
  if (!addAlike(taken, element) || taken.isBigEndian !== element.isBigEndian) {
    return `a delta filter for ${dtype} on numbers of another type`;
  }
  return addAlike(given, taken) ? given : `a delta filter that stores ${dtype} as ${astype}`;
};

/** zarrita converts the stored numbers to the type before the filter, and only then divides them. */
const followFixedScale: Follow = ({ element }, { dtype, astype, scale }, array) => {
  const taken = dtype ? elementOf(dtype) : element;
  const given = astype ? elementOf(astype) : taken;
  if (!areSame(taken, element) || taken.isBigEndian !== element.isBigEndian) {
    return `a scale filter for ${dtype} on numbers of another type`;
  }
  const isNotConverted = astype === array.type && !areSame(given, taken);
  // Integers that are only shifted wrap round to the right result.
  const survives = holds(taken, given) || (isInteger(taken) && isInteger(given) && scale === 1);
  if (!survives || isNotConverted) return `a scale filter that stores ${dtype} as ${astype}`;
  const lacksFill = isInteger(given) && /^(NaN|-?Infinity)$/.test(`${array.fill}`);
  return lacksFill ? `a scale filter to integers beside the fill value ${array.fill}` : given;
};

const followShuffle: Follow = ({ element }, { elementsize = element.size }) =>
  elementsize === element.size ? element : `a shuffle filter for elements of ${elementsize} bytes`;

/** zarrita only changes a chunk's strides, so its numbers stay in their stored order. */
const followTranspose: Follow = ({ element, passed }) => {
  const earlier = passed.find((name) => name === 'transpose' || name === 'delta');
  return earlier ? `a transpose after the codec ${earlier}` : element;
};

const ON_NUMBERS: Readonly<Record<string, Follow | undefined>> = {
  delta: followDelta,
  fixedscaleoffset: followFixedScale,
  transpose: followTranspose,
  cast_value: (_, { data_type }) => elementOf(data_type),
  scale_offset: ({ element }) => element,
};

function changesNothing(codec: Codec): boolean {
  const { order } = codec.configuration;
  const isInOrder = order === 'C' || (Array.isArray(order) && order.every((axis, at) => axis === at));
  return shortName(codec) === 'bitround' || (codec.name === 'transpose' && isInOrder);
}

/** Version 3 lists them as objects, or by their names alone. */
export function codecsOfList(list: unknown): Codec[] {
  return [list ?? []].flat().map((entry): Codec => {
    const { name = `${entry}`, configuration = {} } = (entry ?? {}) as Partial<Codec>;
    return { name, configuration };
  });
}

function followChain(array: CodedArray, codecs: readonly Codec[]): string | undefined {
  const first = elementOf(array.type);
  let chunk: Chunk = { element: first, passed: [] };
  for (const codec of codecs) {
    const name = shortName(codec);
    const onBytes = chunk.passed.find((earlier) => ON_BYTES.test(earlier));
    if (name === SHARDING) return 'a shard inside a shard';
    if (ON_NUMBERS[name] && onBytes) return `the filter ${name} after the codec ${onBytes}`;
    const follow = name === 'shuffle' ? followShuffle : ON_NUMBERS[name];
    const element = follow?.(chunk, codec.configuration, array) ?? chunk.element;
    if (typeof element === 'string') return element;
    chunk = { element, passed: [...chunk.passed, name] };
  }
  const { size, isBigEndian } = chunk.element;
  return size > 1 && isBigEndian !== first.isBigEndian ? 'a filter that changes the endianness' : undefined;
}

/**
 * Why zarrita cannot decode the array. Nothing if it can.
 * A codec that has no rule here is taken on trust if zarrita's registry has it, as one that the user has added.
 */
export function findUndecodable(array: CodedArray, registry: ReadonlyMap<string, unknown>): string | undefined {
  const shard = array.codecs.find(({ name }) => name === SHARDING);
  const outside = shard && array.codecs.find((codec) => codec !== shard && !changesNothing(codec));
  if (outside) return `the codec ${outside.name} outside a shard`;
  const codecs = shard ? codecsOfList(shard.configuration.codecs) : array.codecs;
  // zarrita turns this filter of version 2 into other codecs.
  const isTurned = ({ name }: Codec): boolean => name === 'numcodecs.fixedscaleoffset' && /^[<>|]/.test(array.type);
  const lacking = codecs.find((codec) => !registry.has(codec.name) && !isTurned(codec) && codec.name !== SHARDING);
  if (lacking) return `the codec ${shortName(lacking)}`;
  return followChain(array, codecs);
}
