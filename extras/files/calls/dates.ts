// Which axes take Dates, and `numberOf`: the coordinate that a date has on a time axis.
import { mustBe } from '../../../runtime/for-extras.js';
import type { FileAxis } from '../file-grid.js';
import { fromMilliseconds } from '../time/scale.js';
import { hasYearAndSecond, millisecondsOf, readTimestamp } from '../time/timestamp.js';

/** A Date counts this many milliseconds in April 1970, and in the year 2286. */
const MILLISECONDS = { least: 1e10, most: 1e13 } as const;

/** A time that is written as the digits of its year, month, day, hour and minute. */
const DIGITS_OF_TIME = /^(19|20)\d\d(0\d|1[0-2])[0-3]\d[0-2]\d[0-5]\d$/;

/** Whether an axis that names no epoch looks like the numbers of Dates. */
function countsLikeDates({ coordinates }: FileAxis): boolean {
  const ends = [coordinates[0], coordinates[coordinates.length - 1]];
  const size = Math.max(...ends.map(Math.abs));
  const fits = size >= MILLISECONDS.least && size < MILLISECONDS.most;
  return fits && !ends.every((end) => DIGITS_OF_TIME.test(`${end}`));
}

function whyNoTime({ units, whyNoDates }: FileAxis): string {
  return whyNoDates ?? `it is no time axis, as it has ${units ? `the units "${units}"` : 'no units'}`;
}

/** The message for a Date on an axis that can take none. */
export function refusalOfDates(axis: FileAxis): string | undefined {
  const { name, units, time, whyNoDates } = axis;
  if (!whyNoDates && (time || countsLikeDates(axis))) return undefined;
  const advice = `Give numbers${units ? ` in ${units}` : ''}${time ? ", as the axis's numberOf does" : ''}.`;
  return `The axis "${name}" cannot take Dates: ${whyNoTime(axis)}. ${advice}`;
}

export function numberOf(axis: FileAxis, date: unknown): number {
  const { name, time } = axis;
  if (!time) throw new TypeError(`The axis "${name}" has no number for a date: ${whyNoTime(axis)}.`);
  const expected = "text such as '2095-02-28 12:00'";
  if (typeof date !== 'string') throw new TypeError(mustBe('The date', expected, date));
  const timestamp = readTimestamp(date);
  if (!timestamp) throw new RangeError(mustBe('The date', expected, date));
  const milliseconds = millisecondsOf(timestamp, time.calendar);
  if (milliseconds === undefined || !hasYearAndSecond(timestamp, time.calendar)) {
    throw new RangeError(`The calendar of the axis "${name}", ${time.calendar.name}, has no ${date}.`);
  }
  return fromMilliseconds(milliseconds, time);
}
