// Makes the axes of a variable from the variables that hold its coordinates.
import { roundingOfNodes } from '../../../runtime/for-extras.js';
import type { FileAxis } from '../file-grid.js';
import { INDICES_HINT, runsOneWay } from '../grid/axis-order.js';
import { counting } from '../grid/boxes.js';
import { type Indices, whichCount } from '../grid/indices.js';
import { scaleOfDates, type TimeScale, toMilliseconds, UNITS_OF_DATES } from '../time/scale.js';
import { markersOf, type NumberVariable, packingOf, readNumbers } from './encoding.js';
import { findAuxiliaries, findCoordinates, findOnlyPlace } from './find-coordinates.js';
import { directionOf, isLatitude, isLongitude, isTime, mayBeLatitudeOrLongitude } from './kinds.js';
import { readLabels } from './labels.js';
import { readTimeScale } from './time.js';
import { type Dimension, nameOf, textOf, type Variable, type Variables } from './variable.js';

const dimensionName = ({ name }: Dimension, axis: number): string => name ?? `dim_${axis}`;

function countingAxis(name: string, length: number): FileAxis {
  return { name, units: undefined, coordinates: counting(length) };
}

/** Whether the last coordinate carries the others on, as 65535 does in a table for 16 bits, and is no marker after all. */
function goesOn(stored: Float64Array): boolean {
  const [previous, last] = stored.subarray(-2);
  const shareOfSpan = (last - previous) / (previous - stored[0]);
  return shareOfSpan > 0 && shareOfSpan <= 1;
}

/** Leaves out the nodes at the end whose coordinates were never written, unless that is all of them. */
function writtenPart(stored: Float64Array, variable: NumberVariable): Float64Array {
  // Zarr's default fill is 0, which is a coordinate like any other.
  const markers = markersOf(variable).filter((marker) => marker !== 0);
  let length = stored.length;
  while (length > 0 && (Number.isNaN(stored[length - 1]) || markers.includes(stored[length - 1]))) length--;
  const isAllWritten = length === stored.length - 1 && goesOn(stored);
  return length > 0 && !isAllWritten ? stored.subarray(0, length) : stored;
}

/** Whether a scale or an offset has been rounded to single precision. */
const isRoundedToSingle = (x: number): boolean => Math.fround(x) === x && Number(x.toPrecision(7)) !== x;

function withoutDates(time: TimeScale | { whyNot: string }): Pick<FileAxis, 'time' | 'whyNoDates'> {
  if ('whyNot' in time) return { whyNoDates: time.whyNot };
  return { time, whyNoDates: `its calendar is ${time.calendar.name}, whose days are not those of a Date` };
}

/** A longitude lies within this many degrees of 0. Some models run from -280, and some up to 433. */
const FARTHEST_LONGITUDE = 720;

/** Past one turn, only a few nodes or a small share of them may repeat the first ones. */
const MOST_REPEATED = { nodes: 4, share: 0.1 } as const;

function canBeLongitudes(numbers: Float64Array): boolean {
  const west = numbers.reduce((least, x) => Math.min(least, x), Infinity);
  const repeated = numbers.filter((x) => x - west >= 360).length;
  return (
    numbers.every((x) => Math.abs(x) <= FARTHEST_LONGITUDE) &&
    repeated <= Math.max(MOST_REPEATED.nodes, MOST_REPEATED.share * numbers.length) &&
    runsOneWay({ coordinates: numbers, wrap: 360 })
  );
}

/** Without units, only the name suggests degrees, and the numbers must bear that out. */
function placeOnGlobe(variable: Variable, numbers: Float64Array): Pick<FileAxis, 'wrap' | 'pole'> {
  if (isLatitude(variable)) return { pole: 90 };
  const wraps = isLongitude(variable) && (textOf(variable, 'units') !== undefined || canBeLongitudes(numbers));
  return { wrap: wraps ? 360 : undefined };
}

