// The coordinate system that a variable states, by section 5.6 of the CF conventions and by what GDAL and GeoZarr write.
import { asCrs } from '../crs/forms.js';
import { horizontalUnits, inUnits } from '../crs/in-units.js';
import type { Attributes, FileAxis, StatedSystem } from '../file-grid.js';
import { findAuxiliaries, findNearest } from './find-coordinates.js';
import { textOf, type Variable, type Variables } from './variable.js';

/** The attributes that writers put a coordinate system in. The first that fits the axes counts. */
const CRS_ATTRIBUTES = [
  ...['crs_wkt', 'spatial_ref', 'proj:code', 'proj:wkt2', '_crs', 'crs', 'esri_pe_string', 'wkt'],
  ...['proj4', 'proj4text', 'proj4string', 'proj4_string', 'proj4_params', 'proj_params', 'proj'],
  ...['epsg_code', 'epsg', 'proj:epsg'],
];

function statedBy({ shownAttributes }: Variable): string[] {
  const byName = new Map(Object.entries(shownAttributes).map(([name, value]) => [name.toLowerCase(), value]));
  const read = (name: string): string | undefined => {
    const value = byName.get(name);
    if (name.includes('epsg')) return asCrs(value) ?? asCrs(`EPSG:${value}`);
    // GDAL's Zarr driver writes an object.
    return asCrs(value) ?? asCrs(Object(value).wkt);
  };
  return CRS_ATTRIBUTES.flatMap((name) => read(name) ?? []);
}

/** The attribute is a name, or several with the coordinates that each is for, as in "osgb: x y wgs84: lat lon". */
function mappingNameOf(variable: Variable): string | undefined {
  const text = textOf(variable, 'grid_mapping');
  if (!text?.includes(':')) return text || undefined;
  const isDimension = (word: string): boolean => variable.dimensions.some(({ name }) => name === word);
  const mappings = [...text.matchAll(/([^\s:]+):((?:\s*[^\s:]+(?![^\s]))*)/g)];
  return mappings.find(([, , coordinates]) => coordinates.split(/\s+/).some(isDimension))?.[1];
}

async function findMappings(variables: Variables, variable: Variable): Promise<Variable[]> {
  const name = mappingNameOf(variable);
  // xarray can lose `grid_mapping`, and then names the mapping only as a coordinate without dimensions.
  if (name === undefined)
    return (await findAuxiliaries(variables, variable)).filter((each) => each.dimensions.length === 0);
  const mapping = await findNearest(variables, variable, name);
  return mapping ? [mapping] : [];
}

/** The attributes of a grid mapping that place a projection. Appendix F of the conventions lists them. */
const PARAMETER =
  /^(grid_mapping_name|false_|standard_parallel|scale_factor_at|perspective_point|sweep_angle|fixed_angle|azimuth_of)|(latitude|longitude)(_of|_from|$)/;

/** Those that give the shape of the earth. They move a projection's places, but hardly a latitude or a longitude. */
const OF_EARTH = /^(earth_radius|semi_m..or_axis|inverse_flattening)$/;

/** The conventions give the earth's shape in three ways, and the axis that a satellite sweeps in two. */
function inOneSpelling(parameters: Attributes): Attributes {
  const { earth_radius: radius, inverse_flattening: inverse, fixed_angle_axis: fixed, ...rest } = parameters;
  const major = rest.semi_major_axis ?? radius;
  const flattening = Number(inverse) ? 1 / Number(inverse) : 0;
  const isShapeStated = major !== undefined && (inverse ?? radius) !== undefined;
  return {
    ...(major !== undefined && { semi_major_axis: major }),
    ...(isShapeStated && { semi_minor_axis: Number(major) * (1 - flattening) }),
    ...(fixed !== undefined && { sweep_angle_axis: `${fixed}`.toLowerCase() === 'x' ? 'y' : 'x' }),
    ...rest,
  };
}

function parametersOf({ shownAttributes }: Variable): Attributes {
  const isProjected = !`${shownAttributes.grid_mapping_name}`.includes('latitude_longitude');
  const counts = ([name]: [string, unknown]): boolean => PARAMETER.test(name) || (isProjected && OF_EARTH.test(name));
  const stated = Object.fromEntries(Object.entries(shownAttributes).filter(counts));
  return { false_easting: 0, false_northing: 0, ...inOneSpelling(stated) };
}

export async function systemOf(variables: Variables, variable: Variable): Promise<StatedSystem> {
  // The values can be read without a mapping that cannot.
  const mappings = await findMappings(variables, variable).catch(() => []);
  const named = mappings.find((mapping) => textOf(mapping, 'grid_mapping_name'));
  return { texts: [...mappings, variable].flatMap(statedBy), parameters: named && parametersOf(named) };
}

/** A text that fits the axes as it stands comes before one that must be changed. */
export function crsOf({ texts }: StatedSystem, axes: readonly FileAxis[]): string | undefined {
  const fitted = texts.map((text) => inUnits(text, horizontalUnits(axes)));
  return fitted.find((text, at) => text === texts[at]) ?? fitted.find(Boolean);
}
