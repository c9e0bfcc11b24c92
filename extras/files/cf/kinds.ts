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
  if (/^degrees?[ _]?n(orth)?$/i.test(units) || textOf(variable, 'standard_name') === 'latitude') return true;
  return /^(nav_|x)?lat(itude)?s?(_|$)/i.test(nameOf(variable.path)) && /^deg/i.test(units);
}

export const isTime = (variable: Variable): boolean => isTimeUnits(textOf(variable, 'units') ?? '');
