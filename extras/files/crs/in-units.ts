// A coordinate system is of use only if it gives coordinates in the units of the axes.
import type { FileAxis } from '../file-grid.js';
import { areComparable, areSame, readUnit, type Unit } from '../grid/units.js';
import { unitOfCode } from './epsg-units.js';
import { PROJ_TEXT, WKT } from './forms.js';
import { unitOfWkt } from './wkt.js';

/** A rotated pole counts degrees, whatever unit its text has. */
const ROTATED_POLE = /ob_tran|rotated/i;

const parameterOf = (text: string, name: string): string | undefined =>
  new RegExp(String.raw`\+${name}=(\S+)`).exec(text)?.[1];

/** Some files give the earth's radius in kilometres, which makes all their lengths kilometres. */
function metresPerLength(text: string): number {
  const radius = Number(parameterOf(text, '(?:a|R)'));
  return radius > 6300 && radius < 6400 ? 1000 : 1;
}

function unitOfProjText(text: string): string {
  if (/\+proj=(longlat|latlong?|lonlat)\b/.test(text)) return 'degrees';
  const toMetres = parameterOf(text, 'to_meter');
  return `${metresPerLength(text)} ${toMetres ? `${toMetres} m` : (parameterOf(text, 'units') ?? 'm')}`;
}

function unitOf(crs: string): string | undefined {
  if (ROTATED_POLE.test(crs)) return undefined;
  if (PROJ_TEXT.test(crs)) return unitOfProjText(crs);
  return WKT.test(crs) ? unitOfWkt(crs) : unitOfCode(Number(crs.slice('EPSG:'.length)));
}

const isLength = (unit: Unit): boolean => areComparable(unit, readUnit('m'));
const isAngle = (unit: Unit): boolean => areComparable(unit, readUnit('deg'));

/** Files often say just "feet" for the survey foot. */
function fits(ofAxis: Unit, ofSystem: Unit): boolean {
  return areSame(ofAxis, ofSystem) || (areSame(ofAxis, readUnit('ft')) && areSame(ofSystem, readUnit('ftUS')));
}

/** False eastings and northings are not in the unit, so nothing else changes. */
function withUnit(text: string, { size }: Unit): string {
  return `${text.replace(/\s*\+(units|to_meter)=\S+/g, '')} +to_meter=${size / metresPerLength(text)}`;
}

/** Those of the axes that the file calls horizontal, or else of the last two that can be. */
export function horizontalUnits(axes: readonly FileAxis[]): (string | undefined)[] {
  const stated = axes.filter(({ direction }) => direction === 'horizontal');
  const possible = axes.filter(({ direction, time }) => !direction && !time);
  return (stated.length > 0 ? stated : possible.slice(-2)).map(({ units }) => units);
}

/**
 * The system as it must be written for horizontal axes in these units. Nothing if it cannot be.
 * A unit that is not known contradicts nothing.
 */
export function inUnits(crs: string, axisUnits: readonly (string | undefined)[]): string | undefined {
  const wanted = axisUnits.map((units) => readUnit(units ?? '')).filter((unit) => isLength(unit) || isAngle(unit));
  const own = readUnit(unitOf(crs) ?? '');
  if (!(isLength(own) || isAngle(own)) || wanted.every((unit) => fits(unit, own))) return crs;
  const isOneLength = wanted.every((unit) => isLength(unit) && areSame(unit, wanted[0]));
  return PROJ_TEXT.test(crs) && isLength(own) && isOneLength ? withUnit(crs, wanted[0]) : undefined;
}
