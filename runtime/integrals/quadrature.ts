// Adaptive Gauss-Lobatto quadrature, for what is no polynomial. It always halves the worst interval, as QUADPACK does.

/** Lobatto's five places, from 0 to 1, with their weights. Unlike Gauss's, they see a kink that is close to an end. */
const RULE = [
  { place: 0, weight: 1 / 20 },
  { place: 0.5 - Math.sqrt(3 / 28), weight: 49 / 180 },
  { place: 0.5, weight: 16 / 45 },
  { place: 0.5 + Math.sqrt(3 / 28), weight: 49 / 180 },
  { place: 1, weight: 1 / 20 },
];

/** The error that is aimed at, as a share of the largest value that was met. */
const TOLERANCE = 1e-12;

/** Enough for several kinks. It ends the work on a function that is all rounding noise. */
const MOST_INTERVALS = 200;

interface HalvedInterval {
  readonly start: number;
  readonly width: number;
  /** The integrals over its two halves. */
  readonly halves: readonly Float64Array[];
  readonly error: number;
}

/** The mean from 0 to 1 of a function that gives a number for each channel. */
export function adaptiveMean(channels: number, valuesAt: (place: number) => Float64Array): Float64Array {
  const sizes = new Float64Array(channels).fill(Number.MIN_VALUE);
  const known = new Map<number, Float64Array>();

  const integrate = (start: number, width: number): Float64Array => {
    const sums = new Float64Array(channels);
    for (const { place, weight } of RULE) {
      const at = start + place * width;
      const values = known.get(at) ?? valuesAt(at);
      known.set(at, values);
      for (let channel = 0; channel < channels; channel++) {
        sums[channel] += weight * width * values[channel];
        sizes[channel] = Math.max(sizes[channel], Math.abs(values[channel]));
      }
    }
    return sums;
  };
  const examine = (start: number, width: number, whole: Float64Array): HalvedInterval => {
    const halves = [integrate(start, width / 2), integrate(start + width / 2, width / 2)];
    const errors = whole.map(
      (sum, channel) => Math.abs(halves[0][channel] + halves[1][channel] - sum) / sizes[channel],
    );
    // A channel that is NaN stays so however finely it is cut.
    return { start, width, halves, error: errors.reduce((worst, error) => Math.max(worst, error || 0), 0) };
  };

  const intervals = [examine(0, 1, integrate(0, 1))];
  while (intervals.length < MOST_INTERVALS && intervals[0].error > TOLERANCE) {
    const { start, width, halves } = intervals[0];
    intervals.splice(0, 1, examine(start, width / 2, halves[0]), examine(start + width / 2, width / 2, halves[1]));
    intervals.sort((a, b) => b.error - a.error);
  }
  const parts = intervals.flatMap(({ halves }) => halves);
  return sizes.map((_, channel) => parts.reduce((sum, part) => sum + part[channel], 0));
}
