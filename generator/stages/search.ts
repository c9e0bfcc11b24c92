// Locating on an uneven axis: a bucket gives a first guess at the cell, and bisection finishes.
import type { AxisMode } from '../../runtime/types/generated.js';
import {
  add,
  clamp,
  clampIndex,
  constant,
  div,
  type Expr,
  floor,
  lessOrEqual,
  max,
  min,
  mul,
  named,
  neg,
  select,
  sub,
  toInt,
  toReal,
} from '../ir/expr.js';
import { AxisView, at, COUNT } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { lastNode, nearbyCoordinate, nearestNode, nodeCount, valueOffset, wrapNode } from './locate.js';

function position(axis: AxisView, periodic: boolean): Expr {
  const lower = axis.field('lower');
  const upper = axis.field('upper');
  if (!periodic) return clamp(named('scaled', mul(axis.coordinate, axis.field('scale'))), lower, upper);
  const scaled = named('scaled', mul(nearbyCoordinate(axis), axis.field('scale')));
  // Far from 0, upper - lower has lost digits of the period, and each turn would add that error again.
  const turn = named('turn', mul(axis.field('period'), max(axis.field('scale'), neg(axis.field('scale')))));
  const turns = named('turns', floor(div(sub(scaled, lower), turn)));
  return clamp(named('wrapped', sub(scaled, mul(turns, turn))), lower, upper);
}

function knot(axis: AxisView, index: Expr, skip = 0): Expr {
  return load(at('tables', add(axis.field('knots'), toInt(index)), skip));
}

/** Every point takes the same number of steps, so there is no branch to mispredict and two can go together. */
function findCell(code: Builder, axis: AxisView, place: Expr, lastCell: Expr): Expr {
  const start = named('firstPosition', mul(axis.field('origin'), axis.field('scale')));
  const bucket = named(
    'bucket',
    clampIndex(floor(mul(sub(place, start), axis.field('bucketDensity'))), axis.field('lastBucket')),
  );
  const cell = code.variable('cell', load(at('tables', add(axis.field('buckets'), toInt(bucket)))));
  const jump = code.variable('jump', axis.field('firstJump'));
  code.repeat('step', axis.field('searchSteps'), () => {
    const ahead = named('ahead', min(add(cell.get(), jump.get()), lastCell));
    cell.set(select(lessOrEqual(knot(axis, ahead), place), ahead, cell.get()));
    jump.set(mul(jump.get(), 0.5));
  });
  return cell.get();
}

export function searchStage(mode: AxisMode, wanted: 'stencil' | 'nearest'): Routine {
  const periodic = mode === 'periodic';
  const nearest = wanted === 'nearest';
  const name = `search${periodic ? 'Periodic' : 'Bounded'}${nearest ? 'Nearest' : ''}`;
  const doc = `Finds each point's ${nearest ? 'nearest node' : 'stencil for k'} on an uneven, ${periodic ? 'periodic' : 'bounded or extrapolating'} axis.`;
  return routine(name, doc, nearest ? ['axis'] : ['axis', 'k'], (code, index, givenK) => {
    const axis = new AxisView(index);
    const k = named('degree', nearest ? constant(0) : toReal(givenK));
    const lastCell = periodic ? lastNode(axis) : named('lastCell', sub(nodeCount(axis), 2));
    code.eachPoint(COUNT, () => {
      const place = named('position', position(axis, periodic));
      const cell = findCell(code, axis, place, lastCell);
      const fraction = div(sub(place, knot(axis, cell)), sub(knot(axis, cell, 1), knot(axis, cell)));
      const reach = named('reach', mul(sub(k, 1), 0.5));
      const centred = named('centred', nearest ? nearestNode(axis, cell, fraction) : sub(cell, reach));
      const first = periodic
        ? centred
        : named('first', clampIndex(centred, named('lastFirst', sub(lastNode(axis), k))));
      code.store(axis.row('offset'), valueOffset(axis, periodic ? wrapNode(axis, first) : first));
      code.store(axis.row('position'), place);
      code.store(axis.row('knot'), add(first, named('firstKnot', toReal(axis.field('knots')))));
    });
  });
}
