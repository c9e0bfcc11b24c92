// Locating on an even axis: from a coordinate to the stencil's first node and the offset from it.
import type { AxisMode } from '../../runtime/types/contract.js';
import {
  add,
  clamp,
  clampIndex,
  constant,
  div,
  type Expr,
  floor,
  lessOrEqual,
  mul,
  neg,
  node,
  select,
  sub,
  toReal,
} from '../ir/expr.js';
import { AxisView, COUNT } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { capitalize } from '../lists.js';
import { evenWeights } from './weights.js';

export const AXIS_MODES: readonly AxisMode[] = ['bounded', 'extrapolating', 'periodic'];

export interface Location {
  /** The stencil's first node. Always in range, whatever the coordinate. */
  readonly first: Expr;
  /** The point's distance from that node, in cells. NaN for a coordinate that has no place. */
  readonly offset: Expr;
}

export function nodeCount(axis: AxisView): Expr {
  return axis.name('nodeCount', toReal(axis.field('nodes')));
}

export function lastNode(axis: AxisView): Expr {
  return axis.name('lastNode', sub(nodeCount(axis), 1));
}

/** Subtracting whole turns in floating point would lose a far coordinate's place within its turn. */
export function nearbyCoordinate(axis: AxisView): Expr {
  const coordinate = axis.name('given', load(axis.coordinate));
  return node({ op: 'reduceFar' }, 'real', coordinate, axis.field('period'), axis.field('far'));
}

/** A node's index after whole turns are taken off. The added half keeps rounding away from the boundary. */
export function wrapNode(axis: AxisView, index: Expr): Expr {
  const turnsPerNode = axis.name('turnsPerNode', div(1, nodeCount(axis)));
  const turns = axis.name('turns', floor(mul(add(index, 0.5), turnsPerNode)));
  return clampIndex(sub(index, mul(turns, nodeCount(axis))), lastNode(axis));
}

/** The cell's own node, or the next one from the tie onwards. */
export function nearestNode(axis: AxisView, cell: Expr, fraction: Expr): Expr {
  return add(cell, select(lessOrEqual(axis.field('tie'), fraction), 1, 0));
}

function position(axis: AxisView, mode: AxisMode): Expr {
  const coordinate = mode === 'periodic' ? nearbyCoordinate(axis) : load(axis.coordinate);
  // A true division, as a product with the reciprocal would miss nodes that this hits exactly.
  const cells = div(sub(coordinate, axis.field('origin')), axis.field('spacing'));
  if (mode === 'periodic') return cells;
  const [lower, upper] =
    mode === 'bounded'
      ? [axis.field('inset'), sub(lastNode(axis), axis.field('inset'))]
      : [axis.name('lower', neg(axis.field('overhang'))), add(lastNode(axis), axis.field('overhang'))];
  return clamp(axis.name('cells', cells), lower, axis.name('upper', upper));
}

export function locate(axis: AxisView, mode: AxisMode, k: number): Location {
  const place = axis.name('position', position(axis, mode));
  const cell = floor(place);
  const centred = axis.name(
    'centred',
    k === 0 ? nearestNode(axis, cell, sub(place, cell)) : k === 1 ? cell : sub(cell, (k - 1) / 2),
  );
  // At an edge the stencil slides inward, which evaluates the polynomial through the last k + 1 nodes.
  const lastFirst = axis.name('lastFirst', sub(nodeCount(axis), constant(k + 1)));
  const first = axis.name('first', mode === 'periodic' ? wrapNode(axis, centred) : clampIndex(centred, lastFirst));
  return { first, offset: axis.name('offset', sub(place, mode === 'periodic' ? centred : first)) };
}

/** A node's place in `values`, along this axis alone. */
export function valueOffset(axis: AxisView, index: Expr): Expr {
  return mul(index, axis.name('valuesPerNode', toReal(axis.field('stride'))));
}

export function locateName(mode: AxisMode, k: number): string {
  return `locate${capitalize(mode)}K${k}`;
}

export function locateStage(mode: AxisMode, k: number): Routine {
  const doc = `Finds each point's stencil on an even, ${mode} axis, and its weights for k=${k}.`;
  return routine(locateName(mode, k), doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const { first, offset } = locate(axis, mode, k);
    code.eachPoint(COUNT, () => {
      code.store(axis.row('offset'), valueOffset(axis, first));
      code.store(axis.row('position'), offset);
      for (const [tap, weight] of evenWeights(k, offset).entries()) code.store(axis.row('weights', tap), weight);
    });
  });
}
