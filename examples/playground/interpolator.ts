// Makes the interpolator that the settings describe.
import { type Interpolator, interp2d, monotone, smooth, spline } from 'fast-interp';
import type { Settings } from './choices.js';
import { type Dataset, lastNode, periodOf } from './datasets.js';

const METHODS = { default: undefined, smooth, spline, monotone };

export function createInterpolator(dataset: Dataset, settings: Settings): Interpolator<2> {
  const { values, first, spacing } = dataset;
  const { method, k, extrapolate, backend, periodic } = settings;
  // A periodic axis ends where its first node comes round again.
  const endAcross = periodic ? first[1] + periodOf(dataset) : lastNode(dataset, 1);
  return interp2d(first, [lastNode(dataset, 0), endAcross], spacing, values, {
    k,
    method: METHODS[method],
    periodic: [false, periodic],
    extrapolate,
    outside: Number.NaN,
    backend: backend === 'gpu' ? 'auto' : backend,
  });
}
