// Samples a function over one box, and says what that shows.
import type { Box, CellView } from '../../runtime/for-extras.js';
import { eachPlace, pixelsOf } from './boxes.js';
import { Fitter } from './fit.js';
import { type Lattice, latticeOf } from './lattice.js';
import type { CoordinateRule, PixelMap } from './patch.js';

export type Finding =
  | { readonly kind: 'patch'; readonly rules: readonly CoordinateRule[] }
  /** No pixel has a place. */
  | { readonly kind: 'blank' }
  /** Some pixels have a place, and some have none. */
  | { readonly kind: 'edge' }
  /** `excess` is how many times too large the lattice's error is. */
  | { readonly kind: 'misfit'; readonly excess: number };

/** Room for one box's samples: a column for each coordinate. */
interface SampleColumns {
  readonly all: Float64Array;
  readonly columns: readonly Float64Array[];
}

/** Whether the place at `index` has a NaN in any of the columns, which are `pitch` long. */
function isPlaceless(columns: Float64Array, index: number, pitch: number): boolean {
  for (let at = index; at < columns.length; at += pitch) if (Number.isNaN(columns[at])) return true;
  return false;
}

export class Probe {
  /** Whether any sample has had no place. */
  hasMetEdge = false;
  private readonly fitters: readonly Fitter[];
  /** By the number of samples. */
  private readonly buffers = new Map<number, SampleColumns>();

  constructor(
    private readonly mapPixel: PixelMap,
    private readonly view: CellView,
    tolerance: number,
  ) {
    this.fitters = view.rulers.map((ruler) => new Fitter(ruler, tolerance));
  }

  examine(box: Box): Finding {
    const lattice = latticeOf(box.shape);
    const { all, columns } = this.bufferFor(lattice.sampleCount);
    const placeless = this.sample(box, lattice, all);
    if (placeless === 0) return this.fit(lattice, columns);
    this.hasMetEdge = true;
    const isBlank = placeless === lattice.sampleCount && this.borderIsAll('placeless', box);
    return { kind: isBlank ? 'blank' : 'edge' };
  }

  borderIsAll(kind: 'placed' | 'placeless', box: Box): boolean {
    const lattice = latticeOf(box.shape);
    const pixels = pixelsOf(box);
    const coordinates = new Float64Array(this.fitters.length);
    let isAll = true;
    for (const [axis, own] of pixels.entries()) {
      // Along an axis of few pixels, every pixel has been sampled.
      if (lattice.axes[axis].samples.length === own.length) continue;
      const faces = pixels.map((others, index) => (index === axis ? [own[0], own[own.length - 1]] : others));
      eachPlace(faces, (pixel) => {
        if (!isAll) return;
        this.mapPixel(pixel, coordinates, 0, 1);
        isAll = isPlaceless(coordinates, 0, 1) === (kind === 'placeless');
      });
    }
    return isAll;
  }

  private bufferFor(count: number): SampleColumns {
    const known = this.buffers.get(count);
    if (known) return known;
    const all = new Float64Array(this.fitters.length * count);
    const buffer = { all, columns: this.fitters.map((_, axis) => all.subarray(axis * count, (axis + 1) * count)) };
    this.buffers.set(count, buffer);
    return buffer;
  }

  /** Takes the box's samples, and says how many of them have no place. */
  private sample({ start }: Box, { places, sampleCount }: Lattice, samples: Float64Array): number {
    const place = [...start];
    let placeless = 0;
    for (let index = 0; index < sampleCount; index++) {
      for (let axis = 0; axis < start.length; axis++) place[axis] = start[axis] + places[index][axis];
      this.mapPixel(place, samples, index, sampleCount);
      if (isPlaceless(samples, index, sampleCount)) placeless++;
    }
    return placeless;
  }

  private fit(lattice: Lattice, columns: readonly Float64Array[]): Finding {
    const { rulers, outside = 'clamp' } = this.view;
    const found = this.fitters.map((fitter, axis) => {
      const fit = fitter.fit(columns[axis], lattice);
      // Under a clamp, `f` jumps from end to end on the far side of a region. The pixels there get their exact places.
      return typeof fit === 'object' && fit.turnsEach && rulers[axis].axis.outside === 'clamp' ? Infinity : fit;
    });
    const isOutside = found.some((fit, axis) => typeof fit === 'object' && rulers[axis].range.misses(fit.extent));
    // Outside the range, the other coordinates matter only under a clamp, and where the axes give different results.
    const needsAll = !isOutside || outside === 'clamp';
    const fits = found.map((fit, axis) =>
      needsAll || typeof fit === 'object' ? fit : this.fitters[axis].constantRule(0, lattice),
    );
    if (fits.every((fit) => typeof fit === 'object')) return { kind: 'patch', rules: fits };
    return { kind: 'misfit', excess: Math.max(...fits.filter((fit) => typeof fit === 'number')) };
  }
}
