import type { GeneratedMethod } from './method.js';
import { MONOTONE } from './monotone/index.js';
import { SMOOTH } from './smooth.js';
import { SPLINE } from './spline/index.js';

export const METHODS: readonly GeneratedMethod[] = [SMOOTH, SPLINE, MONOTONE];
