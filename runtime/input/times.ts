// Coordinates that are not numbers: bigints, Dates and Arrow's timestamps.

const NANOSECONDS_PER_MILLISECOND = 1e6;

/** A coordinate that is known to count milliseconds: a Date, or one of Arrow's dates and timestamps. */
export class Time {
  /** `nanoseconds` is what lies past the whole milliseconds. Only a time of a finer unit has any. */
  constructor(
    readonly milliseconds: number,
    readonly nanoseconds?: number,
  ) {}
}

/** One coordinate, as it was given. */
export type Scalar = number | bigint | Time;

/** Nothing if this is no coordinate. A Date may be from any realm. */
export function asScalar(given: unknown): Scalar | undefined {
  if (typeof given === 'number' || typeof given === 'bigint' || given instanceof Time) return given;
  if (ArrayBuffer.isView(given) || Object.prototype.toString.call(given) !== '[object Date]') return undefined;
  return new Time(Date.prototype.getTime.call(given));
}

export function toNumber(scalar: Scalar): number {
  if (!(scalar instanceof Time)) return Number(scalar);
  return scalar.milliseconds + (scalar.nanoseconds ?? 0) / NANOSECONDS_PER_MILLISECOND;
}

/** numpy, pandas and Arrow mark a missing time with the least 64-bit integer. */
export function isNotATime(given: unknown): boolean {
  return typeof given === 'bigint' && given === BigInt(-(2 ** 63));
}

/** Where an axis counts from, when its coordinates have more digits than a double. */
class Epoch {
  private readonly exact: bigint;
  private readonly low: number;
  private readonly high: number;

  constructor(
    readonly whole: number,
    private readonly nanoseconds: number,
    ends: readonly Scalar[],
  ) {
    this.exact = BigInt(whole);
    const offsets = ends.map((end) => this.exactlySince(end));
    this.low = Math.min(...offsets);
    this.high = Math.max(...offsets);
  }

  since(scalar: Scalar): number {
    const offset = this.exactlySince(scalar);
    if (typeof scalar !== 'number') return offset;
    // A double may be unable to hit an end of the axis, so the one nearest to that end stands for it.
    const inside = Math.min(Math.max(offset, this.low), this.high);
    return this.plus(inside) === scalar ? inside : offset;
  }

  /** The nearest double to the coordinate that lies this far from the epoch. */
  plus(offset: number): number {
    return this.whole + (offset + this.nanoseconds / NANOSECONDS_PER_MILLISECOND);
  }

  private exactlySince(scalar: Scalar): number {
    const fraction = this.nanoseconds / NANOSECONDS_PER_MILLISECOND;
    if (typeof scalar === 'number') return scalar - this.whole - fraction;
    if (typeof scalar === 'bigint') return Number(scalar - this.exact) - fraction;
    const nanoseconds = (scalar.nanoseconds ?? 0) - this.nanoseconds;
    return (
      ((scalar.milliseconds - this.whole) * NANOSECONDS_PER_MILLISECOND + nanoseconds) / NANOSECONDS_PER_MILLISECOND
    );
  }
}

function epochBetween(first: Scalar, last: Scalar): Epoch | undefined {
  if (first instanceof Time) {
    return first.nanoseconds === undefined
      ? undefined
      : new Epoch(first.milliseconds, first.nanoseconds, [first, last]);
  }
  const isLarge = (end: Scalar): boolean => typeof end === 'bigint' && !Number.isSafeInteger(Number(end));
  const needsEpoch = (isLarge(first) || isLarge(last)) && Number.isInteger(Number(first));
  return needsEpoch ? new Epoch(Number(first), 0, [first, last]) : undefined;
}

/** The units that a time is often given in by mistake, with how many of each make a millisecond. */
const OTHER_UNITS = { seconds: 1e-3, microseconds: 1e3, nanoseconds: 1e6 };

/** The coordinates that are inside an axis's range. */
interface Inside {
  readonly least: number;
  readonly greatest: number;
}

/** Gives the number that a coordinate has on one axis. */
export class Clock {
  private constructor(
    readonly epoch: Epoch | undefined,
    /** Whether the axis was given as Dates or timestamps, and so counts milliseconds. */
    readonly holdsTimes: boolean,
    /** The message that refuses every Date and timestamp, on an axis that can take none. */
    private readonly refusal?: string,
    private readonly axis?: number | string,
    private readonly inside?: Inside,
  ) {}

  /** The clock of an axis with these ends. An end that is no coordinate is refused later, when it is read. */
  static between(first: Scalar = 0, last: Scalar = 0): Clock {
    return new Clock(epochBetween(first, last), first instanceof Time);
  }

  /** The same clock, which also refuses a time that misses the range only because it is in another unit. */
  checkedAgainst(axis: number | string, inside: Inside): Clock {
    return new Clock(this.epoch, this.holdsTimes, this.refusal, axis, inside);
  }

  /** The same clock, which throws this message for a Date or a timestamp. */
  refusingTimes(message: string): Clock {
    return new Clock(this.epoch, this.holdsTimes, message, this.axis, this.inside);
  }

  read(scalar: Scalar): number {
    if (isNotATime(scalar)) return Number.NaN;
    if (this.refusal && scalar instanceof Time) throw new TypeError(this.refusal);
    const coordinate = this.epoch ? this.epoch.since(scalar) : toNumber(scalar);
    const mayDifferInUnit = this.holdsTimes ? typeof scalar === 'bigint' : scalar instanceof Time;
    if (mayDifferInUnit && !this.isInside(coordinate, 0)) this.refuseOtherUnit(toNumber(scalar));
    return coordinate;
  }

  /** Undoes `read`, as far as a double can. */
  withEpoch(coordinate: number): number {
    return this.epoch ? this.epoch.plus(coordinate) : coordinate;
  }

  private isInside(coordinate: number, tolerance: number): boolean {
    const { inside } = this;
    return !inside || (coordinate >= inside.least - tolerance && coordinate <= inside.greatest + tolerance);
  }

  private refuseOtherUnit(time: number): void {
    for (const [unit, perMillisecond] of Object.entries(OTHER_UNITS)) {
      const converted = this.holdsTimes ? time / perMillisecond : time * perMillisecond;
      if (!this.isInside(this.read(converted), 2 * Number.EPSILON * Math.abs(converted))) continue;
      const cause = this.holdsTimes
        ? `That axis counts milliseconds, and the bigint would fit as ${unit}. Give a Date, or milliseconds.`
        : `A Date or a timestamp counts milliseconds, and it would fit if that axis is in ${unit}. Give it in ${unit}.`;
      throw new RangeError(`The time ${time} is outside the range of axis ${this.axis}. ${cause}`);
    }
  }
}
