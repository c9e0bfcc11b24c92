// Units such as "hours since 1900-01-01 00:00:00 +1:00", as the CF conventions and UDUNITS define them.

const DAY = 86_400_000;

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

const DATE = /^(?<year>-?\d{1,4})(?:-(?<month>\d\d?)(?:-(?<day>\d\d?))?)?/;
const TIME = /(?:(?:t|\s+)(?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?(?:\.\d*)?))?)?)?/;
const ZONE = /\s*(?:z|utc|gmt)?\s*(?:(?<sign>[+-]|\b)(?<zoneHours>\d\d?)(?::?(?<zoneMinutes>\d\d))?)?$/;
const TIMESTAMP = new RegExp(DATE.source + TIME.source + ZONE.source);

/** The standard calendar is the Julian one before this day. */
const GREGORIAN_START = Date.UTC(1582, 9, 15);

/** A time axis that counts real instants. */
export interface TimeScale {
  readonly millisecondsPerUnit: number;
  /** In milliseconds since 1970. */
  readonly epoch: number;
}

/** How many days a Julian date lies after the Gregorian one of the same name. */
function julianLag(year: number, month: number): number {
  const marchYear = month > 2 ? year : year - 1;
  return Math.floor(marchYear / 100) - Math.floor(marchYear / 400) - 2;
}

function readEpoch(text: string, calendar: string): number | undefined {
  const parts = TIMESTAMP.exec(text)?.groups;
  if (!parts) return undefined;
  const read = (name: string, absent = 0): number => Number(parts[name] ?? absent);
  // Date.UTC would take the years below 100 for the 1900s.
  const midnight = new Date(0).setUTCFullYear(read('year'), read('month', 1) - 1, read('day', 1));
  const isJulian = calendar !== 'proleptic_gregorian' && midnight < GREGORIAN_START;
  const lag = isJulian ? DAY * julianLag(read('year'), read('month', 1)) : 0;
  const zone = (parts.sign === '-' ? -1 : 1) * (60 * read('zoneHours') + read('zoneMinutes'));
  return midnight + lag + 60_000 * (60 * read('hour') + read('minute') - zone) + 1000 * read('second');
}

/** The scale of a time axis, or the reason why it has none. Nothing if the units are not those of a time. */
export function readTimeUnits(units: string, givenCalendar = 'standard'): TimeScale | { whyNot: string } | undefined {
  const [unit, since] = units.toLowerCase().split(/\s+since\s+/);
  if (since === undefined) return undefined;
  const calendar = givenCalendar.toLowerCase();
  if (!['standard', 'gregorian', 'proleptic_gregorian'].includes(calendar)) {
    return { whyNot: `its calendar is ${givenCalendar}, whose days are not those of a Date` };
  }
  const millisecondsPerUnit = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  if (millisecondsPerUnit === undefined) return { whyNot: `its unit, ${unit}, has no fixed length` };
  const epoch = readEpoch(since, calendar);
  return epoch === undefined ? { whyNot: `"${since}" is no date that can be read` } : { millisecondsPerUnit, epoch };
}

export function toMilliseconds(count: number, { millisecondsPerUnit, epoch }: TimeScale): number {
  const elapsed = count * millisecondsPerUnit;
  // An hour is no exact fraction of a day, and a Date at the axis's end must not miss it for that.
  const isWhole = Math.abs(elapsed - Math.round(elapsed)) <= 2 * Number.EPSILON * Math.abs(elapsed);
  return epoch + (isWhole ? Math.round(elapsed) : elapsed);
}
