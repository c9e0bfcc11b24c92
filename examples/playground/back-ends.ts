// Gives the processor and the GPU one face: how each paints an interpolator, and which code it shows.
import type { Interpolator } from 'fast-interp';
import type { Settings } from './choices.js';
import type { Dataset } from './datasets.js';
import { GpuPainter } from './gpu.js';
import type { Listing } from './listing.js';
import { paint } from './paint.js';
import type { Projection } from './projection.js';
import { sourceOf } from './source.js';
import { stepsOf } from './steps.js';

export interface BackEnd {
  readonly listing: Listing;
  /** Fills the canvas, and says how quickly. */
  paint(canvas: HTMLCanvasElement, projection: Projection): string;
}

const CAPTIONS = {
  auto: 'This code gives the value at the mark. The map runs the same arithmetic, as SIMD where that is quicker.',
  wasm: 'This code gives the value at the mark. The map runs the same arithmetic as WebAssembly SIMD.',
  js: 'This code gives the value at the mark, and the heights of the map.',
  gpu: 'This shader gives the heights and slopes of the map. JavaScript gives the value at the mark.',
};

function inMillions(count: number): string {
  return `${Number((count / 1e6).toPrecision(2))} million`;
}

export class BackEnds {
  /** A page may have only a few WebGL contexts, so one serves until it is lost. */
  private gpu: GpuPainter | undefined;

  constructor(private readonly onGpuLost: (error: Error) => void) {}

  prepare(f: Interpolator<2>, dataset: Dataset, settings: Settings): BackEnd {
    if (settings.backend === 'gpu') return this.prepareGpu(f, dataset);
    const steps = stepsOf(f.kernel, settings);
    return {
      listing: { names: steps.map(({ name }) => name), caption: CAPTIONS[settings.backend], source: sourceOf(steps) },
      paint: (canvas, projection) => `${inMillions(paint(canvas, projection, f, dataset))} points a second`,
    };
  }

  private prepareGpu(f: Interpolator<2>, dataset: Dataset): BackEnd {
    if (!this.gpu || this.gpu.isLost) this.gpu = new GpuPainter(this.onGpuLost);
    const { gpu } = this;
    const source = gpu.load(f, dataset);
    return {
      listing: { names: ['height', 'heightGradient'], caption: CAPTIONS.gpu, source: Promise.resolve(source) },
      paint: (canvas, projection) => `${inMillions(gpu.paint(canvas, projection))} shaded pixels a second`,
    };
  }
}
