// Checks a warp's shape and options.
import { isList, mustBe, Output, type Query, range, readNumber } from '../../runtime/for-extras.js';
import type { WarpOptions } from './types.js';

export const MOST_AXES = 3;
const DEFAULT_TOLERANCE = 0.01;

/** A number for each channel, or 'keep'. Nothing if NaN is not replaced. */
export type Background = readonly number[] | 'keep' | undefined;

export interface WarpRequest {
  readonly output: Output;
  /** How many axes the given shape has. */
  readonly dimension: number;
  readonly fill: number;
  /** Whether valid results must stay off the fill, as it marks missing data in `f` too. */
  readonly avoidsFill: boolean;
  readonly background: Background;
  readonly margin: number;
  readonly tolerance: number;
}

export function readShape(given: unknown): number[] {
  const expected = `an array of 1 to ${MOST_AXES} lengths, such as [height, width]`;
  if (!isList(given)) throw new TypeError(mustBe('shape', expected, given));
  if (given.length < 1 || given.length > MOST_AXES) throw new RangeError(mustBe('shape', expected, given));
  const isLength = (length: number): boolean => Number.isInteger(length) && length >= 0;
  return Array.from(given, (length, axis) => readNumber(`shape[${axis}]`, length, 'an integer of 0 or more', isLength));
}

/** A pixel's indices, with those of the axes that the output's boxes leave out. */
export function withAllAxes(pixel: readonly number[], dimension: number): number[] {
  return range(dimension).map((axis) => pixel[axis] ?? 0);
}

/** A number that goes into `out` as it is. */
function readElement(name: string, given: unknown, { integers }: Output): number {
  if (!integers) return readNumber(name, given, 'a number', () => true);
  const { least, greatest } = integers;
  const fits = (x: number): boolean => Number.isInteger(x) && x >= least && x <= greatest;
  return readNumber(name, given, `an integer from ${least} to ${greatest}, which out can hold`, fits);
}

function readBackground(given: unknown, output: Output, channels: number): Background {
  if (given === undefined) return undefined;
  if (given === 'keep') {
    if (!output.isGiven) throw new TypeError("background: 'keep' leaves out as it is, so it needs the option out.");
    return given;
  }
  if (typeof given === 'number') return Array(channels).fill(readElement('background', given, output));
  const expected = `a number, an array with one for each channel (${channels}), or 'keep'`;
  if (!isList(given)) throw new TypeError(mustBe('background', expected, given));
  if (given.length !== channels) throw new RangeError(mustBe('background', expected, given));
  return Array.from(given, (level, channel) => readElement(`background[${channel}]`, level, output));
}

function readCells(name: string, given: unknown): number {
  return readNumber(name, given, 'a finite number of cells, 0 or more', (cells) => cells >= 0 && cells < Infinity);
}

export function readRequest(query: Query, givenShape: unknown, options: WarpOptions): WarpRequest {
  const { channels, settings } = query.grid;
  const shape = readShape(givenShape);
  const output = new Output(query.grid, shape, options.out);
  const { fill: givenFill = 0, margin = 0, tolerance = DEFAULT_TOLERANCE } = options;
  const fill = readElement('fill', givenFill, output);
  const background = readBackground(options.background, output, channels);
  // Beside a background, the default fill is never written.
  const hasFill = output.integers !== undefined && (options.fill !== undefined || background === undefined);
  // `noData` is a stored number. That the default fill equals it says nothing of a slope or an unpacked value.
  const givesStoredNumbers = !settings.packing && !query.isDerivative;
  const mayMarkHoles = options.fill !== undefined || givesStoredNumbers;
  return {
    output,
    dimension: shape.length,
    fill: hasFill ? fill : 0,
    avoidsFill: hasFill && mayMarkHoles && fill === settings.noData,
    background,
    margin: readCells('margin', margin),
    tolerance: readCells('tolerance', tolerance),
  };
}
