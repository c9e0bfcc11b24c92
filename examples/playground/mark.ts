// The ring at the pixel whose value is read. It follows a mouse, and otherwise rests where the map was last pressed.
import { pixelOf } from './gestures.js';
import type { Pair } from './pair.js';

const MIDDLE: Pair = [0.5, 0.5];

export class Mark {
  /** These are shares of the canvas's height and width, so that the mark stays on a canvas that shrinks. */
  private resting = MIDDLE;
  private hovering: Pair | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly ring: HTMLElement,
    moved: () => void,
  ) {
    const follow = (event: PointerEvent): void => {
      if (!event.isPrimary) return;
      this.hovering = this.shareAt(event);
      if (event.buttons !== 0) this.resting = this.hovering;
      moved();
    };
    canvas.addEventListener('pointerdown', follow);
    canvas.addEventListener('pointermove', follow);
    canvas.addEventListener('pointerleave', () => {
      this.hovering = undefined;
      moved();
    });
  }

  get pixel(): Pair {
    const [down, across] = this.hovering ?? this.resting;
    return [down * this.canvas.clientHeight, across * this.canvas.clientWidth];
  }

  restAtMiddle(): void {
    this.resting = MIDDLE;
  }

  show(): void {
    const [top, left] = this.pixel;
    this.ring.style.top = `${top}px`;
    this.ring.style.left = `${left}px`;
    this.ring.hidden = false;
  }

  hide(): void {
    this.ring.hidden = true;
  }

  /** A drag may leave the canvas, but the mark stays on it. */
  private shareAt(event: PointerEvent): Pair {
    const [top, left] = pixelOf(this.canvas, event);
    const within = (share: number): number => Math.min(Math.max(share, 0), 1);
    return [within(top / this.canvas.clientHeight), within(left / this.canvas.clientWidth)];
  }
}
