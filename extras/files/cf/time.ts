// Units such as "hours since 1900-01-01", as the CF conventions and UDUNITS define them.
import { type Calendar, calendarNamed, calendarOfMonths, DAY } from '../time/calendars.js';
import type { TimeScale } from '../time/scale.js';
import { millisecondsOf, readTimestamp } from '../time/timestamp.js';
import { numbersOf, textOf, type Variable } from './variable.js';

/** UDUNITS gives months and years a fixed length, which is rarely what a file means. Only some calendars fix theirs. */
const UNITS: readonly (readonly [pattern: RegExp, milliseconds: number, onlyIn?: string])[] = [
  [/^(nanosec(ond)?s?|ns)$/, 1e-6],
  [/^(microsec(ond)?s?|us)$/, 1e-3],
  [/^(millisec(ond)?s?|msecs?|ms)$/, 1],
  [/^(sec(ond)?s?|s)$/, 1000],
  [/^min(ute)?s?$/, 60_000],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
  [/^months?$/, 30 * DAY, '360_day'],
  [/^common_years?$/, 365 * DAY, 'noleap'],
];

export const isTimeUnits = (units: string): boolean => /\ssince\s/i.test(units);

const calendarNameOf = (variable: Variable): string => textOf(variable, 'calendar') || 'standard';

function calendarOf(variable: Variable): Calendar | undefined {
  const lengths = numbersOf(variable, 'month_lengths');
  const given = textOf(variable, 'calendar');
  const named = calendarNamed(calendarNameOf(variable));
  if (lengths.length !== 12 || (named && given)) return named;
  return calendarOfMonths(lengths, numbersOf(variable, 'leap_year')[0], numbersOf(variable, 'leap_month')[0]);
}

/** The scale of a time axis, or the reason why it has none. */
export function readTimeScale(variable: Variable): TimeScale | { whyNot: string } {
  const [unit, since] = (textOf(variable, 'units') ?? '').toLowerCase().split(/\s+since\s+/);
  const calendar = calendarOf(variable);
  if (!calendar) return { whyNot: `its calendar is ${calendarNameOf(variable)}, whose dates are not known` };
  const known = UNITS.find(([pattern, , onlyIn = calendar.name]) => pattern.test(unit) && onlyIn === calendar.name);
  if (!known) return { whyNot: `its unit, ${unit}, has no fixed length` };
  const timestamp = readTimestamp(since);
  const epoch = timestamp && millisecondsOf(timestamp, calendar);
  if (epoch === undefined) return { whyNot: `"${since}" is no date that can be read` };
  return { calendar, millisecondsPerUnit: known[1], epoch };
}
