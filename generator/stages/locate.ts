// Locating on an even axis: from a coordinate to the stencil's first node and the offset from it.
import type { AxisMode } from '../../runtime/types/generated.js';
import {
  add,
  clamp,
  clampIndex,
  clampIndexFrom,
  constant,
  div,
  type Expr,
  floor,
  less,
  lessOrEqual,
  max,
  mul,
  named,
  node,
  select,
  sub,
  toReal,
  truncate,
} from '../ir/expr.js';
import { AxisView, COUNT } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { capitalize } from '../lists.js';
import { evenSite, type Family, LAGRANGE } from './weights.js';

export const AXIS_MODES: readonly AxisMode[] = ['bounded', 'extrapolating', 'periodic'];

/** The modes that differ in their code. */
export const AXIS_KINDS: readonly AxisMode[] = ['bounded', 'periodic'];

export interface Location {
  /** The stencil's first node. Always in range, whatever the coordinate. */
  readonly first: Expr;
  /** The point's distance from that node, in cells. NaN for a coordinate that has no place. */
  readonly offset: Expr;
}

export function nodeCount(axis: AxisView): Expr {
  return axis.name('nodeCount', toReal(axis.field('nodes')));
}

/** As an integer. */
export function lastNodeIndex(axis: AxisView): Expr {
  return axis.name('lastNode', sub(axis.field('nodes'), 1));
}

export function lastNode(axis: AxisView): Expr {
  return axis.name('lastNodeAsReal', toReal(lastNodeIndex(axis)));
}

/** Subtracting whole turns in floating point would lose a far coordinate's place within its turn. */
export function nearbyCoordinate(axis: AxisView): Expr {
  return axis.name(
    'nearby',
    node({ op: 'reduceFar' }, 'real', axis.coordinate, axis.field('period'), axis.field('far')),
  );
}

/** A node's index after whole turns are taken off. The added half keeps rounding away from the boundary. */
export function wrapNode(axis: AxisView, index: Expr): Expr {
  const turns = axis.name('turns', floor(mul(add(index, 0.5), axis.field('turnsPerNode'))));
  return truncate(clampIndex(axis.name('wrapped', sub(index, mul(turns, nodeCount(axis)))), lastNode(axis)));
}

/** The cell's own node, or the next one from the tie onwards. */
export function nearestNode(axis: AxisView, cell: Expr, fraction: Expr): Expr {
  return add(cell, select(lessOrEqual(axis.field('tie'), fraction), 1, 0));
}

/** A true division, as a product with the reciprocal would miss nodes that this hits exactly. */
export function cellsFrom(axis: AxisView, coordinate: Expr, origin: Expr): Expr {
  return div(sub(coordinate, origin), axis.field('spacing'));
}

function position(axis: AxisView, mode: AxisMode, k: number): Expr {
  const coordinate = mode === 'periodic' ? nearbyCoordinate(axis) : axis.coordinate;
  const cells = cellsFrom(axis, coordinate, axis.field('origin'));
  if (mode === 'periodic') return cells;
  // An extrapolating axis differs from a bounded one only in these limits, which do not move the nearest node.
  const [lower, upper] = k === 0 ? [0, lastNode(axis)] : [axis.field('lower'), axis.field('upper')];
  return clamp(axis.name('cells', cells), lower, upper);
}

/** The nodes at which a stencil may begin. At an edge it slides inward, which gives the polynomial of the last nodes. */
export interface StencilRoom {
  /** Without it, the position is 0 or more at k=0, and the stencil may begin at node 0. */
  readonly earliest?: Expr;
  readonly latest: Expr;
}

