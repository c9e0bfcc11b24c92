// Decides when the map is drawn, and with how many pixels. The canvas is busy until its picture is final.

/** If a sharp picture takes longer than this, a moving one is drawn with a pixel for each CSS pixel. */
const SLOW_MILLISECONDS = 50;

/** How long the map must rest before it is drawn sharp again. */
const REST_MILLISECONDS = 200;

export class Frames {
  private isRequested = false;
  private isMoving = false;
  private isSlow = false;
  private sharpening: number | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly draw: (pixelRatio: number) => void,
  ) {
    new ResizeObserver(() => this.request()).observe(canvas);
    this.watchPixelRatio();
  }

  /** Changes that come before the next frame are drawn together. */
  request(): void {
    clearTimeout(this.sharpening);
    if (this.isRequested) return;
    this.isRequested = true;
    this.canvas.ariaBusy = 'true';
    requestAnimationFrame(() => this.run());
  }

  /** The same for a change that more are likely to follow, such as a step of a drag. */
  requestMoving(): void {
    this.isMoving = true;
    this.request();
  }

  private run(): void {
    const isCoarse = this.isMoving && this.isSlow && devicePixelRatio > 1;
    this.isRequested = false;
    this.isMoving = false;
    const start = performance.now();
    this.draw(isCoarse ? 1 : devicePixelRatio);
    if (!isCoarse) this.isSlow = performance.now() - start > SLOW_MILLISECONDS;

    if (this.isRequested) return;
    if (isCoarse) this.sharpening = window.setTimeout(() => this.request(), REST_MILLISECONDS);
    else this.canvas.ariaBusy = 'false';
  }

  /** A window that moves to another screen may keep its size. */
  private watchPixelRatio(): void {
    const changed = (): void => {
      this.request();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true });
  }
}
