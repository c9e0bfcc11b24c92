// What a GeoTIFF says of its values: GDAL's metadata, and the keys of the GeoTIFF standard.
import { range } from '../../../runtime/for-extras.js';
import { unitOfCode } from '../crs/epsg-units.js';
import { asCrs } from '../crs/forms.js';
import { inUnits } from '../crs/in-units.js';
import type { About, Attributes, Encoding } from '../file-grid.js';
import { attributesOfChannels } from '../grid/about.js';
import { areSameUnits } from '../grid/units.js';
import { keysOf } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';
import { hasFlagsOfClasses, hasPalette } from './bands.js';
import type { MetadataItem } from './gdal.js';
import { GEOGRAPHIC, unitsOfKeys } from './place.js';

const PROJECTED = 1;

/** From this code on, the file describes its system with further keys. */
const USER_DEFINED = 32767;

/** The keys that define a coordinate system, without those that only name it. */
function describeProjection(keys: Attributes): string | undefined {
  const defining = Object.entries(keys).filter(([name]) => /^(Proj|Geog)/.test(name) && !name.includes('Citation'));
  return defining.map(([name, key]) => `${name}=${key}`).join(' ') || undefined;
}

/** A further key may give a code another unit, and the code alone would then misplace every point. */
function changesUnit(keys: Attributes, code: number): boolean {
  const own = unitOfCode(code);
  const isGeographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  if (own === undefined || (isGeographic ? keys.GeogAngularUnitsGeoKey : keys.ProjLinearUnitsGeoKey) === undefined)
    return false;
  const size = isGeographic ? `${keys.GeogAngularUnitSizeGeoKey} rad` : `${keys.ProjLinearUnitSizeGeoKey} m`;
  return !areSameUnits(own, unitsOfKeys(keys) ?? size);
}

function statedCrsOf(keys: Attributes): string | undefined {
  const { GTModelTypeGeoKey: model, ProjectedCSTypeGeoKey: projected, GeographicTypeGeoKey: geographic } = keys;
  // A projected image may also name the geographic system that its own is built on.
  const code = model === GEOGRAPHIC ? geographic : model === PROJECTED || model === undefined ? projected : undefined;
  const isCode = typeof code === 'number' && code > 0 && code < USER_DEFINED;
  if (isCode && !changesUnit(keys, code)) return `EPSG:${code}`;
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey];
  return citations.map((citation) => asCrs(/ESRI PE String = ([^|]*)/.exec(`${citation}`)?.[1])).find(Boolean);
}

/** `bands` is the number of those that hold values. */
export async function aboutImage(
  image: GeoTIFFImage,
  metadata: readonly MetadataItem[],
  bands: number,
  encoding: Encoding,
): Promise<About> {
  const items = metadata.filter(({ domain }) => domain === undefined);
  const itemsOf = (band: number | undefined): MetadataItem[] => items.filter((item) => item.band === band);
  const attributesOf = (band: number | undefined): Attributes =>
    Object.fromEntries(itemsOf(band).map(({ name, text }) => [name, text]));
  const unitsOf = (band: number): string | undefined => itemsOf(band).find(({ role }) => role === 'unittype')?.text;
  const keys = keysOf(image);
  const stated = statedCrsOf(keys);
  const description = stated ?? describeProjection(keys);
  return {
    units: range(bands).map(unitsOf),
    attributes: { ...keys, ...attributesOf(undefined), ...attributesOfChannels(range(bands).map(attributesOf)) },
    crs: stated && inUnits(stated, [unitsOfKeys(keys)]),
    system: { texts: description ? [description] : [] },
    holdsClasses: (await hasPalette(image)) || hasFlagsOfClasses(items, encoding),
  };
}