/** The first node of the stencil for a position on an even axis. NaN becomes the earliest node, if there is one. */
export function firstNodeAt(axis: AxisView, place: Expr, k: number, family: Family, room?: StencilRoom): Expr {
  const lead = family.countsFromCell ? 0 : (k - 1) / 2;
  const centredOn = (cell: Expr): Expr => (k === 0 ? nearestNode(axis, cell, sub(place, cell)) : sub(cell, lead));
  if (!room || room.earliest) {
    const centred = axis.name('centred', centredOn(axis.name('cell', floor(place))));
    return room?.earliest ? clampIndexFrom(centred, room.earliest, room.latest) : centred;
  }
  // From 0 on, truncating rounds down, and is quicker.
  if (k === 0) return centredOn(axis.name('cell', truncate(max(0, place))));
  return truncate(clampIndex(lead > 0 ? axis.name('centred', centredOn(place)) : place, room.latest));
}

/** The last node at which a stencil fits the axis. */
export function lastFirstNode(axis: AxisView, k: number): Expr {
  return axis.name('lastFirst', sub(nodeCount(axis), constant(k + 1)));
}

function locatePeriodic(axis: AxisView, place: Expr, k: number, family: Family): Location {
  const centred = firstNodeAt(axis, place, k, family);
  return { first: axis.name('first', wrapNode(axis, centred)), offset: axis.name('offset', sub(place, centred)) };
}

function locateBounded(axis: AxisView, place: Expr, k: number, family: Family): Location {
  const first = axis.name('first', firstNodeAt(axis, place, k, family, { latest: lastFirstNode(axis, k) }));
  // The one weight of k=0 needs the offset only to see whether it is NaN.
  return { first, offset: k === 0 ? place : axis.name('offset', sub(place, first)) };
}

export function locate(axis: AxisView, mode: AxisMode, k: number, family: Family): Location & { weights: Expr[] } {
  const place = axis.name('position', position(axis, mode, k));
  const { first, offset } = (mode === 'periodic' ? locatePeriodic : locateBounded)(axis, place, k, family);
  return { first, offset, weights: family.weights(k, evenSite(axis, k, offset), 0) };
}

/** A node's place in `values`, along this axis alone. */
export function valueOffset(axis: AxisView, index: Expr): Expr {
  return mul(index, axis.name('valuesPerNode', toReal(axis.field('stride'))));
}

/** The place in `values` that lies some nodes on from a located stencil's first. */
export function offsetAhead(axis: AxisView, nodes: Expr, { wraps }: { wraps: boolean }): Expr {
  const stride = axis.field('stride');
  const ahead = named('ahead', add(load(axis.row('offset')), named('distance', toReal(mul(nodes, stride)))));
  const extent = named('extent', toReal(mul(axis.field('nodes'), stride)));
  return wraps ? select(less(ahead, extent), ahead, sub(ahead, extent)) : ahead;
}

export function locateName(mode: AxisMode, k: number, family = LAGRANGE): string {
  return `locate${mode === 'periodic' ? 'Periodic' : 'Clamped'}K${k}${capitalize(family.name)}`;
}

/** Leaves each point's stencil and weights in the axis's rows. */
export function storeLocation(code: Builder, axis: AxisView, { first, offset }: Location, weights: Expr[]): void {
  code.eachPoint(COUNT, () => {
    code.store(axis.row('offset'), valueOffset(axis, first));
    code.store(axis.row('position'), offset);
    for (const [tap, weight] of weights.entries()) code.store(axis.row('weights', tap), weight);
  });
}

export function locateStage(mode: AxisMode, k: number, family: Family): Routine {
  const doc = `Finds each point's stencil on an even, ${mode === 'periodic' ? mode : 'bounded or extrapolating'} axis, and its weights for k=${k}.`;
  return routine(locateName(mode, k, family), doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const location = locate(axis, mode, k, family);
    storeLocation(code, axis, location, location.weights);
  });
}

export function rotateStage(): Routine {
  const doc = 'Moves a located stencil on by `rotation`, round the end of an axis that is stored in two runs.';
  return routine('rotate', doc, ['axis'], (code, index) => {
    const axis = new AxisView(index);
    const rotated = offsetAhead(axis, axis.field('rotation'), { wraps: true });
    code.eachPoint(COUNT, () => code.store(axis.row('offset'), rotated));
  });
}
