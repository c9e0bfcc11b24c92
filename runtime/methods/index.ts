import { PARABOLA } from '../grid/axis.js';
import type { MethodDefinition } from '../grid/method.js';
import type { Method, SplineMethod } from '../types/public.js';
import { prepareMonotone } from './monotone.js';
import { prepareSmooth } from './smooth.js';
import { type Ends, readEnds } from './spline/ends.js';
import { prepareSpline } from './spline/prepare.js';

// Plain literals, which a bundler can drop when they are not used.
const SMOOTH: MethodDefinition = {
  kind: 'method',
  name: 'smooth',
  isFitted: false,
  hasEndConditions: false,
  isWeightedSum: true,
  weighsByCell: true,
  shortOrders: undefined,
  prepare: (grid) => prepareSmooth(grid, SMOOTH),
};

const SPLINE: MethodDefinition & SplineMethod = {
  kind: 'method',
  name: 'spline',
  isFitted: true,
  hasEndConditions: false,
  isWeightedSum: true,
  weighsByCell: false,
  shortOrders: [1, PARABOLA],
  prepare: (grid) => prepareSpline(grid, SPLINE),
  ends: (given) => {
    const ends = readEnds(given);
    if (typeof given !== 'string') return splineWithEnds(ends);
    NAMED_ENDS[given] ??= splineWithEnds(ends);
    return NAMED_ENDS[given];
  },
};

/** Each is made once, so that two interpolators can be told to have the same method. */
const NAMED_ENDS: Record<string, Method> = {};

function splineWithEnds(ends: Ends): Method {
  const { ends: _, ...notAKnot } = SPLINE;
  const method: MethodDefinition = {
    ...notAKnot,
    hasEndConditions: true,
    shortOrders: [3, 3],
    prepare: (grid) => prepareSpline(grid, method, ends),
  };
  return method;
}

const MONOTONE: MethodDefinition = {
  kind: 'method',
  name: 'monotone',
  isFitted: false,
  hasEndConditions: false,
  isWeightedSum: false,
  weighsByCell: true,
  shortOrders: [1, PARABOLA],
  prepare: (grid) => prepareMonotone(grid, MONOTONE),
};

/** Continuous slopes, at order k up to the boundary. At k=3 inside an even axis it is the Catmull-Rom cubic. */
export const smooth: Method = SMOOTH;

/** scipy's interpolating spline, with k - 1 continuous derivatives. It fits a snapshot of the values. */
export const spline: SplineMethod = SPLINE;

/** A cubic that stays between the corners of its cell: scipy's pchip. */
export const monotone: Method = MONOTONE;
