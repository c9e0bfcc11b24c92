import { PARABOLA } from '../grid/axis.js';
import type { MethodDefinition } from '../grid/method.js';
import type { Method } from '../types/public.js';
import { prepareMonotone } from './monotone.js';
import { prepareSmooth } from './smooth.js';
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

const SPLINE: MethodDefinition = {
  kind: 'method',
  name: 'spline',
  isFitted: true,
  hasEndConditions: false,
  isWeightedSum: true,
  weighsByCell: false,
  shortOrders: [1, PARABOLA],
  prepare: (grid) => prepareSpline(grid, SPLINE),
};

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
export const spline: Method = SPLINE;

/** A cubic that stays between the corners of its cell: scipy's pchip. */
export const monotone: Method = MONOTONE;
