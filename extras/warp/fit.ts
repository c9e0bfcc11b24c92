// Finds the rule for one coordinate of a function over a box, from its samples on the box's lattice.
import type { Extent, Ruler } from '../../runtime/for-extras.js';
import { affineRule, tidied } from './affine.js';
import { type AffineForm, valueAt } from './form.js';
import { AMPLIFICATION, type Lattice } from './lattice.js';
import { type CoordinateRule, widened } from './patch.js';
import { towardsRegion } from './region.js';

/** The share of the tolerance that the tests may use. The error between them can be larger than on them. */
const TESTED_SHARE = 1 / 3;

/** How many times its tested error a coordinate must lie beyond the range, for the error not to matter. */
const OUTSIDE_ERRORS = 8;

/** The relative error that rounding leaves in a sample, and in what is worked out from a few of them. */
const SAMPLE_ROUNDING = 16 * Number.EPSILON;

/** In the map's own unit. Whole numbers may have been cut off between pixels, as the milliseconds of a Date are. */
function roundingOfGiven(samples: Float64Array): number {
  return samples.every(Number.isInteger) ? 1 : Number.EPSILON * Math.abs(samples[0]);
}

/** The plane through the first sample and the far end of each axis. Those lie on whole pixels. */
function planeThrough(samples: Float64Array, { shape, farSamples }: Lattice): AffineForm {
  const factors = farSamples.map((far, axis) => (samples[far] - samples[0]) / Math.max(1, shape[axis] - 1));
  return { factors, constant: samples[0] };
}

/** NaN or infinite if a sample is. */
function largestMiss(plane: AffineForm, samples: Float64Array, { places }: Lattice): number {
  let miss = 0;
  for (let sample = 0; sample < samples.length; sample++) {
    miss = Math.max(miss, Math.abs(samples[sample] - valueAt(plane, places[sample])));
  }
  return miss;
}

function planeExtent({ factors, constant }: AffineForm, { shape }: Lattice): Extent {
  const extent = { low: constant, high: constant };
  for (let axis = 0; axis < shape.length; axis++) {
    const rise = factors[axis] * (shape[axis] - 1);
    if (rise < 0) extent.low += rise;
    else extent.high += rise;
  }
  return extent;
}

/** A rule, or else how many times too large the error of the lattice is. That is infinite where it says nothing. */
export type CoordinateFit = CoordinateRule | number;

/** Fits one coordinate of box after box. */
export class Fitter {
  /** On an even, periodic axis, a coordinate near the first that was met. Staying near it keeps the window small. */
  private anchor: number | undefined;

  constructor(
    private readonly ruler: Ruler,
    private readonly tolerance: number,
  ) {}

  /** The samples are as the map gave them, and are changed. */
  fit(samples: Float64Array, lattice: Lattice): CoordinateFit {
    const { ruler } = this;
    const givenRounding = roundingOfGiven(samples) / Math.abs(ruler.unit);
    ruler.measure(samples, 0, samples.length);
    this.unwrap(samples);
    const plane = planeThrough(samples, lattice);
    const miss = largestMiss(plane, samples, lattice);
    const flat = planeExtent(plane, lattice);
    const rounding = SAMPLE_ROUNDING * Math.max(-flat.low, flat.high);
    // The interpolant is the plane, and the interpolant of what the plane misses.
    const extent = widened(flat, AMPLIFICATION ** lattice.shape.length * (miss + rounding));
    if (!Number.isFinite(extent.high - extent.low)) return Infinity;
    const allowed = TESTED_SHARE * this.tolerance * ruler.finestCellIn(extent);
    if (miss <= Math.min(allowed, rounding + givenRounding + ruler.slack)) return this.planeRule(plane, lattice);

    const nodes = lattice.nodeSamples.map((sample) => samples[sample]);
    const error = lattice.errorOf(nodes, samples);
    if (error <= allowed) return this.latticeRule(nodes, extent, lattice);
    // Every coordinate beyond an end gives the same result, so one of them stands for all.
    const isFarOutside = ruler.range.turn === 0 && ruler.range.misses(widened(extent, OUTSIDE_ERRORS * error));
    return isFarOutside ? this.constantRule(samples[0], lattice) : error / allowed;
  }

  constantRule(constant: number, lattice: Lattice): CoordinateFit {
    return this.planeRule({ factors: lattice.shape.map(() => 0), constant }, lattice);
  }

  private planeRule(plane: AffineForm, { shape }: Lattice): CoordinateFit {
    const { ruler } = this;
    return affineRule(tidied(plane, shape, ruler), { start: shape.map(() => 0), shape }, ruler) ?? Infinity;
  }

  private latticeRule(nodes: readonly number[], extent: Extent, lattice: Lattice): CoordinateFit {
    const ruleWith = (shift: number): CoordinateRule => {
      const shifted = nodes.map((node) => node + shift);
      return {
        extent: { low: extent.low + shift, high: extent.high + shift },
        expansion: lattice.expansion,
        load: (io, at) => lattice.toPixels.load(shifted, io, at),
      };
    };
    return towardsRegion(this.ruler, extent, ruleWith) ?? Infinity;
  }

  /** Takes whole turns off, so that the coordinates do not jump at the date line. */
  private unwrap(samples: Float64Array): void {
    const { axis, range } = this.ruler;
    const { turn } = range;
    if (turn === 0 || !Number.isFinite(samples[0])) return;
    if (axis.isEven && axis.mode === 'periodic') this.anchor ??= samples[0] % turn;
    let near = this.anchor ?? samples[0];
    for (let index = 0; index < samples.length; index++) {
      samples[index] -= turn * Math.round((samples[index] - near) / turn);
      near = samples[0];
    }
  }
}
