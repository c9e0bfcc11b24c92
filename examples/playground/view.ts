// What the flat map and the globe share. Both count in CSS pixels.
import type { Dataset } from './datasets.js';
import type { Pair } from './pair.js';
import type { Projection } from './projection.js';

const PIXELS_PER_CELL = { least: 0.2, most: 2000 } as const;

/** The share of the canvas that the data fill at first. */
const FILLED = 0.92;

export abstract class View {
  pixelsPerCell = 1;
  isPeriodic = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    readonly dataset: Dataset,
  ) {}

  abstract get projection(): Projection;

  /** Shows all of the data. */
  abstract fit(): void;

  abstract pan(pixels: Pair): void;

  /** The place at that pixel stays where it is. */
  abstract zoom(factor: number, pixel: Pair): void;

  protected get middlePixel(): Pair {
    return [this.canvas.clientHeight / 2, this.canvas.clientWidth / 2];
  }

  protected scaleToFit([cellsDown, cellsAcross]: Pair): void {
    const { clientHeight, clientWidth } = this.canvas;
    this.scaleTo(FILLED * Math.min(clientHeight / cellsDown, clientWidth / cellsAcross));
  }

  protected scaleTo(pixelsPerCell: number): void {
    this.pixelsPerCell = Math.min(Math.max(pixelsPerCell, PIXELS_PER_CELL.least), PIXELS_PER_CELL.most);
  }
}
