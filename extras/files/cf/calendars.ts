// The calendars of the CF conventions, each of which gives its days numbers that count up.

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** Nothing for a date that the calendar lacks. In a calendar of real days, 0 is the first of January 1970. */
export type Calendar = (date: CalendarDate) => number | undefined;

export const DAY = 86_400_000;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, x) => total + x, 0);

/** With `leapYear`, that year and every fourth from it have one more day in `leapMonth`. */
export function calendarOfMonths(lengths: readonly number[], leapYear?: number, leapMonth = 2): Calendar {
  return ({ year, month, day }) => {
    const isLeap = leapYear !== undefined && (year - leapYear) % 4 === 0;
    const inYear = lengths.map((length, index) => length + Number(isLeap && index + 1 === leapMonth));
    if (!(day >= 1 && day <= inYear[month - 1])) return undefined;
    const leapDays = leapYear === undefined ? 0 : Math.ceil((year - leapYear) / 4);
    return year * sum(lengths) + leapDays + sum(inYear.slice(0, month - 1)) + day - 1;
  };
}

const gregorian: Calendar = ({ year, month, day }) => {
  // Date.UTC would take the years below 100 for the 1900s.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY : undefined;
};

const julianFromYearZero = calendarOfMonths(MONTH_LENGTHS, 0);

/** The days from the Julian first of January of the year 0 to the Gregorian one of 1970. */
const JULIAN_DAYS_TO_1970 = 719_530;

/** The year before 1 is -1. Files that count from the year 0 all the same mean that year too. */
const julian: Calendar = (date) => {
  const days = julianFromYearZero({ ...date, year: date.year < 0 ? date.year + 1 : date.year });
  return days === undefined ? undefined : days - JULIAN_DAYS_TO_1970;
};

/** The Julian 4th of October 1582 was followed by the Gregorian 15th. */
const FIRST_GREGORIAN_DAY = -141_427;

const standard: Calendar = (date) => {
  const asGregorian = gregorian(date);
  if (asGregorian !== undefined && asGregorian >= FIRST_GREGORIAN_DAY) return asGregorian;
  const asJulian = julian(date);
  return asJulian !== undefined && asJulian < FIRST_GREGORIAN_DAY ? asJulian : undefined;
};

/** The calendars whose times become those of a Date. */
export const CALENDARS_OF_DATES: ReadonlyMap<string, Calendar> = new Map([
  ['standard', standard],
  ['gregorian', standard],
  ['proleptic_gregorian', gregorian],
]);
