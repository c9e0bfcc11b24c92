// Tells whether two files are in one coordinate system, which each may state in several ways.
import type { Attributes, StatedSystem } from '../file-grid.js';
import { PROJ_TEXT, WKT } from './forms.js';
import { codeOfWkt } from './wkt.js';

/** A parameter may have been stored in single precision. */
const PARAMETER_ROUNDING = 2e-7;

const codeOf = ({ texts }: StatedSystem): string | undefined =>
  texts.map((text) => (text.startsWith('EPSG:') ? text : codeOfWkt(text))).find(Boolean);

/** Without what changes no meaning: white space, and the order of PROJ's parameters. */
function normalised(text: string): string {
  if (WKT.test(text)) return text.replace(/\s+/g, '');
  if (!PROJ_TEXT.test(text)) return text;
  const parameters = text.split(/\s+/).filter((word) => !/^\+(no_defs|type=crs|wktext)$/.test(word));
  return parameters.sort().join(' ');
}

/** A number may have been stored as text. */
function areSameValues(name: string, first: unknown, second: unknown): boolean {
  const [a, b] = [first, second].map(Number);
  if (Number.isNaN(a + b)) return `${first}`.toLowerCase() === `${second}`.toLowerCase();
  const turns = name.includes('longitude') ? Math.round((a - b) / 360) : 0;
  return Math.abs(a - b - 360 * turns) <= PARAMETER_ROUNDING * Math.max(Math.abs(a), Math.abs(b));
}

/** One number stands for a list that repeats it, as a standard parallel does for two. */
function areSameLists(name: string, a: unknown, b: unknown): boolean {
  const lists = [[a].flat(), [b].flat()];
  const isIn = (value: unknown, list: unknown[]): boolean => list.some((other) => areSameValues(name, value, other));
  return lists[0].every((value) => isIn(value, lists[1])) && lists[1].every((value) => isIn(value, lists[0]));
}

/** A projection's scale is given by a parallel or by a factor. A factor of 1 is the parallel of the origin. */
function haveOtherScales(byParallel: Attributes, byFactor: Attributes): boolean {
  const { standard_parallel: parallel, latitude_of_projection_origin: origin = 0 } = byParallel;
  const factor = byFactor.scale_factor_at_projection_origin;
  if (parallel === undefined || factor === undefined) return false;
  if ('standard_parallel' in byFactor || 'scale_factor_at_projection_origin' in byParallel) return false;
  return Number(factor) !== 1 || Number(parallel) !== Number(origin);
}

function findOtherParameter(
  { parameters: first = {} }: StatedSystem,
  { parameters: second = {} }: StatedSystem,
): string | undefined {
  if (haveOtherScales(first, second) || haveOtherScales(second, first)) {
    return 'one coordinate system has a standard_parallel, and the other a scale factor';
  }
  const name = Object.keys(first).find((each) => each in second && !areSameLists(each, first[each], second[each]));
  return name && `they have coordinate systems whose ${name} is ${first[name]} and ${second[name]}`;
}

/** How the two differ. Nothing if they do not, or if they are stated in ways that cannot be compared. */
export function findOtherSystem(first: StatedSystem, second: StatedSystem): string | undefined {
  const describe = (a: unknown, b: unknown): string => `they have the coordinate systems "${a}" and "${b}"`;
  const codes = [codeOf(first), codeOf(second)];
  if (codes[0] && codes[1]) return codes[0] === codes[1] ? undefined : describe(codes[0], codes[1]);
  const [texts, otherTexts] = [first, second].map((system) => system.texts.map(normalised));
  const haveOtherTexts = texts.length > 0 && otherTexts.length > 0 && !texts.some((text) => otherTexts.includes(text));
  return findOtherParameter(first, second) ?? (haveOtherTexts ? describe(first.texts[0], second.texts[0]) : undefined);
}
