// The calendars of the CF conventions, each of which gives its days numbers that count up.

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** Nothing for a date that the calendar lacks. In a calendar of real days, 0 is the first of January 1970. */
type DayCount = (date: CalendarDate) => number | undefined;

export interface Calendar {
  /** The same for all spellings of one calendar. */
  readonly name: string;
  readonly dayOf: DayCount;
  /** Whether its times become those of a Date. */
  readonly isOfDates?: boolean;
  /** Its earliest year, if it does not go back for ever. */
  readonly firstYear?: number;
  /** Whether the year before 1 is -1. */
  readonly lacksYearZero?: boolean;
  /** The leap seconds that come before a day, if it counts them. */
  readonly leapSecondsBefore?: (day: number) => number;
}

export const DAY = 86_400_000;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, x) => total + x, 0);

/** With `leapYear`, that year and every fourth from it have one more day in `leapMonth`. */
function countByMonths(lengths: readonly number[], leapYear?: number, leapMonth = 2): DayCount {
  return ({ year, month, day }) => {
    const isLeap = leapYear !== undefined && (year - leapYear) % 4 === 0;
    const inYear = lengths.map((length, index) => length + Number(isLeap && index + 1 === leapMonth));
    if (!(day >= 1 && day <= inYear[month - 1])) return undefined;
    const leapDays = leapYear === undefined ? 0 : Math.ceil((year - leapYear) / 4);
    return year * sum(lengths) + leapDays + sum(inYear.slice(0, month - 1)) + day - 1;
  };
}

/** The Gregorian calendar repeats after so many years and days. */
const CYCLE = { years: 400, days: 146_097 } as const;

const gregorian: DayCount = ({ year, month, day }) => {
  // A Date holds only some years, and Date.UTC takes those below 100 for the 1900s.
  const cycles = Math.floor((year - 2000) / CYCLE.years);
  const date = new Date(Date.UTC(year - cycles * CYCLE.years, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return date.getTime() / DAY + cycles * CYCLE.days;
};

const julianFromYearZero = countByMonths(MONTH_LENGTHS, 0);

/** The days from the Julian first of January of the year 0 to the Gregorian one of 1970. */
const JULIAN_DAYS_TO_1970 = 719_530;

/** The year before 1 is -1. Files that count from the year 0 all the same mean that year too. */
const julian: DayCount = (date) => {
  const days = julianFromYearZero({ ...date, year: date.year < 0 ? date.year + 1 : date.year });
  return days === undefined ? undefined : days - JULIAN_DAYS_TO_1970;
};

/** The Julian 4th of October 1582 was followed by the Gregorian 15th. */
const FIRST_GREGORIAN_DAY = -141_427;

const julianThenGregorian: DayCount = (date) => {
  const asGregorian = gregorian(date);
  if (asGregorian !== undefined && asGregorian >= FIRST_GREGORIAN_DAY) return asGregorian;
  const asJulian = julian(date);
  return asJulian !== undefined && asJulian < FIRST_GREGORIAN_DAY ? asJulian : undefined;
};

/** The years in which a leap second came before the first of January, and those before the first of July. */
const LEAP_SECONDS = [
  { month: 1, years: [1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017] },
  { month: 7, years: [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015] },
];

function leapSecondsBefore(day: number): number {
  const haveCome = LEAP_SECONDS.map(({ month, years }) =>
    years.filter((year) => Date.UTC(year, month - 1) <= day * DAY),
  );
  return haveCome.flat().length;
}

export const CALENDAR_OF_DATES: Calendar = { name: 'proleptic_gregorian', dayOf: gregorian, isOfDates: true };

const CALENDARS: readonly Calendar[] = [
  CALENDAR_OF_DATES,
  { name: 'standard', dayOf: julianThenGregorian, isOfDates: true, lacksYearZero: true },
  { name: 'julian', dayOf: julian, lacksYearZero: true },
  { name: 'noleap', dayOf: countByMonths(MONTH_LENGTHS) },
  { name: 'all_leap', dayOf: countByMonths(MONTH_LENGTHS.map((days) => (days === 28 ? 29 : days))) },
  { name: '360_day', dayOf: countByMonths(MONTH_LENGTHS.map(() => 30)) },
  { name: 'tai', dayOf: gregorian, firstYear: 1958 },
  { name: 'utc', dayOf: gregorian, firstYear: 1972, leapSecondsBefore },
];

const OTHER_SPELLINGS: Readonly<Record<string, string>> = {
  gregorian: 'standard',
  '365_day': 'noleap',
  '366_day': 'all_leap',
};

/** Nothing for 'none', which has no dates, and for a name that the conventions do not have. */
export function calendarNamed(given: string): Calendar | undefined {
  const lowered = given.toLowerCase();
  return CALENDARS.find(({ name }) => name === lowered || name === OTHER_SPELLINGS[lowered]);
}

/** A calendar that a file defines itself, with `month_lengths`, `leap_year` and `leap_month`. */
export function calendarOfMonths(lengths: readonly number[], leapYear?: number, leapMonth?: number): Calendar {
  const leapRule = leapYear === undefined ? '' : ` and a leap day in month ${leapMonth ?? 2} of ${leapYear}`;
  return {
    name: `one with months of ${lengths.join(', ')} days${leapRule}`,
    dayOf: countByMonths(lengths, leapYear, leapMonth),
  };
}
