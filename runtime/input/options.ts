// Reads the constructors' options.
import { ORDERS } from '../../generated/layout.js';
import type { Backend, Missing, NodePick, Outside } from '../types/public.js';
import { mustBe, readInteger, readNumber } from './describe.js';
import { isList } from './typed.js';

/** A point's results, with its gradient in six dimensions, must fit the generated code's `io`. */
const MAX_CHANNELS = 16384;

export const SHARED_OPTIONS: readonly string[] = [
  'k',
  'pick',
  'method',
  'extrapolate',
  'wrap',
  'backend',
  'copy',
  'channels',
  'planar',
  'scale',
  'offset',
  'outside',
  'missing',
  'noData',
];

const PICKS: readonly NodePick[] = ['nearest', 'previous', 'next'];

const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  periodic: ['p', 'period'],
  period: ['p', 'periodic'],
  extrapolate: ['e'],
  interiorOnly: ['c'],
  k: ['order', 'degree'],
  scale: ['scale_factor'],
  offset: ['add_offset'],
  noData: ['_fillvalue', 'missing_value'],
  outside: ['fill', 'fill_value', 'fillvalue', 'bounds_error'],
};

export type GivenOptions = Readonly<Record<string, unknown>>;

/** The options that every constructor has. */
export interface Settings {
  readonly orders: readonly number[];
  readonly picks: readonly NodePick[];
  readonly extrapolate: readonly number[];
  readonly wraps: readonly (number | undefined)[];
  readonly outsides: readonly Outside[];
  readonly backend: Backend;
  readonly copy: boolean;
  readonly channels: number | undefined;
  readonly planar: boolean;
  /** The scale of each channel, then its offset. Nothing for values that are not packed. */
  readonly packing: readonly number[] | undefined;
  readonly missing: Missing;
  readonly noData: number;
}

/** Checks that `given` is an object with no keys but the known ones. */
export function readOptions(given: unknown, known: readonly string[]): GivenOptions {
  if (given === undefined) return {};
  if (typeof given !== 'object' || given === null || isList(given)) {
    throw new TypeError(
      mustBe('options', `an object with ${known.length > 1 ? 'any of' : 'just'} ${known.join(', ')}`, given),
    );
  }
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return given as GivenOptions;
  const lowered = unknown.toLowerCase();
  const meant = known.find((name) => name.toLowerCase() === lowered || OTHER_NAMES[name]?.includes(lowered));
  const inverted = unknown === 'c' ? ' (c=False is interiorOnly: true)' : '';
  const listing = known.length > 1 ? `The options are ${known.join(', ')}.` : `The only option is ${known[0]}.`;
  const hint = meant ? `Use ${meant}${inverted}.` : listing;
  throw new TypeError(`Unknown option ${JSON.stringify(unknown)}. ${hint}`);
}

/** One value for all axes, or channels, or a list with one for each. */
export function perAxis<T>(
  name: string,
  given: unknown,
  dimension: number,
  read: (name: string, value: unknown) => T,
  each = 'axis',
): T[] {
  if (!isList(given)) return Array(dimension).fill(read(name, given));
  if (given.length === dimension) return Array.from(given, (value, axis) => read(`${name}[${axis}]`, value));
  throw new RangeError(mustBe(name, `one value, or one for each ${each} (${dimension})`, given));
}

export function readFlag(name: string, value: unknown = false): boolean {
  if (typeof value === 'boolean') return value;
  return readNumber(name, value, 'true, false, 1 or 0', (x) => x === 0 || x === 1) === 1;
}

function readOrder(name: string, value: unknown = 3): number {
  return readNumber(name, value, `one of ${ORDERS.join(', ')}`, (k) => ORDERS.includes(k));
}

function readOverhang(name: string, value: unknown = 0): number {
  if (typeof value === 'boolean') return Number(value);
  return readNumber(name, value, 'a number of cells, 0 or more', (cells) => cells >= 0);
}

/** The first choice is the default. */
function readChoice<T extends string>(name: string, value: unknown, choices: readonly T[], alternative = ''): T {
  if (value === undefined) return choices[0];
  const chosen = choices.find((choice) => choice === value);
  if (chosen) return chosen;
  const message = mustBe(name, `${alternative}${choices.map((choice) => `'${choice}'`).join(' or ')}`, value);
  throw typeof value === 'string' ? new RangeError(message) : new TypeError(message);
}

/** An axis of a higher k takes the nearest node wherever it needs just one. */
function readPicks(given: unknown, orders: readonly number[]): NodePick[] {
  const picks = perAxis('pick', given, orders.length, (name, value) => readChoice(name, value, PICKS));
  if (given !== undefined && !orders.includes(0)) {
    throw new RangeError(`pick is for an axis with k=0, but k is ${orders.join(', ')}. Add k: 0.`);
  }
  return picks.map((pick, axis) => (orders[axis] === 0 ? pick : 'nearest'));
}

function readOutside(name: string, value: unknown): Outside {
  return typeof value === 'number' ? value : readChoice(name, value, ['clamp', 'throw'] as const, 'a number, ');
}

/** Reads a `period` or a `wrap`. */
export function readTurn(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const turn = typeof value === 'bigint' ? Number(value) : value;
  return readNumber(name, turn, 'a positive, finite number or null', (length) => length > 0 && length < Infinity);
}

function readPacking(options: GivenOptions, channels: number): number[] | undefined {
  const readEach = (option: string, neutral: number): number[] => {
    const read = (name: string, value: unknown): number =>
      readNumber(name, value ?? neutral, 'a finite number', Number.isFinite);
    return perAxis(option, options[option], channels, read, 'channel');
  };
  const scales = readEach('scale', 1);
  const offsets = readEach('offset', 0);
  const isPacked = scales.some((scale) => scale !== 1) || offsets.some((offset) => offset !== 0);
  return isPacked ? [...scales, ...offsets] : undefined;
}

export function readSettings(options: GivenOptions, dimension: number): Settings {
  const noData = options.noData ?? Number.NaN;
  const channels =
    options.channels === undefined ? undefined : readInteger('channels', options.channels, 1, MAX_CHANNELS);
  const orders = perAxis('k', options.k, dimension, readOrder);
  return {
    orders,
    picks: readPicks(options.pick, orders),
    extrapolate: perAxis('extrapolate', options.extrapolate, dimension, readOverhang),
    wraps: perAxis('wrap', options.wrap, dimension, readTurn),
    backend: readChoice('backend', options.backend, ['auto', 'js', 'wasm']),
    copy: readFlag('copy', options.copy),
    channels,
    planar: readFlag('planar', options.planar),
    packing: readPacking(options, channels ?? 1),
    outsides: perAxis('outside', options.outside, dimension, readOutside),
    missing: readChoice('missing', options.missing, ['propagate', 'reduce']),
    noData: typeof noData === 'bigint' ? Number(noData) : readNumber('noData', noData, 'a number', () => true),
  };
}
