// Has the runtime read the axes of a file, with a call's options and the defaults that follow the file.
import { type AxisOptions, isList, WholeAxis } from '../../../runtime/for-extras.js';
import type { FileAxis } from '../file-grid.js';
import { INDICES_HINT, runsOneWay } from '../grid/axis-order.js';
import type { SourceOptions } from '../types.js';
import { refusalOfDates } from './dates.js';

/** For each axis of a file, what the runtime made of it, by the options that it was read with. */
const readAxes = new WeakMap<FileAxis, Map<string, WholeAxis>>();

/** An axis forgets its readings when it has this many, as a long one takes much memory. */
const MOST_READINGS = 4;

function readAxis(axis: FileAxis, options: AxisOptions): WholeAxis {
  try {
    return new WholeAxis(axis.coordinates, options, refusalOfDates(axis));
  } catch (error) {
    if (!(error instanceof RangeError) || runsOneWay(axis)) throw error;
    throw new RangeError(`${error.message} ${INDICES_HINT}`);
  }
}

function wholeAxisOf(axis: FileAxis, options: AxisOptions): WholeAxis {
  const readings = readAxes.get(axis) ?? new Map<string, WholeAxis>();
  // JSON has one spelling for NaN and both infinities.
  const key = JSON.stringify([options, `${options.outside}`]);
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

/** Rounding may put a node this much more than a cell from the pole. */
const ONE_CELL = 1.001;

/** How many cells lie between the first latitude and its pole, and between the last and its. 0 for more than one. */
function cellsToPoles({ coordinates }: FileAxis, pole: number): [number, number] {
  const cellsBeyond = (end: number, neighbour: number): number => {
    const cell = coordinates[end] - coordinates[neighbour];
    const cells = (Math.sign(cell) * pole - coordinates[end]) / cell;
    return cells > 0 && cells <= ONE_CELL ? cells : 0;
  };
  return [cellsBeyond(0, 1), cellsBeyond(coordinates.length - 1, coordinates.length - 2)];
}

export function wholeAxesOf(
  axes: readonly FileAxis[],
  checked: readonly AxisOptions[],
  given: SourceOptions,
): WholeAxis[] {
  const options = axes.map((axis, index) => optionsOfAxis(axis, index, checked[index], given));
  const goesRound = (axis: FileAxis, index: number): boolean =>
    axis.wrap !== undefined && wholeAxisOf(axis, options[index]).axis.mode === 'periodic';
  return axes.map((axis, index) => {
    const own = options[index];
    const isDecided = isGivenFor(given.extrapolate, index) || own.outside === 'clamp';
    const isOpen = !isDecided && !own.wrap && !own.period && !axis.isOnePixel;
    if (!axis.pole || !isOpen || !axes.some(goesRound)) return wholeAxisOf(axis, own);
    return wholeAxisOf(axis, { ...own, endOverhangs: cellsToPoles(axis, axis.pole) });
  });
}
