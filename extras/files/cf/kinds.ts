// Tells latitudes, longitudes and times from other variables.
import { isTimeUnits } from './time.js';
import { nameOf, textOf, type Variable } from './variable.js';

export function isLongitude(variable: Variable): boolean {
  const units = textOf(variable, 'units') ?? 'degrees';
  if (/^degrees?[ _]?e(ast)?$/i.test(units)) return true;
  const hasStandardName = /longitude$/.test(textOf(variable, 'standard_name') ?? '');
  return (hasStandardName || /^lon(gitude)?$/i.test(nameOf(variable.path))) && /^deg(rees?)?$/i.test(units);
}

export function isLatitude(variable: Variable): boolean {
  const units = textOf(variable, 'units') ?? 'degrees';
  if (/^degrees?[ _]?n(orth)?$/i.test(units)) return true;
  const hasStandardName = /latitude$/.test(textOf(variable, 'standard_name') ?? '');
  return (hasStandardName || /^lat(itude)?$/i.test(nameOf(variable.path))) && /^deg(rees?)?$/i.test(units);
}

/** It captures what follows the name, as in "lat_rho" and "lat_weights". */
const PLACE_NAME = /^(?:nav_|x)?(?:lat(?:itude)?|lon(?:g|gitude)?)s?(_.*)?$/i;

/** Whether it is named like one, and has no units that say otherwise. */
export function mayBeLatitudeOrLongitude(variable: Variable): boolean {
  const units = textOf(variable, 'units') ?? 'degrees';
  return isLatitudeOrLongitude(variable) || (PLACE_NAME.test(nameOf(variable.path)) && /^deg/i.test(units));
}

export function isLatitudeOrLongitude(variable: Variable): boolean {
  const units = textOf(variable, 'units');
  if (/^degrees?[ _]?n(orth)?$/i.test(units ?? '') || textOf(variable, 'standard_name') === 'latitude') return true;
  if (isLongitude(variable)) return true;
  const named = PLACE_NAME.exec(nameOf(variable.path));
  return named !== null && (units === undefined ? named[1] === undefined : /^deg/i.test(units));
}

export const isTime = (variable: Variable): boolean => isTimeUnits(textOf(variable, 'units') ?? '');

/** Which way an axis runs, if its coordinates say so. */
export function directionOf(variable: Variable): 'horizontal' | 'vertical' | undefined {
  const names = `${textOf(variable, 'axis')} ${nameOf(variable.path)} ${textOf(variable, 'standard_name')}`;
  const isHorizontal = /\b([xy]|easting|northing|projection_\w+)\b/i.test(names);
  if (isHorizontal || isLatitudeOrLongitude(variable)) return 'horizontal';
  const isVertical = /\b(z|depth|height|altitude|elevation|lev|level)\b/i.test(names);
  return isVertical || variable.attributes.has('positive') ? 'vertical' : undefined;
}
