// The adapter for zarrita. It follows xarray, whose use of Zarr is the common one for grids.

import { product } from '../../../runtime/for-extras.js';
import { ARRAY_TYPES, groupOf, isNumberType, type Variable, type Variables } from '../cf/variable.js';
import type { BoxData, NodeBox, NumberArray, NumberArrayType } from '../file-grid.js';
import { movedTo, withoutBigInts } from '../grid/boxes.js';
import { regularBorders } from '../grid/chunks.js';
import { explained, failedRead, readerAcross } from '../grid/reads.js';
import { findUndecodable, SHARDING } from '../workarounds/zarrita-codecs.js';
import { type Readable, withCopies, withShardIndex } from '../workarounds/zarrita-store.js';
import { asTime } from './dates.js';
import { type JsonFile, METADATA_FILES, parseJson, type ZarrVersion } from './json.js';
import { type Listing, listArrays } from './listing.js';
import { type ArrayMetadata, readMetadata } from './metadata.js';
import { isForbidden, withAbsentKeys, type ZarrStore } from './store.js';

type Zarrita = typeof import('zarrita');
type ZarrArray = import('zarrita').Array<import('zarrita').DataType>;

/** These come in arrays that are not typed arrays everywhere. */
const READ_AS: Readonly<Record<string, string | undefined>> = { bool: 'uint8', float16: 'float32' };

const keyOf = (path: string, file: string): `/${string}` => `/${`${path}/${file}`.slice(1)}`;

function toNumberArray(data: unknown, { dtype }: { dtype: string }): NumberArray {
  if (dtype === 'bool') return Uint8Array.from(data as Iterable<boolean>, Number);
  if (dtype === 'float16') return Float32Array.from(data as Iterable<number>);
  return withoutBigInts(data as NumberArray | BigInt64Array | BigUint64Array);
}

/** The box must lie in one chunk. */
async function readChunk(array: ZarrArray, { start }: NodeBox, signal: AbortSignal | undefined): Promise<BoxData> {
  const { chunks, path } = array;
  const index = start.map((node, axis) => Math.floor(node / chunks[axis]));
  const { data, stride } = await explained(
    `the chunk ${index.join('.')} of ${path}`,
    array.getChunk(index, { signal }),
  );
  if (data.length < product(chunks)) {
    throw new RangeError(`The chunk ${index.join('.')} of ${path} is cut short: it has ${data.length} values.`);
  }
  const inChunk = start.map((node, axis) => node % chunks[axis]);
  // Without a compressor, the data are the bytes that the store holds.
  return movedTo({ data: toNumberArray(data, array), strides: stride, offset: 0, isKept: true }, inChunk);
}

function readerOf(array: ZarrArray, Type: NumberArrayType): Variable['read'] {
  const borders = regularBorders(array.shape, array.chunks);
  return readerAcross(borders, { Type, channels: undefined }, (box, signal) => readChunk(array, box, signal));
}

/** The arrays of a store, all of which have one version. */
class ZarrVariables implements Variables {
  private readonly files = new Map<string, Promise<JsonFile | undefined>>();
  private listed: Promise<Listing | undefined> | undefined;

  constructor(
    private readonly zarr: Zarrita,
    private readonly given: ZarrStore,
    private readonly store: Readable,
    private readonly version: ZarrVersion,
  ) {}

  /** Each file of metadata is fetched once. */
  readFile(key: `/${string}`, fetched?: Uint8Array): Promise<JsonFile | undefined> {
    const parse = (bytes: Uint8Array | undefined): JsonFile | undefined => bytes && parseJson(key, bytes);
    const file = this.files.get(key) ?? Promise.resolve(fetched ?? this.store.get(key)).then(parse);
    this.files.set(key, file);
    return file;
  }

