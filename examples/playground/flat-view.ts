// Which part of the plane the canvas shows.
import { lastNode, wrapAcross } from './datasets.js';
import type { Pair } from './pair.js';
import type { Projection } from './projection.js';
import { View } from './view.js';

export class FlatView extends View {
  private middle: Pair = [0, 0];

  get projection(): Projection {
    const { spacing, downward } = this.dataset;
    const perPixel: Pair = [(downward * spacing[0]) / this.pixelsPerCell, spacing[1] / this.pixelsPerCell];
    return { isGlobe: false, middle: this.middle, anchor: this.middlePixel, perPixel };
  }

  fit(): void {
    const { dataset } = this;
    const { first, values } = dataset;
    this.middle = [(first[0] + lastNode(dataset, 0)) / 2, (first[1] + lastNode(dataset, 1)) / 2];
    this.scaleToFit([values.shape[0], values.shape[1]]);
  }

  pan(pixels: Pair): void {
    const { middle, perPixel } = this.projection;
    const down = middle[0] - pixels[0] * perPixel[0];
    const across = middle[1] - pixels[1] * perPixel[1];
    // Many turns away, a GPU would have too few digits left to place a pixel.
    this.middle = [down, this.isPeriodic ? wrapAcross(this.dataset, across) : across];
  }

  zoom(factor: number, pixel: Pair): void {
    const down = pixel[0] - this.middlePixel[0];
    const across = pixel[1] - this.middlePixel[1];
    this.pan([-down, -across]);
    this.scaleTo(this.pixelsPerCell * factor);
    this.pan([down, across]);
  }
}
