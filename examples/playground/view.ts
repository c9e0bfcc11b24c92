// Which part of the plane the canvas shows, and the gestures that change that.
import type { WarpFunction, WarpMatrix } from 'fast-interp/warp';
import type { Dataset } from './datasets.js';
import { onGlobe } from './globe.js';

const PIXELS_PER_CELL = { least: 0.2, most: 2000 } as const;
const KEY_PIXELS = 40;

export class View {
  pixelsPerCell = 1;
  /** A globe has the scale of the flat map at its middle, so the same gestures turn it. */
  isGlobe = false;
  /** The cell at the middle of the canvas, down and across the screen. */
  private centre = [0, 0];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    public dataset: Dataset,
  ) {}

  fit(): void {
    const [rows, columns] = Array.from(this.dataset.values.shape);
    this.centre = [(this.dataset.downward * (rows - 1)) / 2, (columns - 1) / 2];
    const [down, across] = this.isGlobe ? Array(2).fill(columns / Math.PI) : [rows, columns];
    this.pixelsPerCell = 0.92 * Math.min(this.canvas.clientHeight / down, this.canvas.clientWidth / across);
  }

  /** The coordinates at the middle of the canvas. */
  get middle(): number[] {
    return [this.coordinate(0, this.canvas.clientHeight / 2), this.coordinate(1, this.canvas.clientWidth / 2)];
  }

  /** That of a globe, in pixels. */
  get radius(): number {
    return (this.pixelsPerCell * this.dataset.values.shape[1]) / (2 * Math.PI);
  }

  /** The coordinates at a distance from the canvas's top and left. Beside a globe there are none. */
  placeAt(top: number, left: number): [number, number] | null {
    if (!this.isGlobe) return [this.coordinate(0, top), this.coordinate(1, left)];
    const [latitude, longitude] = this.middle;
    return onGlobe(-this.fromMiddle(0, top) / this.radius, this.fromMiddle(1, left) / this.radius, latitude, longitude);
  }

  /** The same for the middle of each pixel, as `warp` takes it. */
  pixelMap(): WarpMatrix | WarpFunction {
    if (!this.isGlobe) {
      const [top, left] = [0, 1].map((axis) => this.coordinate(axis, 0.5));
      return [
        [this.coordinate(0, 1.5) - top, 0, top],
        [0, this.coordinate(1, 1.5) - left, left],
      ];
    }
    // The canvas's size is slow to read, so it is read just once.
    const { radius } = this;
    const [latitude, longitude] = this.middle;
    const [top, left] = [0, 1].map((axis) => this.fromMiddle(axis, 0.5));
    return (row, column) => onGlobe(-(top + row) / radius, (left + column) / radius, latitude, longitude);
  }

  /** The grid's coordinate on an axis, at a distance in pixels from the canvas's top or left. */
  coordinate(axis: number, pixel: number): number {
    const { first, spacing, downward } = this.dataset;
    const cells = this.centre[axis] + this.fromMiddle(axis, pixel) / this.pixelsPerCell;
    return first[axis] + spacing[axis] * cells * (axis === 0 ? downward : 1);
  }

  pan(down: number, across: number): void {
    this.centre = [down, across].map((pixels, axis) => this.centre[axis] - pixels / this.pixelsPerCell);
  }

  /** The point at that pixel stays where it is. */
  zoom(factor: number, top = this.canvas.clientHeight / 2, left = this.canvas.clientWidth / 2): void {
    const [down, across] = [this.fromMiddle(0, top), this.fromMiddle(1, left)];
    this.pan(-down, -across);
    this.pixelsPerCell = Math.min(Math.max(this.pixelsPerCell * factor, PIXELS_PER_CELL.least), PIXELS_PER_CELL.most);
    this.pan(down, across);
  }

  private fromMiddle(axis: number, pixel: number): number {
    return pixel - (axis === 0 ? this.canvas.clientHeight : this.canvas.clientWidth) / 2;
  }
}

/** Dragging, pinching, the wheel and the keyboard. */
export function listenForGestures(canvas: HTMLCanvasElement, view: View, changed: () => void): void {
  const pointers = new Map<number, PointerEvent>();
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  canvas.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  canvas.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    pointers.set(event.pointerId, event);
    view.pan((event.clientY - before.clientY) / pointers.size, (event.clientX - before.clientX) / pointers.size);
    if (other) {
      const gap = ({ clientX, clientY }: PointerEvent): number =>
        Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1;
      view.zoom(gap(event) / gap(before), (event.offsetY + other.offsetY) / 2, (event.offsetX + other.offsetX) / 2);
    }
    changed();
  });
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    view.zoom(2 ** (-event.deltaY / 300), event.offsetY, event.offsetX);
    changed();
  });

  const keys: Record<string, () => void> = {
    ArrowUp: () => view.pan(KEY_PIXELS, 0),
    ArrowDown: () => view.pan(-KEY_PIXELS, 0),
    ArrowLeft: () => view.pan(0, KEY_PIXELS),
    ArrowRight: () => view.pan(0, -KEY_PIXELS),
    '+': () => view.zoom(2),
    '-': () => view.zoom(0.5),
  };
  canvas.addEventListener('keydown', (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
    changed();
  });
}
