// `numberOf`: the coordinate that a date has on a time axis.
import { mustBe } from '../../../runtime/for-extras.js';
import type { FileAxis } from '../file-grid.js';
import { fromMilliseconds } from '../time/scale.js';
import { hasYearAndSecond, millisecondsOf, readTimestamp } from '../time/timestamp.js';

export function numberOf({ name, units, time, whyNoDates }: FileAxis, date: unknown): number {
  if (!time) {
    const reason = whyNoDates ?? `it is no time axis, as it has ${units ? `the units "${units}"` : 'no units'}`;
    throw new TypeError(`The axis "${name}" has no number for a date: ${reason}.`);
  }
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
