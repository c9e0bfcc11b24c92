// The ends of a cubic spline other than not-a-knot. Each is one more equation, for one more coefficient.
import type { Axis } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import { mustBe, readNumber } from '../../input/describe.js';
import { isList } from '../../input/typed.js';

/** The equation at one end: the derivative of this order has this value, per unit of the coordinate. */
export interface EndCondition {
  readonly derivativeOrder: number;
  readonly value: number;
}

export interface Ends {
  /** At the first node, and at the last. */
  readonly conditions: readonly EndCondition[];
  readonly areGivenSlopes: boolean;
}

/** f''(end) = 0 */
const noCurvature = (): EndCondition => ({ derivativeOrder: 2, value: 0 });

/** f'(end) = slope */
const withSlope = (slope: number): EndCondition => ({ derivativeOrder: 1, value: slope });

export function readEnds(given: unknown): Ends {
  if (given === 'natural') return { conditions: [noCurvature(), noCurvature()], areGivenSlopes: false };
  if (given === 'flat') return { conditions: [withSlope(0), withSlope(0)], areGivenSlopes: false };
  if (isList(given) && given.length === 2) {
    const slopes = Array.from(given, (slope, end) =>
      readNumber(`ends[${end}]`, slope, 'a finite slope', Number.isFinite),
    );
    return { conditions: slopes.map(withSlope), areGivenSlopes: true };
  }
  const message = mustBe('ends', "'natural', 'flat' or the two slopes [first, last]", given);
  throw typeof given === 'string' || isList(given) ? new RangeError(message) : new TypeError(message);
}

export const takesEnds = ({ k, mode }: Axis): boolean => k === 3 && mode !== 'periodic';

export function checkEnds({ axes, settings }: Grid, { areGivenSlopes }: Ends): void {
  const axis = settings.orders.findIndex((k) => k > 3);
  if (axis >= 0) {
    throw new RangeError(`spline.ends is cubic, so k must be 3, 1 or 0, got ${settings.orders[axis]} on axis ${axis}.`);
  }
  if (!areGivenSlopes) return;
  const subject = 'spline.ends([first, last])';
  if (axes.length > 1)
    throw new RangeError(`${subject} needs a grid of one axis, got ${axes.length}. 'natural' and 'flat' take any.`);
  if (axes[0].mode === 'periodic') throw new RangeError(`${subject} needs an axis that has ends, got a periodic one.`);
  if (settings.orders[0] < 3) throw new RangeError(`${subject} needs k=3, got ${settings.orders[0]}.`);
}

/** The right-hand side of a condition: in stored numbers, and per unit of position. */
function rightSide({ axes, settings }: Grid, index: number, { value }: EndCondition, channel: number): number {
  const scale = settings.packing?.[channel] ?? 1;
  return value === 0 || scale === 0 ? 0 : (value * axes[index].record.spacing) / scale;
}

/**
 * Each line along the axis holds its values between two spare places. This moves the end values out into those, and
 * puts each condition's right-hand side where its end's value was. The rows of the matrix have the same order.
 */
export function placeConditions(grid: Grid, numbers: Float64Array, index: number, { conditions }: Ends): void {
  const { nodes, stride } = grid.axes[index].record;
  const places = [
    { outer: 0, inner: stride },
    { outer: (nodes - 1) * stride, inner: (nodes - 2) * stride },
  ];
  for (let slab = 0; slab < numbers.length; slab += nodes * stride) {
    for (let line = slab; line < slab + stride; line++) {
      for (const [end, { outer, inner }] of places.entries()) {
        numbers[line + outer] = numbers[line + inner];
        numbers[line + inner] = rightSide(grid, index, conditions[end], line % grid.channels);
      }
    }
  }
}
