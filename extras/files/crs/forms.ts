// The three forms of a coordinate system that proj4 takes.

const EPSG_CODE = /^(?:\+init=)?epsg:\s*([1-9]\d*)(?:\s+\+no_defs)?$/i;
export const WKT = /^[A-Z_]+\s*\[/;
export const PROJ_TEXT = /^\+(.*\s\+)?proj=/s;

/** Nothing if this is no EPSG code, WKT or PROJ text. */
export function asCrs(given: unknown): string | undefined {
  if (typeof given !== 'string') return undefined;
  const text = given.replaceAll('\0', '').trim();
  const code = EPSG_CODE.exec(text)?.[1];
  if (code) return `EPSG:${code}`;
  return WKT.test(text) || PROJ_TEXT.test(text) ? text : undefined;
}
