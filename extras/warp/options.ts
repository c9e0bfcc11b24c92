// Checks a warp's shape and options.
import {
  checkSize,
  isDerivative,
  isFloats,
  isList,
  limitsOf,
  mustBe,
  product,
  type Query,
  range,
  readNumber,
  readOut,
} from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';
import type { WarpOptions } from './types.js';

export const MOST_AXES = 3;
const DEFAULT_TOLERANCE = 0.01;

/** A number for each channel, or 'keep'. Nothing if NaN is not replaced. */
export type Background = readonly number[] | 'keep' | undefined;

export interface Output {
  readonly shape: readonly number[];
  /** The number of results. */
  readonly length: number;
  readonly out: OutArray | undefined;
}

/** Its shape leaves out the last axes if they have one pixel, so that lines are long. */
export interface WarpRequest extends Output {
  /** How many axes the given shape has. */
  readonly dimension: number;
  readonly fill: number;
  /** Whether valid results must stay off the fill, as it marks missing data in `f` too. */
  readonly avoidsFill: boolean;
  readonly background: Background;
  readonly margin: number;
  readonly tolerance: number;
}

function readShape(given: unknown): number[] {
  const expected = `an array of 1 to ${MOST_AXES} lengths, such as [height, width]`;
  if (!isList(given)) throw new TypeError(mustBe('shape', expected, given));
  if (given.length < 1 || given.length > MOST_AXES) throw new RangeError(mustBe('shape', expected, given));
  const isLength = (length: number): boolean => Number.isInteger(length) && length >= 0;
  return Array.from(given, (length, axis) => readNumber(`shape[${axis}]`, length, 'an integer of 0 or more', isLength));
}

export function readOutput({ grid: { channels } }: Query, givenShape: unknown, givenOut: unknown): Output {
  const shape = readShape(givenShape);
  const length = checkSize('The result', channels > 1 ? [...shape, channels] : shape);
  const out = givenOut === undefined ? undefined : readOut(givenOut, product(shape), channels);
  return { shape, length, out };
}

function withoutLastOnes(shape: readonly number[]): readonly number[] {
  return shape.length > 1 && shape.at(-1) === 1 ? withoutLastOnes(shape.slice(0, -1)) : shape;
}

/** A pixel's indices, with those of the axes that a request's shape leaves out. */
export function withAllAxes(pixel: readonly number[], dimension: number): number[] {
  return range(dimension).map((axis) => pixel[axis] ?? 0);
}

function holdsIntegers(out: OutArray | undefined): out is OutArray {
  return out !== undefined && !isFloats(out);
}

/** A number that goes into `out` as it is. */
function readElement(name: string, given: unknown, out: OutArray | undefined): number {
  if (!holdsIntegers(out)) return readNumber(name, given, 'a number', () => true);
  const { least, greatest } = limitsOf(out);
  const fits = (x: number): boolean => Number.isInteger(x) && x >= least && x <= greatest;
  return readNumber(name, given, `an integer from ${least} to ${greatest}, which out can hold`, fits);
}

function readBackground(given: unknown, out: OutArray | undefined, channels: number): Background {
  if (given === undefined) return undefined;
  if (given === 'keep') {
    if (!out) throw new TypeError("background: 'keep' leaves out as it is, so it needs the option out.");
    return given;
  }
  if (typeof given === 'number') return Array(channels).fill(readElement('background', given, out));
  const expected = `a number, an array with one for each channel (${channels}), or 'keep'`;
  if (!isList(given)) throw new TypeError(mustBe('background', expected, given));
  if (given.length !== channels) throw new RangeError(mustBe('background', expected, given));
  return Array.from(given, (level, channel) => readElement(`background[${channel}]`, level, out));
}

function readCells(name: string, given: unknown): number {
  return readNumber(name, given, 'a finite number of cells, 0 or more', (cells) => cells >= 0 && cells < Infinity);
}

export function readRequest(query: Query, givenShape: unknown, options: WarpOptions): WarpRequest {
  const { channels, settings } = query.grid;
  const { shape, length, out } = readOutput(query, givenShape, options.out);
  const { fill: givenFill = 0, margin = 0, tolerance = DEFAULT_TOLERANCE } = options;
  const fill = readElement('fill', givenFill, out);
  const background = readBackground(options.background, out, channels);
  // Beside a background, the default fill is never written.
  const hasFill = holdsIntegers(out) && (options.fill !== undefined || background === undefined);
  // `noData` is a stored number. That the default fill equals it says nothing of a slope or an unpacked value.
  const givesStoredNumbers = !settings.packing && !query.derivatives.some(isDerivative);
  const mayMarkHoles = options.fill !== undefined || givesStoredNumbers;
  return {
    shape: withoutLastOnes(shape),
    dimension: shape.length,
    length,
    out,
    fill: hasFill ? fill : 0,
    avoidsFill: hasFill && mayMarkHoles && fill === settings.noData,
    background,
    margin: readCells('margin', margin),
    tolerance: readCells('tolerance', tolerance),
  };
}