  async find(path: string): Promise<Variable | undefined> {
    const { version } = this;
    const file = await this.readFile(keyOf(path, METADATA_FILES[version]));
    if (!file || file.json.node_type === 'group') return undefined;
    const metadata = readMetadata(version, file, version === 2 ? await this.readFile(keyOf(path, '.zattrs')) : file);
    const { shape, dimensionNames, attributes, shownAttributes, dateUnit } = metadata;
    const type = READ_AS[metadata.type] ?? metadata.type;
    const dimensions = shape.map((length, axis) => ({ name: dimensionNames[axis], length }));
    const described = { path, dimensions, type, hasDefaultFill: false, attributes, shownAttributes };
    const refusing = (error: Error): Variable => ({
      ...described,
      chunkShape: shape,
      read: () => Promise.reject(error),
    });
    if (!isNumberType(type)) {
      const readTexts = type === 'text' ? () => this.readTexts(path, metadata) : undefined;
      return { ...refusing(new TypeError(`${path} holds no numbers.`)), readTexts };
    }
    const unreadable = metadata.otherStorage ?? findUndecodable(metadata.coded, this.zarr.registry);
    if (unreadable) {
      const refusal = new RangeError(`${path} has ${unreadable}, which zarrita cannot read.`);
      return { ...refusing(refusal), refusal };
    }
    const array = await this.open(path, metadata);
    const variable = { ...described, chunkShape: array.chunks, read: readerOf(array, ARRAY_TYPES[type]) };
    return dateUnit ? asTime(variable, dateUnit) : variable;
  }

  async list(group: string): Promise<string[] | undefined> {
    return (await this.listing())?.paths.filter((path) => path.startsWith(`${group}/`));
  }

  async oneDimensional(group: string): Promise<Variable[]> {
    const { paths = [], store = this.store } = (await this.listing()) ?? {};
    const listed = new ZarrVariables(this.zarr, this.given, store, this.version);
    // One that cannot be opened is of no use.
    const opening = paths
      .filter((path) => groupOf(path) === group)
      .map((path) => listed.find(path).catch(() => undefined));
    return (await Promise.all(opening)).flatMap((variable) => (variable?.dimensions.length === 1 ? [variable] : []));
  }

  private listing(): Promise<Listing | undefined> {
    this.listed ??= listArrays(this.zarr, this.given, this.store, this.version).catch(() => undefined);
    return this.listed;
  }

  private async readTexts(path: string, metadata: ArrayMetadata): Promise<string[]> {
    const { data } = await this.zarr.get(await this.open(path, metadata), null);
    return Array.from(data as Iterable<unknown>, String);
  }

  private async open(path: string, { forZarrita, isBigEndian, coded, storedShape }: ArrayMetadata): Promise<ZarrArray> {
    const { zarr, version } = this;
    const shard = coded.codecs.find(({ name }) => name === SHARDING);
    const indexed = shard ? withShardIndex(this.store, shard, storedShape) : this.store;
    const store = isBigEndian ? withCopies(indexed) : indexed;
    const metadata = new TextEncoder().encode(JSON.stringify(forZarrita));
    const get: Readable['get'] = async (key, options) =>
      key.endsWith(`/${METADATA_FILES[version]}`) ? metadata : store.get(key, options);
    const location = new zarr.Location({ ...store, get }, `/${path.slice(1)}`);
    const options = { kind: 'array', attrs: false } as const;
    try {
      return await (version === 2 ? zarr.open.v2(location, options) : zarr.open.v3(location, options));
    } catch (cause) {
      throw failedRead(`the metadata of ${path}`, cause);
    }
  }
}

/** The variables of a store, in the version of Zarr that the array at a path has. */
export async function zarrVariables(zarr: Zarrita, store: ZarrStore, path: string): Promise<Variables> {
  const refusals: unknown[] = [];
  for (const version of [3, 2] as const) {
    const key = keyOf(path, METADATA_FILES[version]);
    try {
      const bytes = await store.get(key);
      if (!ArrayBuffer.isView(bytes)) continue;
      const variables = new ZarrVariables(zarr, store, withAbsentKeys(store, key), version);
      await variables.readFile(key, new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
      return variables;
    } catch (error) {
      // The server may hide that this version's file is absent.
      if (!isForbidden(error)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length > 0) throw failedRead(`${path}, which is absent or forbidden`, refusals[0]);
  // There is no such array. The error for that lists the others, in whichever version they are.
  const inEither = ([3, 2] as const).map(
    (version) => new ZarrVariables(zarr, store, withAbsentKeys(store, '/'), version),
  );
  return {
    find: async () => undefined,
    list: async (group) => (await inEither[0].list(group)) ?? inEither[1].list(group),
    oneDimensional: async () => [],
  };
}
