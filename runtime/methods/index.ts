import type { MethodDefinition } from '../grid/method.js';
import type { Method } from '../types/public.js';
import { prepareMonotone } from './monotone.js';
import { prepareSmooth } from './smooth.js';
import { prepareSpline } from './spline/prepare.js';

// Plain literals, which a bundler can drop when they are not used.
const SMOOTH: MethodDefinition = { kind: 'method', name: 'smooth', takesShortAxes: false, prepare: prepareSmooth };
const SPLINE: MethodDefinition = { kind: 'method', name: 'spline', takesShortAxes: true, prepare: prepareSpline };
const MONOTONE: MethodDefinition = { kind: 'method', name: 'monotone', takesShortAxes: true, prepare: prepareMonotone };

/** Continuous slopes, at order k up to the boundary. At k=3 inside an even axis it is the Catmull-Rom cubic. */
export const smooth: Method = SMOOTH;

/** scipy's interpolating spline, with k - 1 continuous derivatives. It fits a snapshot of the values. */
export const spline: Method = SPLINE;

/** A cubic that stays between the corners of its cell: scipy's pchip. */
export const monotone: Method = MONOTONE;
