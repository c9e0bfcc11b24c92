// Reads units as UDUNITS and common use spell them, far enough to tell two spellings of one unit from two units.

/** A multiple of a product of powers of base units. A word that is not known counts as a base unit of its own. */
export interface Unit {
  readonly size: number;
  readonly powers: Readonly<Record<string, number>>;
}

const ONE: Unit = { size: 1, powers: {} };

/** Each symbol, with its names and what it is made of. A name may be in any case, and in the plural. */
const KNOWN: Readonly<Record<string, readonly [names: string, meaning?: string]>> = {
  m: ['meter|metre'],
  g: ['gram'],
  s: ['second|sec'],
  K: ['kelvin|deg(?:ree)?s?_?k(?:elvin)?'],
  degC: ['c|celsius|deg(?:ree)?s?_?c(?:elsius)?'],
  degF: ['fahrenheit|deg(?:ree)?s?_?f(?:ahrenheit)?'],
  deg: ['deg(?:ree)?s?(?:_?(?:n|north|e|east|t|true))?|decimal_degree|arc_?degree'],
  rad: ['radian', `${180 / Math.PI} deg`],
  grad: ['grad|gon', '0.9 deg'],
  ft: ['foot|feet|international_f(?:oo|ee)t', '0.3048 m'],
  ftUS: ['us_survey_f(?:oo|ee)?t|us_ft|foot_us', `${1200 / 3937} m`],
  min: ['minute', '60 s'],
  h: ['hour|hr', '3600 s'],
  d: ['day', '86400 s'],
  yr: ['year'],
  kt: ['knot|kts', '1852 m/h'],
  N: ['newton', 'kg m s-2'],
  Pa: ['pascal', 'N m-2'],
  bar: ['bar', '100000 Pa'],
  mb: ['mb', 'mbar'],
  J: ['joule', 'N m'],
  W: ['watt', 'J/s'],
  mol: ['mole'],
  L: ['liter|litre|l', '0.001 m3'],
  '%': ['percent', '0.01'],
  1: ['dimensionless|unitless|none|fraction', '1'],
};

const PREFIXES: readonly (readonly [symbol: string, name: string, size: number])[] = [
  ['', '', 1],
  ['M', 'mega', 1e6],
  ['k', 'kilo', 1e3],
  ['h', 'hecto', 1e2],
  ['d', 'deci', 1e-1],
  ['c', 'centi', 1e-2],
  ['m', 'milli', 1e-3],
  ['u', 'micro', 1e-6],
  ['n', 'nano', 1e-9],
];

function times(unit: Unit, factor: Unit, power: number): Unit {
  const powers = { ...unit.powers };
  for (const [base, own] of Object.entries(factor.powers)) powers[base] = (powers[base] ?? 0) + own * power;
  return { size: unit.size * factor.size ** power, powers };
}

function readWord(word: string): Unit {
  for (const [prefix, prefixName, size] of PREFIXES) {
    for (const [symbol, [names, meaning]] of Object.entries(KNOWN)) {
      if (word !== prefix + symbol && !new RegExp(`^${prefixName}(?:${names})s?$`, 'i').test(word)) continue;
      return times({ size, powers: {} }, meaning ? readUnit(meaning) : { size: 1, powers: { [symbol]: 1 } }, 1);
    }
  }
  return word === word.toLowerCase() ? { size: 1, powers: { [word]: 1 } } : readWord(word.toLowerCase());
}

/** Leaves one way to write a power, a quotient and a name of several words. */
function tidied(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[µμ]/g, 'u')
    .replace(/°\s*/g, 'deg')
    .replaceAll('−', '-')
    .replace(/(?:\*\*|\^)\s*(?:[({]([+-]?\d+)[)}])?/g, '^$1')
    .replace(/\sper\s/gi, '/')
    .replace(/\b(deg(?:ree)?s?) (?=(?:[nekcf]|north|east|true|kelvin|celsius|fahrenheit)\b)/gi, '$1_')
    .replace(/\b(us|survey|decimal|international)[ -]/gi, '$1_');
}

/** A bracket, a slash, a number or a word, and then any power. */
const TOKEN = /([()/]|\d+\.?\d*(?:e[+-]?\d+)?|[\p{L}_%]+)(?:\^?([+-]?\d+))?/giu;

/** A slash divides by just the next factor, as in UDUNITS. */
export function readUnit(text: string): Unit {
  const outer: { unit: Unit; sign: number }[] = [];
  let unit = ONE;
  let sign = 1;
  for (const [, token, power = 1] of tidied(text).matchAll(TOKEN)) {
    if (token === '(') {
      outer.push({ unit, sign });
      unit = ONE;
    } else if (token === ')') {
      const around = outer.pop() ?? { unit: ONE, sign: 1 };
      unit = times(around.unit, unit, around.sign * Number(power));
    } else if (token !== '/') {
      const factor = /^\d/.test(token) ? { size: Number(token), powers: {} } : readWord(token);
      unit = times(unit, factor, sign * Number(power));
    }
    sign = token === '/' ? -1 : 1;
  }
  return unit;
}

/** Whether they measure the same kind of thing. */
export function areComparable(a: Unit, b: Unit): boolean {
  return Object.values(times(a, b, -1).powers).every((power) => power === 0);
}

/** A size is written with seven digits or more. The two kinds of foot differ in the sixth. */
const SIZE_ROUNDING = 1e-7;

export const areSame = (a: Unit, b: Unit): boolean =>
  areComparable(a, b) && Math.abs(a.size / b.size - 1) < SIZE_ROUNDING;

export function areSameUnits(a: string, b: string): boolean {
  // An epoch is no factor.
  return a === b || (!/\bsince\b/i.test(a + b) && areSame(readUnit(a), readUnit(b)));
}
