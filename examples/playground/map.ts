// The canvas with its view, its mark and its reading.
import type { Interpolator } from 'fast-interp';
import type { BackEnd } from './back-ends.js';
import type { Settings } from './choices.js';
import type { Dataset } from './datasets.js';
import { FlatView } from './flat-view.js';
import { Frames } from './frames.js';
import { listenForGestures } from './gestures.js';
import { GlobeView } from './globe-view.js';
import { Mark } from './mark.js';
import { element, show } from './page.js';
import { magnified, placeAt } from './projection.js';
import { describeValue } from './reading.js';
import type { View } from './view.js';

export interface Scene {
  readonly f: Interpolator<2>;
  readonly dataset: Dataset;
  readonly settings: Settings;
  readonly backEnd: BackEnd;
}

const TURNING_PIXELS_PER_MILLISECOND = 0.05;

/** A hidden tab gets no frames, and the globe should not leap when it is shown again. */
const LONGEST_TURN_MILLISECONDS = 500;

export class MapPane {
  private readonly canvas = element<HTMLCanvasElement>('map');
  private readonly mark = new Mark(this.canvas, element('mark'), () => this.read());
  private readonly frames = new Frames(this.canvas, (pixelRatio) => this.draw(pixelRatio));
  private scene: Scene | undefined;
  private view: View | undefined;
  private lastFrame = 0;

  constructor(private readonly onFailure: (error: unknown) => void) {
    listenForGestures(this.canvas, {
      pan: (pixels) => this.move((view) => view.pan(pixels)),
      zoom: (factor, pixel = this.mark.pixel) => this.move((view) => view.zoom(factor, pixel)),
    });
    element('reset').addEventListener('click', () => this.move((view) => this.fit(view)));
  }

  /** The view stays as it is, unless the data or the shape differ. */
  present(scene: Scene): void {
    const { dataset, settings } = scene;
    const Kind = settings.shape === 'flat' ? FlatView : GlobeView;
    if (!(this.view instanceof Kind) || this.view.dataset !== dataset) {
      this.view = new Kind(this.canvas, dataset);
      this.fit(this.view);
    }
    this.view.isPeriodic = settings.periodic;
    this.scene = scene;
    this.lastFrame = performance.now();
    this.read();
    this.frames.request();
  }

  /** Leaves nothing that could be taken for the result of the present settings. */
  clear(): void {
    const { canvas } = this;
    this.scene = undefined;
    canvas.getContext('2d')?.clearRect(0, 0, canvas.width, canvas.height);
    this.mark.hide();
    for (const id of ['value', 'speed', 'scale']) show(id, '');
  }

  private fit(view: View): void {
    view.fit();
    this.mark.restAtMiddle();
  }

  private move(change: (view: View) => void): void {
    if (!this.scene || !this.view) return;
    change(this.view);
    this.read();
    this.frames.requestMoving();
  }

  private read(): void {
    const { scene, view, mark } = this;
    if (!scene || !view) return;
    mark.show();
    show('value', describeValue(scene.f, scene.dataset, placeAt(view.projection, mark.pixel)));
    show('scale', `${Number(view.pixelsPerCell.toPrecision(3))} pixels to a cell`);
  }

  private draw(pixelRatio: number): void {
    const { scene, view, canvas } = this;
    const { clientHeight, clientWidth } = canvas;
    if (!scene || !view || clientHeight === 0 || clientWidth === 0) return;
    if (scene.settings.shape === 'turning') this.turn();
    // The canvas may have changed its size.
    this.read();
    canvas.height = Math.ceil(clientHeight * pixelRatio);
    canvas.width = Math.ceil(clientWidth * pixelRatio);
    const projection = magnified(view.projection, [canvas.height / clientHeight, canvas.width / clientWidth]);
    try {
      show('speed', scene.backEnd.paint(canvas, projection));
    } catch (error) {
      this.onFailure(error);
    }
  }

  /** This asks for the next frame too. */
  private turn(): void {
    const now = performance.now();
    const milliseconds = Math.min(now - this.lastFrame, LONGEST_TURN_MILLISECONDS);
    this.lastFrame = now;
    this.move((view) => view.pan([0, TURNING_PIXELS_PER_MILLISECOND * milliseconds]));
  }
}
