// What the numbers on a time axis count.
import type { Calendar } from './calendars.js';

/** What the coordinates of a time axis count. */
export interface TimeScale {
  readonly calendar: Calendar;
  readonly millisecondsPerUnit: number;
  /** In milliseconds since the calendar's day 0. */
  readonly epoch: number;
}

/** The units of an axis that takes Dates. */
export const UNITS_OF_DATES = 'milliseconds since 1970-01-01';

export const scaleOfDates = (calendar: Calendar): TimeScale => ({ calendar, millisecondsPerUnit: 1, epoch: 0 });

export function toMilliseconds(count: number, { millisecondsPerUnit, epoch }: TimeScale): number {
  const elapsed = count * millisecondsPerUnit;
  // An hour is no exact fraction of a day, and a Date at the axis's end must not miss it for that.
  const isWhole = Math.abs(elapsed - Math.round(elapsed)) <= 2 * Number.EPSILON * Math.abs(elapsed);
  return epoch + (isWhole ? Math.round(elapsed) : elapsed);
}

export function fromMilliseconds(milliseconds: number, { millisecondsPerUnit, epoch }: TimeScale): number {
  return (milliseconds - epoch) / millisecondsPerUnit;
}
