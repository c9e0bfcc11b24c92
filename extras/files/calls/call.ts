// Joins the options of a call with what the file says, and with the defaults that suit files.
import { GridMaker, isList, readNumber, readOptions, type WholeAxis } from '../../../runtime/for-extras.js';
import { interpn } from '../../../runtime/index.js';
import type { Encoding, FileGrid, GridOverrides } from '../file-grid.js';
import type { SourceOptions } from '../types.js';
import { adapted } from '../wrappers/adapt.js';
import { withPixelEdges } from '../wrappers/one-pixel.js';
import { wholeAxesOf } from './axes.js';

/** One call of `load` or `sample`, before any values are read. */
export interface FileCall {
  readonly maker: GridMaker;
  readonly grid: FileGrid;
  readonly axes: readonly WholeAxis[];
  /** The holes that are left for `decode`. */
  readonly encoding: Encoding;
}

/** The options that only the file can answer. */
const OF_THE_FILE = ['channels', 'planar'];

/** Has the constructor judge the options on a grid of one node, so that nothing is read for a call that must fail. */
function checkOptions({ axes, channels }: FileGrid, options: SourceOptions, ownOptions: readonly string[]): void {
  for (const name of OF_THE_FILE) {
    if (name in options) throw new TypeError(`The option ${name} cannot be given: the file says how its values lie.`);
  }
  readOptions(options, [
    ...GridMaker.optionNames().filter((name) => !OF_THE_FILE.includes(name)),
    'spacing',
    ...ownOptions,
  ]);
  const origins = axes.map(() => [0]);
  interpn(origins, new Float64Array(channels ?? 1), { ...options, channels });
}

/** The other options have been checked. */
function overridesOf({ noData, scale, offset }: SourceOptions, spacing: unknown): GridOverrides {
  const readPacking = (given: SourceOptions['scale'], neutral: number): GridOverrides['scale'] => {
    if (isList(given)) return Array.from(given, (each) => Number(each ?? neutral));
    return given === undefined ? undefined : Number(given ?? neutral);
  };
  const givenMarkers = noData === null ? [] : [Number(noData)];
  return {
    markers: noData === undefined ? undefined : givenMarkers,
    scale: readPacking(scale, 1),
    offset: readPacking(offset, 0),
    spacing: spacing === undefined ? undefined : readNumber('spacing', spacing, 'a number of 0 or more', (x) => x >= 0),
  };
}

/** An option for all axes or for each, with this wherever it is left out. */
function withDefault<Value>(given: Value | ArrayLike<Value> | undefined, otherwise: Value): Value | Value[] {
  const orDefault = (own: unknown): Value => (own === undefined ? otherwise : (own as Value));
  return isList(given) ? Array.from(given, orDefault) : orDefault(given);
}

/** Classes must not be blended, unless the call asks for an order or a method. */
function ordersFor({ about }: FileGrid, { k, method }: SourceOptions): SourceOptions['k'] {
  if (!about.holdsClasses || method !== undefined) return k;
  return withDefault(k, 0);
}

/** `ownOptions` are those that the caller has taken out, for the message about an unknown one. */
export function prepareCall(file: FileGrid, given: SourceOptions, ownOptions: readonly string[]): FileCall {
  const { spacing, ...options } = { ...given, k: ordersFor(file, given) };
  checkOptions(file, options, ownOptions);
  const grid = withPixelEdges(adapted(file, overridesOf(options, spacing)));
  const outside = withDefault(options.outside, Number.NaN);
  const { missing = GridMaker.of({ method: options.method }, 1).method.isFitted ? 'propagate' : 'reduce' } = options;
  const { scale, offset } = grid.encoding;
  // The interpolator takes the first marker as its `noData`, which costs no pass over the values.
  const [noData, ...markers] = grid.encoding.markers;
  const completed = { ...options, outside, missing, scale, offset, noData, channels: grid.channels };
  const maker = GridMaker.of(completed, grid.axes.length);
  return {
    grid,
    axes: wholeAxesOf(grid.axes, maker.axisOptions, options),
    encoding: { ...grid.encoding, markers },
    maker,
  };
}

export function checkIsObject(name: string, given: unknown): void {
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return;
  throw new TypeError(`${name} must be an object, got ${Array.isArray(given) ? 'an array' : given}.`);
}
