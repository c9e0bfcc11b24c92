// `join`: makes one source of several.
import { asScalar, mustBe, readOptions, viewArray } from '../../runtime/for-extras.js';
import type { FileAxis, FileGrid } from './file-grid.js';
import { gridOfSource, sourceOf } from './source.js';
import { CALENDAR_OF_DATES } from './time/calendars.js';
import { scaleOfDates, UNITS_OF_DATES } from './time/scale.js';
import type { AnySource, NewAxis, Source } from './types.js';
import { withFirstAxis } from './wrappers/first-axis.js';
import { joined } from './wrappers/joined.js';

type OneMore<D extends number> = number extends D ? number : [1, 2, 3, 4, 5, 6, ...number[]][D];

function readSources(sources: unknown): FileGrid[] {
  if (!Array.isArray(sources)) throw new TypeError(mustBe('sources', 'an array of sources', sources));
  if (sources.length === 0) throw new RangeError('sources must have at least one source, got none.');
  return Array.from(sources, (source, index) => {
    const grid = gridOfSource(source);
    if (grid) return grid;
    const hint = typeof Object(source).then === 'function' ? 'Await it first.' : undefined;
    throw new TypeError(mustBe(`sources[${index}]`, 'a source of openNetCDF, openGeoTIFF or openZarr', source, hint));
  });
}

function findAxis({ axes }: FileGrid, name: string): number {
  const names = axes.map((axis) => axis.name);
  if (names.includes(name)) return names.indexOf(name);
  const hint = 'To add an axis, pass { name, coordinates }.';
  throw new RangeError(`sources[0] has no axis "${name}". Its axes are ${names.join(', ')}. ${hint}`);
}

/** An axis of one node for each grid. */
function readNewAxes(grids: readonly FileGrid[], given: object): FileAxis[] {
  const { name, coordinates } = readOptions(given, ['name', 'coordinates']);
  if (typeof name !== 'string') throw new TypeError(mustBe("The new axis's name", 'a string', name));
  if (grids[0].axes.some((axis) => axis.name === name)) {
    throw new RangeError(`sources[0] has an axis "${name}" already. To join along it, pass just its name.`);
  }
  const view = viewArray('coordinates', coordinates);
  if (view.shape.length > 1) {
    throw new RangeError(`coordinates must be a list of coordinates, got the shape [${view.shape.join(', ')}].`);
  }
  if (view.size !== grids.length) {
    throw new RangeError(`coordinates must have one entry for each of the ${grids.length} sources, got ${view.size}.`);
  }
  const holdsDates = typeof asScalar(view.at(0)) === 'object';
  const meaning = holdsDates ? { units: UNITS_OF_DATES, time: scaleOfDates(CALENDAR_OF_DATES) } : { units: undefined };
  return Array.from(view.toFloat64Array(), (coordinate, index) => {
    if (!Number.isFinite(coordinate)) throw new RangeError(mustBe(`coordinates[${index}]`, 'finite', coordinate));
    return { name, coordinates: Float64Array.of(coordinate), ...meaning };
  });
}

/** Gives sources on one grid a new first axis, on which each has one coordinate. */
export function join<D extends number, Value extends number | Float64Array>(
  sources: readonly Source<D, Value>[],
  axis: NewAxis,
): Source<OneMore<D>, Value>;
/** Lays sources end to end along the axis of this name, in the order of their coordinates. It reads no values. */
export function join<D extends number, Value extends number | Float64Array>(
  sources: readonly Source<D, Value>[],
  axis: string,
): Source<D, Value>;
export function join(sources: unknown, axis: unknown): AnySource {
  const grids = readSources(sources);
  if (typeof axis === 'string') return sourceOf(joined(grids, findAxis(grids[0], axis)));
  if (typeof axis !== 'object' || axis === null || Array.isArray(axis)) {
    throw new TypeError(mustBe('axis', "an axis's name, or { name, coordinates }", axis));
  }
  const newAxes = readNewAxes(grids, axis);
  const layers = grids.map((grid, index) => withFirstAxis(grid, newAxes[index]));
  return sourceOf(joined(layers, 0));
}
