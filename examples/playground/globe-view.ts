// Which side of the globe the canvas shows. North stays at the top.
import { middleThatShows, RADIANS, seenAt, wrapLongitude } from './globe.js';
import type { Pair } from './pair.js';
import { type Projection, placeAt } from './projection.js';
import { View } from './view.js';

/** At a pole the parallels have no length, so a sideways drag counts them as having at least this radius in pixels. */
const LEAST_PARALLEL = 200;

/** Farther out than this many radii, a small zoom would need a large turn. */
const RIM = 0.9;

export class GlobeView extends View {
  private middle: Pair = [0, 0];
  /** The pixels from the canvas's middle to the globe's. */
  private shift: Pair = [0, 0];

  get projection(): Projection {
    const { middle, middlePixel, shift, radius } = this;
    const anchor: Pair = [middlePixel[0] + shift[0], middlePixel[1] + shift[1]];
    return { isGlobe: true, middle, anchor, perPixel: [-1 / radius, 1 / radius] };
  }

  fit(): void {
    const diameter = this.dataset.values.shape[1] / Math.PI;
    this.middle = [0, 0];
    this.shift = [0, 0];
    this.scaleToFit([diameter, diameter]);
  }

  pan(pixels: Pair): void {
    const { middlePixel, shift } = this;
    // A turn that suits the globe's middle would move a place far from there in another direction.
    const showsMiddle = shift.every((own, axis) => Math.abs(own) <= middlePixel[axis]);
    const place = showsMiddle ? null : placeAt(this.projection, middlePixel);
    if (place) this.bring(place, [middlePixel[0] + pixels[0], middlePixel[1] + pixels[1]]);
    else this.turn(pixels);
  }

  zoom(factor: number, pixel: Pair): void {
    const place = placeAt(this.projection, pixel);
    this.scaleTo(this.pixelsPerCell * factor);
    // Zooming out brings a shifted globe back towards the middle.
    if (factor < 1) this.shift = [this.shift[0] * factor, this.shift[1] * factor];
    if (place) this.bring(place, pixel);
  }

  /** In pixels. */
  private get radius(): number {
    return (this.pixelsPerCell * this.dataset.values.shape[1]) / (2 * Math.PI);
  }

  /** Moves the place at the globe's middle by about so many pixels, but not past a pole. */
  private turn([down, across]: Pair): void {
    const { radius } = this;
    const [latitude, longitude] = this.middle;
    const parallel = Math.max(radius * Math.cos(latitude * RADIANS), Math.min(radius, LEAST_PARALLEL));
    const north = latitude + down / radius / RADIANS;
    const east = longitude - across / parallel / RADIANS;
    this.middle = [Math.min(Math.max(north, -90), 90), wrapLongitude(east)];
  }

  /** Turns the place to the pixel. Near a pole or the rim no turn may serve, so there the whole globe moves. */
  private bring(place: Pair, pixel: Pair): void {
    const { anchor, perPixel } = this.projection;
    const wanted: Pair = [(pixel[0] - anchor[0]) * perPixel[0], (pixel[1] - anchor[1]) * perPixel[1]];
    const middle = Math.hypot(...wanted) < RIM ? middleThatShows(place, wanted, this.middle) : null;
    if (middle) {
      this.middle = middle;
      return;
    }
    const seen = seenAt(place, this.middle);
    const down = (wanted[0] - seen[0]) / perPixel[0];
    const across = (wanted[1] - seen[1]) / perPixel[1];
    this.shift = [this.shift[0] + down, this.shift[1] + across];
  }
}
