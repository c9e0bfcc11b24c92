import type { MethodDefinition } from '../grid/method.js';
import type { Method } from '../types/public.js';
import { prepareMonotone } from './monotone.js';
import { prepareSmooth } from './smooth.js';
import { prepareSpline } from './spline/prepare.js';

// Plain literals, which a bundler can drop when they are not used.

/** Continuous slopes, at order k up to the boundary. At k=3 inside an even axis it is the Catmull-Rom cubic. */
export const smooth: Method = { kind: 'method', name: 'smooth', prepare: prepareSmooth } as MethodDefinition;

/** scipy's interpolating spline, with k - 1 continuous derivatives. It fits a snapshot of the values. */
export const spline: Method = { kind: 'method', name: 'spline', prepare: prepareSpline } as MethodDefinition;

/** A cubic that stays between the corners of its cell: scipy's pchip. */
export const monotone: Method = { kind: 'method', name: 'monotone', prepare: prepareMonotone } as MethodDefinition;
