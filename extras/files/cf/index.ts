// Makes a file's grid of a variable, by the CF conventions: https://cfconventions.org
import { copyBox, counting, rowMajor } from '../boxes.js';
import type { FileAxis, FileGrid } from '../file-grid.js';
import { encodingOf, meantType, packingOf } from './encoding.js';
import { readTimeUnits, toMilliseconds } from './time.js';
import { ARRAY_TYPES, isNumberType, type NumberType, textOf, type Variable } from './variable.js';

function isLongitude(variable: Variable): boolean {
  const units = textOf(variable, 'units') ?? 'degrees';
  if (/^degrees?[ _]?e(ast)?$/i.test(units)) return true;
  const isNamedSo = /longitude$/.test(textOf(variable, 'standard_name') ?? '') || /^lon(gitude)?$/i.test(variable.name);
  return isNamedSo && /^deg(rees?)?$/i.test(units);
}

function isLatitude(variable: Variable): boolean {
  const hasUnits = /^degrees?[ _]?n(orth)?$/i.test(textOf(variable, 'units') ?? '');
  return hasUnits || textOf(variable, 'standard_name') === 'latitude' || /^(nav_|x)?lat(itude)?/i.test(variable.name);
}

/** Reads a box with the signedness that is meant. */
function readerOf(variable: Variable, meant: NumberType): FileGrid['read'] {
  if (meant === variable.type) return (box, signal) => variable.read(box, signal);
  return async (box, signal) => {
    const stored = await variable.read(box, signal);
    const { buffer, byteOffset, length } = stored.data;
    return { ...stored, data: new ARRAY_TYPES[meant](buffer, byteOffset, length) };
  };
}

/** Single precision coordinates keep their type, which tells the interpolator how exactly they are known. */
async function readCoordinates(variable: Variable, stored: NumberType): Promise<Float64Array | Float32Array> {
  const { shape } = variable;
  const { scale, offset } = packingOf(variable);
  const isPacked = scale !== 1 || offset !== 0;
  const coordinates = stored === 'float32' && !isPacked ? new Float32Array(shape[0]) : new Float64Array(shape[0]);
  if (shape[0] === 0) return coordinates;
  const read = readerOf(variable, meantType(variable, stored));
  copyBox(await read({ start: [0], shape }, undefined), rowMajor(coordinates, shape), shape);
  return isPacked ? coordinates.map((x) => x * scale + offset) : coordinates;
}

async function readAxis(name: string, length: number, variable: Variable | undefined): Promise<FileAxis> {
  if (!variable || !isNumberType(variable.type) || `${variable.shape}` !== `${length}`) {
    return { name, units: undefined, coordinates: counting(length) };
  }
  const coordinates = await readCoordinates(variable, variable.type);
  const units = textOf(variable, 'units');
  const time = readTimeUnits(units ?? '', textOf(variable, 'calendar'));
  if (!time) return { name, units, coordinates, wrap: isLongitude(variable) ? 360 : undefined };
  if ('whyNot' in time) return { name, units, coordinates, whyNoDates: time.whyNot };
  const milliseconds = Float64Array.from(coordinates, (count) => toMilliseconds(count, time));
  return { name, units: 'milliseconds since 1970-01-01', coordinates: milliseconds };
}

/** A grid whose only coordinates are a latitude and a longitude for each node cannot be placed axis by axis. */
async function refuseCurvilinear(variable: Variable, axes: readonly FileAxis[]): Promise<void> {
  const onlyCounts = ({ units, coordinates }: FileAxis): boolean =>
    (units === undefined || units === '1' || units === '') && coordinates.every((x, at) => x === coordinates[0] + at);
  const counters = axes.filter(onlyCounts).map(({ name }) => name);
  if (counters.length === 0) return;
  for (const name of textOf(variable, 'coordinates')?.split(/\s+/) ?? []) {
    const auxiliary = name === '' ? undefined : await variable.findRelative(name);
    if (!auxiliary || !(isLatitude(auxiliary) || isLongitude(auxiliary))) continue;
    const { dimensions } = auxiliary;
    if (dimensions.length < 2 || !dimensions.some((dimension) => counters.includes(dimension))) continue;
    const cause = `${name} depends on ${dimensions.join(' and ')}`;
    throw new RangeError(`"${variable.name}" is on a curvilinear grid: ${cause}. Regrid it to straight axes first.`);
  }
}

export async function gridOf(variable: Variable): Promise<FileGrid> {
  const { type, dimensions, shape, chunkShape } = variable;
  const name = `"${variable.name}"`;
  if (!isNumberType(type)) {
    throw new TypeError(`${name} must hold numbers, but it holds ${type === 'text' ? type : `the type ${type}`}.`);
  }
  const axes = await Promise.all(
    dimensions.map(async (dimension, axis) => readAxis(dimension, shape[axis], await variable.findCoordinates(axis))),
  );
  await refuseCurvilinear(variable, axes);
  const meant = meantType(variable, type);
  const encoding = encodingOf(variable, type, meant);
  const read = readerOf(variable, meant);
  return { name, axes, channels: undefined, Type: ARRAY_TYPES[meant], encoding, chunkShape, read };
}
