// A map that is given as a function. Each box is sampled on a lattice, and halved until that is accurate enough.
import { type Box, type Grid, type Pausable, product } from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf, subdivide } from './boxes.js';
import type { CellView } from './cells.js';
import { Fitter } from './fit.js';
import { countSamples, Lattice } from './lattice.js';
import { type CoordinateRule, type Division, missesRange, type Patch, type PixelMap } from './patch.js';
import { pixelMapOf } from './pixel-map.js';
import type { WarpFunction } from './types.js';

/** A box is mapped pixel by pixel if it has at most this many pixels for each sample, as a fit would cost as much. */
const LEAST_PIXELS_PER_SAMPLE = 6;

/** Whether the place at `index` has a NaN in any of the columns, which are `pitch` long. */
function isPlaceless(columns: Float64Array, index: number, pitch: number): boolean {
  for (let at = index; at < columns.length; at += pitch) if (Number.isNaN(columns[at])) return true;
  return false;
}

/** A lattice, with room for one box's samples: a column for each coordinate. */
interface Sampling {
  readonly lattice: Lattice;
  readonly samples: Float64Array;
  readonly columns: readonly Float64Array[];
}

class Refinement {
  readonly patches: Patch[] = [];
  readonly listed: Box[] = [];
  readonly blank: Box[] = [];
  /** Whether any pixel or sample has had no place. */
  hasEdge = false;
  private readonly grid: Grid;
  private readonly fitters: readonly Fitter[];
  /** By the shape of the box. */
  private readonly samplings = new Map<string, Sampling>();

  constructor(
    private readonly mapPixel: PixelMap,
    { query, rulers }: CellView,
    tolerance: number,
  ) {
    this.grid = query.grid;
    this.fitters = rulers.map((ruler, axis) => new Fitter(query.grid.axes[axis], ruler, tolerance));
  }

  *divide(box: Box): Pausable {
    if (isTooSmall(box)) {
      this.listed.push(box);
      return;
    }
    const sampling = this.samplingFor(box);
    const placeless = this.sample(box, sampling);
    yield;
    if (placeless === sampling.lattice.sampleCount && this.borderIsAll('placeless', box)) {
      this.blank.push(box);
      return;
    }
    const rules = placeless === 0 ? this.fit(sampling) : undefined;
    if (rules) this.patches.push({ box, rules });
    else yield* this.halve(box);
  }

  /** An edge, such as a globe's, may reach into a box between two samples. It must then cross the box's border. */
  *recheckBorders(): Pausable {
    const unchecked = this.patches.splice(0);
    const sound: Patch[] = [];
    for (const patch of unchecked) {
      if (this.borderIsAll('placed', patch.box)) sound.push(patch);
      else yield* this.halve(patch.box);
      unchecked.push(...this.patches.splice(0));
      yield;
    }
    for (const patch of sound) this.patches.push(patch);
  }

  /** If all the parts are listed, the box is listed in their place, as its longer lines are quicker to copy. */
  private *halve(box: Box): Pausable {
    const parts = subdivide(box);
    const before = this.listed.length;
    for (const part of parts) yield* this.divide(part);
    const areAllListed = parts.every((part, index) => this.listed[before + index] === part);
    if (areAllListed) this.listed.splice(before, parts.length, box);
  }

  private samplingFor({ shape }: Box): Sampling {
    const key = shape.join();
    const known = this.samplings.get(key);
    if (known) return known;
    const lattice = new Lattice(shape);
    const count = lattice.sampleCount;
    const samples = new Float64Array(this.fitters.length * count);
    const columns = this.fitters.map((_, axis) => samples.subarray(axis * count, (axis + 1) * count));
    const sampling = { lattice, samples, columns };
    this.samplings.set(key, sampling);
    return sampling;
  }

  /** Takes the box's samples, and says how many of them have no place. */
  private sample({ start }: Box, { lattice, samples }: Sampling): number {
    const { places, sampleCount } = lattice;
    const place = [...start];
    let placeless = 0;
    for (let index = 0; index < sampleCount; index++) {
      for (let axis = 0; axis < start.length; axis++) place[axis] = start[axis] + places[index][axis];
      this.mapPixel(place, samples, index, sampleCount);
      if (isPlaceless(samples, index, sampleCount)) placeless++;
    }
    this.hasEdge ||= placeless > 0;
    return placeless;
  }

  private borderIsAll(kind: 'placed' | 'placeless', box: Box): boolean {
    const { lattice } = this.samplingFor(box);
    const pixels = pixelsOf(box);
    const coordinates = new Float64Array(this.fitters.length);
    let isAll = true;
    for (const [axis, own] of pixels.entries()) {
      // Along an axis of few pixels, every pixel has been sampled.
      if (lattice.axes[axis].taps === 1) continue;
      const faces = pixels.map((others, index) => (index === axis ? [own[0], own[own.length - 1]] : others));
      eachPlace(faces, (pixel) => {
        if (!isAll) return;
        this.mapPixel(pixel, coordinates, 0, 1);
        isAll = isPlaceless(coordinates, 0, 1) === (kind === 'placeless');
      });
    }
    return isAll;
  }

  /** A rule for each coordinate. Nothing if one that matters has none. */
  private fit({ lattice, columns }: Sampling): CoordinateRule[] | undefined {
    const { axes, settings } = this.grid;
    const found = this.fitters.map((fitter, axis) => fitter.ruleFor(columns[axis], lattice));
    const isOutside = found.some((rule, axis) => rule && missesRange(axes[axis], rule.extent));
    // Outside the range only a clamp has any use for the other coordinates.
    const needsAll = !isOutside || settings.outside === 'clamp';
    const rules = needsAll ? found : found.map((rule, axis) => rule ?? this.fitters[axis].constantRule(0, lattice));
    return rules.every((rule) => rule !== undefined) ? rules : undefined;
  }
}

function isTooSmall({ shape }: Box): boolean {
  return product(shape) <= LEAST_PIXELS_PER_SAMPLE * countSamples(shape);
}

export function* divideByFunction(
  map: WarpFunction,
  view: CellView,
  tolerance: number,
  boxes: readonly Box[],
): Pausable<Division> {
  const { rulers } = view;
  const givenAxes = rulers.map(({ axis }) => axis);
  const mapPixel = pixelMapOf(map, givenAxes);
  if (tolerance === 0) return { patches: [], listed: boxes, mapPixel, rulers, blank: [] };
  const refinement = new Refinement(mapPixel, view, tolerance);
  for (const box of boxes) yield* refinement.divide(box);
  if (refinement.hasEdge) yield* refinement.recheckBorders();
  const { patches, listed, blank } = refinement;
  return { patches, listed, mapPixel, rulers, blank };
}
