// The coordinate system that a variable states, by section 5.6 of the CF conventions and by what GDAL and GeoZarr write.
import { asCrs } from '../crs/forms.js';
import { findAuxiliaries, findNearest } from './find-coordinates.js';
import { textOf, type Variable, type Variables } from './variable.js';

/** The attributes that writers put a coordinate system in. The first that has one counts. */
const CRS_ATTRIBUTES = [
  ...['crs_wkt', 'spatial_ref', 'proj:code', 'proj:wkt2', '_crs', 'crs', 'esri_pe_string', 'wkt'],
  ...['proj4', 'proj4text', 'proj4string', 'proj4_string', 'proj4_params', 'proj_params', 'proj'],
  ...['epsg_code', 'epsg', 'proj:epsg'],
];

function statedBy({ shownAttributes }: Variable): string | undefined {
  const byName = new Map(Object.entries(shownAttributes).map(([name, value]) => [name.toLowerCase(), value]));
  const read = (name: string): string | undefined => {
    const value = byName.get(name);
    if (name.includes('epsg')) return asCrs(value) ?? asCrs(`EPSG:${value}`);
    // GDAL's Zarr driver writes an object.
    return asCrs(value) ?? asCrs(Object(value).wkt);
  };
  return CRS_ATTRIBUTES.map(read).find((crs) => crs !== undefined);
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

export async function crsOf(variables: Variables, variable: Variable): Promise<string | undefined> {
  // The values can be read without a mapping that cannot.
  const mappings = await findMappings(variables, variable).catch(() => []);
  return [...mappings, variable].map(statedBy).find((crs) => crs !== undefined);
}
