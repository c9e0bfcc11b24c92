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
  deg: ['(?:decimal_|arc_?)?deg(?:ree)?s?(?:_?(?:n|north|e|east|t|true))?'],
  rad: ['radian', `${180 / Math.PI} deg`],
  grad: ['grad|gon', '0.9 deg'],
  ft: ['foot|feet|international_f(?:oo|ee)t', '0.3048 m'],
  ftUS: ['us_survey_f(?:oo|ee)?t|us_ft|foot_us', `${1200 / 3937} m`],
  yd: ['yard', '3 ft'],
  mi: ['mile', '5280 ft'],
  nmi: ['nautical_mile', '1852 m'],
  min: ['minute', '60 s'],
  h: ['hour|hr', '3600 s'],
  d: ['day', '86400 s'],
  yr: ['year'],
  kt: ['knot|kts', 'nmi/h'],
  N: ['newton', 'kg m s-2'],
  Pa: ['pascal', 'N m-2'],
  bar: ['bar', '100000 Pa'],
  mb: ['mb', 'mbar'],
  hpa: ['hpa', '100 Pa'],
  J: ['joule', 'N m'],
  W: ['w|watt', 'J/s'],
  V: ['volt'],
  S: ['siemens'],
  mol: ['mole'],
  L: ['liter|litre|l', '0.001 m3'],
  '%': ['percent', '0.01'],
  1: ['dimensionless|unitless|none|fraction', '1'],
};

const PREFIXES: readonly (readonly [symbol: string, name: string, size: number])[] = [
  ['', '', 1],
  ['M', 'mega', 1e6],
  ['k', 'kilo', 1e3],
  ['K', 'kilo', 1e3],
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
  // In a short symbol of mixed case, such as Pg or uM, the case has a meaning.
  const plain = word.length > 2 || word === word.toUpperCase() ? word.toLowerCase() : word;
  return plain === word ? { size: 1, powers: { [word]: 1 } } : readWord(plain);
}

/** Leaves one way to write a power, a quotient and a name of several words. */
function tidied(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[µμ]/g, 'u')
    .replace(/°\s*/g, 'deg')
    .replaceAll('−', '-')
    .replace(/(?:\*\*|\^)\s*(?:[({]([+-]?\d+)[)}])?/g, '^$1')
    .replace(/\b(?:(W|J|N|kg)(?=m\^?-)|(m)(?=s\^?-))/g, '$1$2 ')
    .replace(/\sper\s/gi, '/')
    .replace(/\b(deg(?:ree)?s?) (?=(?:[nekcf]|north|east|true|kelvin|celsius|fahrenheit)\b)/gi, '$1_')
    .replace(/\b(us|survey|decimal|international|nautical)[ -]/gi, '$1_');
}

/** An opening bracket or a slash. Or else a closing bracket, a number, a word or a sign such as %, with any power. */
const TOKEN = /[(/]|(\)|(?:\d+\.?\d*|(?<!\S)\.\d+)(?:e[+-]?\d+)?|[\p{L}_]+|[%‰\p{Sc}])(?:\^?([+-]?\d+))?/giu;

/** A slash divides by just the next factor, as in UDUNITS. */
export function readUnit(text: string): Unit {
  const outer: { unit: Unit; sign: number }[] = [];
  let unit = ONE;
  let sign = 1;
  for (const [match, token = match, power = 1] of tidied(text).matchAll(TOKEN)) {
    if (token === '(') {
      outer.push({ unit, sign });
      unit = ONE;
    } else if (token === ')') {
      const around = outer.pop() ?? { unit: ONE, sign: 1 };
      unit = times(around.unit, unit, around.sign * Number(power));
    } else if (token !== '/') {
      const factor = /^[\d.]/.test(token) ? { size: Number(token), powers: {} } : readWord(token);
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

/** For a ratio such as kg/kg, the base units that cancel. For any other unit, nothing. */
function cancelledBases({ powers }: Unit): string {
  return Object.values(powers).some(Boolean) ? '' : Object.keys(powers).sort().join();
}

export function areSameUnits(a: string, b: string): boolean {
  if (a === b) return true;
  // An epoch is no factor.
  if (/\bsince\b/i.test(`${a} ${b}`)) return false;
  const [first, second] = [a, b].map(readUnit);
  const ratios = [first, second].map(cancelledBases).filter(Boolean);
  return areSame(first, second) && new Set(ratios).size < 2;
}

/** Nothing if no word is known. */
function knownPart({ size, powers }: Unit): Unit | undefined {
  const known = Object.entries(powers).filter(([base]) => Object.hasOwn(KNOWN, base));
  return known.length > 0 ? { size, powers: Object.fromEntries(known) } : undefined;
}

/** The units of an axis are often a description, such as 'level' or 'metres below sea level'. Only known words count. */
export function canBeSameUnits(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => knownPart(readUnit(text)));
  return !first || !second || areSame(first, second);
}