async function readAxis(name: string, dimension: Dimension, variable: NumberVariable): Promise<FileAxis> {
  const length = Math.min(dimension.length, variable.dimensions[0].length);
  if (length === 0 && dimension.length > 0) {
    throw new RangeError(`The coordinates of the axis "${name}" were never written. ${INDICES_HINT}`);
  }
  const stored = writtenPart(await readNumbers(variable, { start: [0], shape: [length] }), variable);
  const { scale, offset, isPacked } = packingOf(variable);
  const numbers = isPacked ? stored.map((x) => x * scale + offset) : stored;
  const isSingle = variable.type === 'float32' || isRoundedToSingle(scale) || isRoundedToSingle(offset);
  const rounding = (): number =>
    numbers.length > 0 ? Math.max(...[0, numbers.length - 1].map(roundingOfNodes(numbers, isSingle))) : 0;
  const units = textOf(variable, 'units');
  const time = isTime(variable) ? readTimeScale(variable) : undefined;
  if (time && 'calendar' in time && time.calendar.isOfDates) {
    const coordinates = numbers.map((count) => toMilliseconds(count, time));
    const hiddenRounding = rounding() * time.millisecondsPerUnit;
    return { name, units: UNITS_OF_DATES, time: scaleOfDates(time.calendar), coordinates, hiddenRounding };
  }
  const meaning = time ? withoutDates(time) : { direction: directionOf(variable), ...placeOnGlobe(variable, numbers) };
  if (isPacked) return { name, units, coordinates: numbers, hiddenRounding: rounding(), ...meaning };
  // Single precision coordinates keep their type, which tells the interpolator how exactly they are known.
  return { name, units, coordinates: isSingle ? Float32Array.from(numbers) : numbers, ...meaning };
}

/** A grid whose only coordinates are a latitude and a longitude for each node cannot be placed axis by axis. */
async function refuseCurvilinear(variables: Variables, variable: Variable, axes: readonly FileAxis[]): Promise<void> {
  const onlyCounts = ({ units, coordinates }: FileAxis): boolean =>
    (units === undefined || units === '1' || units === '') && coordinates.every((x, at) => x === coordinates[0] + at);
  if (textOf(variable, 'coordinates') === undefined) return;
  const counters = axes.filter(onlyCounts).map(({ name }) => name);
  if (counters.length === 0) return;
  for (const auxiliary of await findAuxiliaries(variables, variable)) {
    const dimensions = auxiliary.dimensions.map(dimensionName);
    const isBent = dimensions.length > 1 && dimensions.some((dimension) => counters.includes(dimension));
    if (!isBent || !mayBeLatitudeOrLongitude(auxiliary)) continue;
    const cause = `${nameOf(auxiliary.path)} depends on ${dimensions.join(' and ')}`;
    const bent = dimensions.filter((dimension) => counters.includes(dimension)).map((name) => `'${name}'`);
    const opening = `Open it with { indices: [${bent.join(', ')}] }, or with { indices: true } for all axes.`;
    const locating = "Then invertPair of 'fast-interp/invert' finds the indices of a latitude and a longitude.";
    throw new RangeError(`"${nameOf(variable.path)}" is on a curvilinear grid: ${cause}. ${opening} ${locating}`);
  }
}

async function placedAxis(
  variables: Variables,
  variable: Variable,
  dimension: Dimension,
  name: string,
): Promise<FileAxis> {
  const named = await findCoordinates(variables, variable, dimension);
  if (named) return readAxis(name, dimension, named);
  if (dimension.name === undefined) return countingAxis(name, dimension.length);
  const place = await findOnlyPlace(variables, variable, dimension);
  const axis = place && place.dimensions[0].length > 0 ? await readAxis(name, dimension, place) : undefined;
  if (axis && runsOneWay(axis)) return axis;
  return { ...countingAxis(name, dimension.length), labels: await readLabels(variables, variable, dimension) };
}

export async function axesOf(variables: Variables, variable: Variable, indices: Indices): Promise<FileAxis[]> {
  const names = variable.dimensions.map(dimensionName);
  const counts = whichCount(indices, `"${nameOf(variable.path)}"`, names);
  const axisOf = async (dimension: Dimension, axis: number): Promise<FileAxis> =>
    counts[axis]
      ? countingAxis(names[axis], dimension.length)
      : placedAxis(variables, variable, dimension, names[axis]);
  const axes = await Promise.all(variable.dimensions.map(axisOf));
  const placed = axes.filter((_, axis) => !counts[axis]);
  await refuseCurvilinear(variables, variable, placed);
  return axes;
}
