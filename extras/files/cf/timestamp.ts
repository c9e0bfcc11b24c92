// Dates and times as UDUNITS and ISO 8601 write them, such as "1900-01-01 00:00:00 +1:00" and "19500101T000000Z".
import { type Calendar, DAY } from './calendars.js';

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

/** The milliseconds since the calendar's day 0. Nothing if the text is no timestamp, or the calendar lacks its date. */
export function readTimestamp(text: string, calendar: Calendar): number | undefined {
  const parts = TIMESTAMP.exec(withSeparators(text.trim().toLowerCase()))?.groups;
  // A longer number alone could be a year and a month.
  if (!parts || (parts.month === undefined && parts.year.length > 4)) return undefined;
  const read = (name: string, absent = 0): number => Number(parts[name] ?? absent);
  const day = calendar({ year: read('year'), month: read('month', 1), day: read('day', 1) });
  const time = 1000 * (3600 * read('hour') + 60 * read('minute') + read('second'));
  const isTime = time <= DAY && read('minute') < 60 && read('second') <= 60;
  const isZone = read('zoneHours') < 24 && read('zoneMinutes') < 60;
  if (day === undefined || !isTime || !isZone) return undefined;
  const zone = (parts.sign === '-' ? -60_000 : 60_000) * (60 * read('zoneHours') + read('zoneMinutes'));
  return day * DAY + time - zone;
}
