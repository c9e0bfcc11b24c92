// The two tags in which GDAL keeps what TIFF has no place for: the no-data value, and metadata with scales and offsets.
import type { Encoding, NumberArrayType } from '../file-grid.js';
import { tagOf } from '../workarounds/geotiff-tags.js';
import type { GeoTIFFImage } from '../workarounds/geotiff-types.js';

const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

/** GDAL has written numbers with a decimal comma, and infinity and NaN as each C library spells them. */
function readDecimal(text: string): number {
  if (/^[+-]?(1\.#)?inf/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return text.includes('#') ? Number.NaN : Number.parseFloat(text.replace(',', '.'));
}

export async function readNoData(image: GeoTIFFImage): Promise<number | undefined> {
  const text = await tagOf(image, 'GDAL_NODATA');
  const word = typeof text === 'string' ? text.replaceAll('\0', '').trim() : '';
  return word === '' ? undefined : readDecimal(word);
}

export function markersOf(noData: number | undefined, Type: NumberArrayType): number[] {
  if (noData === undefined || Number.isNaN(noData)) return [];
  if (Type !== Float32Array) return [noData];
  // The tag spells the largest single precision number with anything from two digits on.
  const isLargest = Math.abs(Math.abs(noData) / LARGEST_SINGLE - 1) < 1e-3;
  return isLargest ? [Math.fround(noData), Math.sign(noData) * LARGEST_SINGLE] : [Math.fround(noData)];
}

/** One entry of GDAL's metadata. */
export interface MetadataItem {
  readonly name: string;
  readonly text: string;
  /** Nothing for an item of the whole image. */
  readonly band: number | undefined;
  /** What GDAL itself makes of it, such as 'scale'. The name says nothing of that. */
  readonly role: string | undefined;
  /** Nothing for an ordinary item. GDAL keeps its own books in named domains. */
  readonly domain: string | undefined;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const unescapeXml = (xml: string): string => xml.replace(/&(lt|gt|amp|quot|apos);/g, (_, name) => ENTITIES[name]);

/** geotiff's own reading leaves the roles out. */
export async function readMetadata(image: GeoTIFFImage): Promise<MetadataItem[]> {
  const xml = await tagOf(image, 'GDAL_METADATA');
  const items = typeof xml === 'string' ? [...xml.matchAll(/<Item\b([^>]*?)(?:\/>|>(.*?)<\/Item>)/gs)] : [];
  return items.map(([, attributes, text = '']) => {
    const attribute = (name: string): string | undefined =>
      new RegExp(String.raw`\s${name}\s*=\s*(["'])(.*?)\1`).exec(attributes)?.[2];
    const band = attribute('sample');
    const role = attribute('role')?.toLowerCase();
    return {
      name: unescapeXml(attribute('name') ?? ''),
      // GDAL escapes the text once as a value, and again as XML.
      text: unescapeXml(unescapeXml(text)),
      band: band === undefined ? undefined : Number(band),
      role,
      domain: attribute('domain') || undefined,
    };
  });
}

export function packingOf(items: readonly MetadataItem[], bands: number): Pick<Encoding, 'scale' | 'offset'> {
  const readEach = (role: string, neutral: number): number[] => {
    const numbers = Array(bands).fill(neutral);
    for (const item of items) {
      if (item.role === role && item.band !== undefined && item.band < bands)
        numbers[item.band] = readDecimal(item.text.trim());
    }
    return numbers;
  };
  return { scale: readEach('scale', 1), offset: readEach('offset', 0) };
}
