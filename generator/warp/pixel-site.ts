// Where a pixel's stencil lies, from a position that counts cells. That needs no division, and in the interior no clamp.
import { add, clamp, type Expr, less, mul, named, neg, or, POINT, sub, toInt, toReal } from '../ir/expr.js';
import { AxisView, at } from '../ir/memory.js';
import { load } from '../ir/routine.js';
import { firstNodeAt } from '../stages/locate.js';
import { evenWeights, LAGRANGE } from '../stages/weights.js';
import { AXIS_ENTRY, LINE_ENTRY, PIXEL_TABLE } from './tables.js';

/** In the interior every stencil is centred within the grid. On the rim one may slide at the edge, or be outside. */
export type Zone = 'interior' | 'rim';

export const ZONES: readonly Zone[] = ['interior', 'rim'];

export const IMAGE_AXES: readonly AxisView[] = AxisView.fixed(2);

/** The indices in `io` from which the positions of some neighbouring pixels are added up. */
export interface PositionTerms {
  readonly table: Expr;
  readonly lineEntry: Expr;
  /** For each axis, the first pixel's term. */
  readonly pixelTerms: readonly Expr[];
}

export interface PixelSite {
  /** The index of the stencil's first value, in the unit that the strides were given in. */
  readonly corner: Expr;
  /** For each axis, a weight for each tap. */
  readonly weights: readonly (readonly Expr[])[];
  /** Nothing in the interior. */
  readonly isOutside: Expr | undefined;
}

interface AxisSite {
  readonly first: Expr;
  readonly earliest: Expr;
  readonly weights: readonly Expr[];
  readonly isOutside: Expr;
}

function locateAlong(index: number, { table, lineEntry, pixelTerms }: PositionTerms, k: number, zone: Zone): AxisSite {
  const axis = IMAGE_AXES[index];
  const entry = (name: keyof typeof AXIS_ENTRY): Expr =>
    axis.name(name, load(at('io', table, PIXEL_TABLE.axes + index * AXIS_ENTRY.length + AXIS_ENTRY[name])));
  const lineTerm = axis.name('lineTerm', load(at('io', lineEntry, LINE_ENTRY.terms + index)));
  const pixelTerm = axis.name('pixelTerm', load(at('io', add(pixelTerms[index], POINT))));
  const cells = axis.name('cells', add(add(lineTerm, pixelTerm), entry('constant')));

  const slides = zone === 'rim' && k > 0;
  const position = slides ? axis.name('position', clamp(cells, entry('lower'), entry('upper'))) : cells;
  const room = zone === 'rim' ? { earliest: entry('earliest'), latest: entry('latest') } : undefined;
  const first = axis.name('first', firstNodeAt(axis, position, k, LAGRANGE, room));
  return {
    first,
    earliest: entry('earliest'),
    weights: evenWeights(k, axis.name('offset', sub(position, first)), axis.stem),
    isOutside: or(less(cells, entry('least')), less(entry('greatest'), cells)),
  };
}

/** `strides` are the distances from one node to the next along each axis, as integers. */
export function pixelSite(terms: PositionTerms, strides: readonly Expr[], k: number, zone: Zone): PixelSite {
  const [x, y] = IMAGE_AXES.map((_, index) => locateAlong(index, terms, k, zone));
  const [stepX, stepY] = IMAGE_AXES.map((axis, index) => axis.name('step', toReal(strides[index])));
  const indexOf = (nodeX: Expr, nodeY: Expr): Expr => add(mul(nodeX, stepX), mul(nodeY, stepY));
  const shift = named('shift', neg(indexOf(x.earliest, y.earliest)));
  return {
    corner: named('corner', toInt(named('cornerAsReal', add(indexOf(x.first, y.first), shift)))),
    weights: [x.weights, y.weights],
    isOutside: zone === 'rim' ? named('isOutside', or(x.isOutside, y.isOutside)) : undefined,
  };
}
