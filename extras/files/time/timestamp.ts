// Dates and times as UDUNITS and ISO 8601 write them, such as "1900-01-01 00:00:00 +1:00" and "19500101T000000Z".
import { type Calendar, type CalendarDate, DAY } from './calendars.js';

export interface Timestamp extends CalendarDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** How many minutes its time zone is ahead. */
  readonly zone: number;
}

const DATE = String.raw`(?<year>[+-]?\d{1,7})(?:-(?<month>\d\d?)(?:-(?<day>\d\d?))?)?`;
const TIME = String.raw`(?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?(?:\.\d*)?))?)?`;
const ZONE = String.raw`(?<zoneHours>\d\d?)(?::?(?<zoneMinutes>\d\d))?`;

/** A zone needs its sign, except after a time with minutes. "2020-01-01 1200" could be either a zone or a time. */
const SIGN = String.raw`(?<sign>[+-]|(?<=:[\d.]+\s+))`;
const TIMESTAMP = new RegExp(String.raw`^${DATE}(?:(?:t|\s+)${TIME})?\s*(?:z|utc|gmt)?\s*(?:${SIGN}${ZONE})?$`);

/** Puts in the marks that ISO 8601's basic format leaves out. */
function withSeparators(text: string): string {
  return text
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, '$1-$2-$3')
    .replace(/(?<=\d)t(\d\d)(\d\d)(\d\d)?/, (_, hour, minute, second = '00') => `t${hour}:${minute}:${second}`);
}

/** Nothing if the text is no timestamp. Whether a calendar has its date is another matter. */
export function readTimestamp(text: string): Timestamp | undefined {
  const parts = TIMESTAMP.exec(withSeparators(text.trim().toLowerCase()))?.groups;
  // A longer number alone could be a year and a month.
  if (!parts || (parts.month === undefined && parts.year.length > 4)) return undefined;
  // Otherwise 01-01-1900 would be a month in the zone -19:00.
  if (parts.day === undefined && parts.zoneHours !== undefined) return undefined;
  const read = (name: string, absent = 0): number => Number(parts[name] ?? absent);
  if (read('zoneHours') >= 24 || read('zoneMinutes') >= 60) return undefined;
  return {
    year: read('year'),
    month: read('month', 1),
    day: read('day', 1),
    hour: read('hour'),
    minute: read('minute'),
    second: read('second'),
    zone: (parts.sign === '-' ? -1 : 1) * (60 * read('zoneHours') + read('zoneMinutes')),
  };
}

const timeOfDay = ({ hour, minute, second }: Timestamp): number => 1000 * (3600 * hour + 60 * minute + second);

/**
 * The milliseconds since the calendar's day 0, or nothing if it lacks the date. It takes the year 0 and a 60th second,
 * which files write in their epochs.
 */
export function millisecondsOf(timestamp: Timestamp, calendar: Calendar): number | undefined {
  const { hour, minute, second, zone } = timestamp;
  const day = calendar.dayOf(timestamp);
  const isTime = hour < 24 ? minute < 60 && second < 61 : timeOfDay(timestamp) === DAY;
  if (day === undefined || !isTime) return undefined;
  const leapSeconds = calendar.leapSecondsBefore?.(hour < 24 ? day : day + 1) ?? 0;
  return day * DAY + timeOfDay(timestamp) + 1000 * leapSeconds - 60_000 * zone;
}

/** Whether the calendar has the year and the second, strictly. */
export function hasYearAndSecond(timestamp: Timestamp, calendar: Calendar): boolean {
  const { firstYear = -Infinity, lacksYearZero, leapSecondsBefore = () => 0 } = calendar;
  if (timestamp.year < firstYear || (lacksYearZero && timestamp.year === 0)) return false;
  if (timestamp.second < 60) return true;
  const day = calendar.dayOf(timestamp) ?? Number.NaN;
  return timeOfDay(timestamp) >= DAY && leapSecondsBefore(day + 1) > leapSecondsBefore(day);
}
