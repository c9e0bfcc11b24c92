// Holds the shape of the values to the axes, and names the likely cause where they differ.
import { describeShape } from './describe.js';
import type { Settings } from './options.js';
import { product, sameShape } from './shapes.js';
import type { ArrayView } from './view.js';

/** What the axes ask of the values. */
export interface Expectation {
  readonly shape: readonly number[];
  /** The arguments that gave the shape. */
  readonly source: string;
  /** Other shapes that a known mistake would explain. Asked for only when the values do not fit. */
  readonly mistakes?: () => Mistake[];
}

export type Mistake = readonly [shape: readonly number[], hint: string];

function likelyCause(view: ArrayView, { shape, mistakes }: Expectation, channels: number | undefined): string {
  const fits = (other: readonly number[]): boolean =>
    view.shape.length === 1
      ? view.size === product(other) * (channels ?? 1)
      : sameShape(view.shape, other) || sameShape(view.shape, [...other, channels ?? 1]);
  const mistake = mistakes?.().find(([other]) => fits(other));
  if (mistake) return mistake[1];
  const isChannelFirst = channels && mergesAxes(view.shape, [channels, ...shape]);
  if (isChannelFirst) return 'If the channel comes first, use planar: true.';
  const sorted = (lengths: readonly number[]): number[] => [...lengths].sort((a, b) => a - b);
  if (sameShape(sorted(view.shape), sorted(channels ? [...shape, channels] : shape))) {
    return 'Are the values transposed? The last axis varies fastest.';
  }
  const perNode = view.size / product(shape);
  if (Number.isInteger(perNode) && perNode > 0 && perNode !== (channels ?? 1)) {
    return `That is ${perNode} for each node: is channels: ${perNode} meant?`;
  }
  return 'The values are row-major, with one for each node.';
}

/** Whether `given` is `shape` with neighbouring axes merged, apart from axes of length 1. */
function mergesAxes(given: readonly number[], shape: readonly number[]): boolean {
  const sizesOf = (lengths: readonly number[]): number[] => lengths.map((_, axis) => product(lengths.slice(axis)));
  const sizes = [...sizesOf(shape), 1];
  return product(given) === sizes[0] && sizesOf(given).every((size) => sizes.includes(size));
}

export function checkShape(
  view: ArrayView,
  expected: Expectation,
  layout: Pick<Settings, 'channels' | 'planar'>,
): void {
  const { shape, source } = expected;
  const { channels, planar } = layout;
  const ofChannels = channels ? [channels] : [];
  const whole = planar ? [...ofChannels, ...shape] : [...shape, ...ofChannels];
  if (mergesAxes(view.shape, whole)) return;
  const got = view.shape.length === 1 ? `${view.size} values` : `values of shape ${describeShape(view.shape)}`;
  const wanted = `the shape ${describeShape(whole)}, ${product(whole)} values`;
  throw new RangeError(`Expected ${wanted}, from ${source}, got ${got}. ${likelyCause(view, expected, channels)}`);
}
