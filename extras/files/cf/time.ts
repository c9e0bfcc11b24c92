// Units such as "hours since 1900-01-01", as the CF conventions and UDUNITS define them.
import { CALENDARS_OF_DATES, DAY } from './calendars.js';
import { readTimestamp } from './timestamp.js';

/** Months and years are left out: UDUNITS gives them a fixed length, which is rarely what a file means. */
const UNITS: readonly (readonly [pattern: RegExp, milliseconds: number])[] = [
  [/^(nanosec(ond)?s?|ns)$/, 1e-6],
  [/^(microsec(ond)?s?|us)$/, 1e-3],
  [/^(millisec(ond)?s?|msecs?|ms)$/, 1],
  [/^(sec(ond)?s?|s)$/, 1000],
  [/^min(ute)?s?$/, 60_000],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
];

/** A time axis that counts real instants. */
export interface TimeScale {
  readonly millisecondsPerUnit: number;
  /** In milliseconds since 1970. */
  readonly epoch: number;
}

export const isTimeUnits = (units: string): boolean => /\ssince\s/i.test(units);

/** The scale of a time axis, or the reason why it has none. */
export function readTimeUnits(units: string, calendarName = 'standard'): TimeScale | { whyNot: string } {
  const [unit, since] = units.toLowerCase().split(/\s+since\s+/);
  const calendar = CALENDARS_OF_DATES.get(calendarName.toLowerCase());
  if (!calendar) return { whyNot: `its calendar is ${calendarName}, whose days are not those of a Date` };
  const millisecondsPerUnit = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  if (millisecondsPerUnit === undefined) return { whyNot: `its unit, ${unit}, has no fixed length` };
  const epoch = readTimestamp(since, calendar);
  return epoch === undefined ? { whyNot: `"${since}" is no date that can be read` } : { millisecondsPerUnit, epoch };
}

export function toMilliseconds(count: number, { millisecondsPerUnit, epoch }: TimeScale): number {
  const elapsed = count * millisecondsPerUnit;
  // An hour is no exact fraction of a day, and a Date at the axis's end must not miss it for that.
  const isWhole = Math.abs(elapsed - Math.round(elapsed)) <= 2 * Number.EPSILON * Math.abs(elapsed);
  return epoch + (isWhole ? Math.round(elapsed) : elapsed);
}
