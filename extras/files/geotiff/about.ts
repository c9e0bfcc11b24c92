// What a GeoTIFF says of its values: GDAL's metadata, and the keys of the GeoTIFF standard.
import { range } from '../../../runtime/for-extras.js';
import { asCrs } from '../crs/forms.js';
import type { About, Attributes } from '../file-grid.js';
import { attributesOfChannels } from '../grid/about.js';
import { keysOf } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';
import type { MetadataItem } from './gdal.js';
import { GEOGRAPHIC } from './place.js';

const PROJECTED = 1;

/** From this code on, the file describes its system with further keys. */
const USER_DEFINED = 32767;

const METRE = 9001;

/** The codes that are known to count metres: the web map's, and the UTM and polar zones of WGS 84. */
const IN_METRES = /^(3857|32[67]\d\d)$/;

/** The keys that define a coordinate system, without those that only name it. */
function describeProjection(keys: Attributes): string | undefined {
  const defining = Object.entries(keys).filter(([name]) => /^(Proj|Geog)/.test(name) && !name.includes('Citation'));
  return defining.map(([name, key]) => `${name}=${key}`).join(' ') || undefined;
}

function crsOf(keys: Attributes): string | undefined {
  const { GTModelTypeGeoKey: model, ProjectedCSTypeGeoKey: projected, GeographicTypeGeoKey: geographic } = keys;
  // A projected image may also name the geographic system that its own is built on.
  const code = model === GEOGRAPHIC ? geographic : model === PROJECTED || model === undefined ? projected : undefined;
  // A further key may change the code's unit, and the code alone would then misplace every point.
  const hasOtherUnit = IN_METRES.test(`${code}`) && (keys.ProjLinearUnitsGeoKey ?? METRE) !== METRE;
  if (typeof code === 'number' && code > 0 && code < USER_DEFINED && !hasOtherUnit) return `EPSG:${code}`;
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey];
  return citations.map((citation) => asCrs(/ESRI PE String = ([^|]*)/.exec(`${citation}`)?.[1])).find(Boolean);
}

/** `bands` is the number of those that hold values. */
export function aboutImage(image: GeoTIFFImage, metadata: readonly MetadataItem[], bands: number): About {
  const items = metadata.filter(({ domain }) => domain === undefined);
  const itemsOf = (band: number | undefined): MetadataItem[] => items.filter((item) => item.band === band);
  const attributesOf = (band: number | undefined): Attributes =>
    Object.fromEntries(itemsOf(band).map(({ name, text }) => [name, text]));
  const unitsOf = (band: number): string | undefined => itemsOf(band).find(({ role }) => role === 'unittype')?.text;
  const keys = keysOf(image);
  return {
    units: range(bands).map(unitsOf),
    attributes: { ...keys, ...attributesOf(undefined), ...attributesOfChannels(range(bands).map(attributesOf)) },
    crs: crsOf(keys),
    projection: describeProjection(keys),
  };
}
