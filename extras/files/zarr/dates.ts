// Makes a time of the CF conventions from an array of numpy's datetime64.

import type { Attribute, Variable } from '../cf/variable.js';
import { DAY } from '../time/calendars.js';
import type { DateUnit } from './metadata.js';

const UNIT_NAMES: Readonly<Record<string, string | undefined>> = {
  W: 'weeks',
  D: 'days',
  h: 'hours',
  m: 'minutes',
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  μs: 'microseconds',
  ns: 'nanoseconds',
};

/** numpy's months and years are those of the calendar, so they are turned into days. */
const MONTHS_IN: Readonly<Record<string, number | undefined>> = { M: 1, Y: 12 };

const text = (value: string): Attribute => ({ value, type: 'text' });

export function asTime(variable: Variable, { code, multiple }: DateUnit): Variable {
  const months = MONTHS_IN[code];
  const attributes = new Map(variable.attributes);
  attributes.set('units', text(`${months ? 'days' : (UNIT_NAMES[code] ?? code)} since 1970-01-01`));
  attributes.set('calendar', text('proleptic_gregorian'));
  const [notATime] = attributes.get('_FillValue')?.value ?? [];
  const convert = (count: number): number => {
    if (count === notATime) return count;
    return months ? Date.UTC(1970, count * multiple * months) / DAY : count * multiple;
  };
  return {
    ...variable,
    attributes,
    async read(box, signal) {
      const read = await variable.read(box, signal);
      return { ...read, data: Float64Array.from(read.data, convert) };
    },
  };
}
