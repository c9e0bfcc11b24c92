// Joins the options of a call with what the file says, and with the defaults that suit files.
import {
  type AxisOptions,
  type CheckedOptions,
  isList,
  readInterpnOptions,
  readNumber,
  WholeAxis,
} from '../../../runtime/for-extras.js';
import { interpn } from '../../../runtime/index.js';
import type { Encoding, FileAxis, FileGrid, Wishes } from '../file-grid.js';
import { INDICES_HINT, runsOneWay } from '../grid/axis-order.js';
import type { SourceOptions } from '../types.js';
import { adapted } from '../wrappers/adapt.js';
import { withPixelEdges } from '../wrappers/one-pixel.js';

/** One call of `load` or `sample`, before any values are read. */
export interface FileCall extends Omit<CheckedOptions, 'axes'> {
  readonly grid: FileGrid;
  readonly axes: readonly WholeAxis[];
  /** The holes that are left for `decode`. */
  readonly encoding: Encoding;
}

/** For each axis of a file, what the runtime made of it, by the options that it was read with. */
const readAxes = new WeakMap<FileAxis, Map<string, WholeAxis>>();

/** An axis forgets its readings when it has this many, as a long one takes much memory. */
const MOST_READINGS = 4;

function readAxis(axis: FileAxis, options: AxisOptions): WholeAxis {
  const { name, units, time, whyNoDates, coordinates } = axis;
  const advice = `Give numbers in ${units}${time ? ", as the axis's numberOf does" : ''}.`;
  const timeRefusal = whyNoDates && `The axis "${name}" cannot take Dates: ${whyNoDates}. ${advice}`;
  try {
    return new WholeAxis(coordinates, options, timeRefusal);
  } catch (error) {
    if (!(error instanceof RangeError) || runsOneWay(axis)) throw error;
    throw new RangeError(`${error.message} ${INDICES_HINT}`);
  }
}

function wholeAxisOf(axis: FileAxis, options: AxisOptions): WholeAxis {
  const readings = readAxes.get(axis) ?? new Map<string, WholeAxis>();
  const key = JSON.stringify(options);
  const known = readings.get(key);
  if (known) return known;
  if (readings.size === MOST_READINGS) readings.clear();
  const whole = readAxis(axis, options);
  readAxes.set(axis, readings.set(key, whole));
  return whole;
}

const isGivenFor = (option: unknown, axis: number): boolean => (isList(option) ? option[axis] : option) !== undefined;

function optionsOfAxis(axis: FileAxis, index: number, checked: AxisOptions, given: SourceOptions): AxisOptions {
  const overridesWrap = isGivenFor(given.wrap, index) || checked.period !== undefined;
  const toPixelEdges = axis.pixel && !isGivenFor(given.extrapolate, index) ? { overhang: 0.5 } : {};
  return {
    ...checked,
    ...(axis.isOnePixel ? { k: 0, overhang: 0 } : toPixelEdges),
    label: `"${axis.name}"`,
    wrap: overridesWrap ? checked.wrap : axis.wrap,
    lowersK: !isList(given.k),
    hiddenRounding: axis.hiddenRounding,
  };
}

/** Has the constructor judge the options on a grid of one node, so that nothing is read for a call that must fail. */
function checkOptions({ axes, channels }: FileGrid, options: SourceOptions): void {
  for (const name of ['channels', 'planar']) {
    if (name in options) throw new TypeError(`The option ${name} cannot be given: the file says how its values lie.`);
  }
  const origins = axes.map(() => [0]);
  interpn(origins, new Float64Array(channels ?? 1), { ...options, channels });
}

/** The other options have been checked. */
function wishesOf({ noData, scale, offset }: SourceOptions, spacing: unknown): Wishes {
  const readPacking = (given: SourceOptions['scale'], neutral: number): Wishes['scale'] => {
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

export function prepareCall(file: FileGrid, { spacing, ...options }: SourceOptions): FileCall {
  checkOptions(file, options);
  const grid = withPixelEdges(adapted(file, wishesOf(options, spacing)));
  const { outside = Number.NaN } = options;
  const { missing = options.method?.name === 'spline' ? 'propagate' : 'reduce' } = options;
  const { scale, offset } = grid.encoding;
  // The interpolator takes the first marker as its `noData`, which costs no pass over the values.
  const [noData, ...markers] = grid.encoding.markers;
  const completed = { ...options, outside, missing, scale, offset, noData, channels: grid.channels };
  const { axes, settings, method } = readInterpnOptions(completed, grid.axes.length);
  return {
    grid,
    axes: grid.axes.map((axis, index) => wholeAxisOf(axis, optionsOfAxis(axis, index, axes[index], options))),
    encoding: { ...grid.encoding, markers },
    settings,
    method,
  };
}

export function checkIsObject(name: string, given: unknown): void {
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return;
  throw new TypeError(`${name} must be an object, got ${Array.isArray(given) ? 'an array' : given}.`);
}
