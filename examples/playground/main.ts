// Connects the controls to an interpolator and the canvas.
import { type InterpOptions, type Interpolator, interp2d, monotone, smooth, spline } from 'fast-interp';
import { loadDatasets } from './datasets.js';
import { GpuPainter } from './gpu.js';
import { paint } from './paint.js';
import { kernelSource } from './source.js';
import { listenForGestures, View } from './view.js';

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [canvas, form] = [element<HTMLCanvasElement>('map'), element<HTMLFormElement>('controls')];
const control = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;

function show(id: string, text: string): void {
  element(id).textContent = text;
}

addEventListener('error', ({ message }) => show('value', message));
addEventListener('unhandledrejection', ({ reason }) => show('value', String(reason)));

const datasets = await loadDatasets();
const view = new View(canvas, datasets[control('data').value]);
let f: Interpolator<2>;
let pointer: PointerEvent | undefined;
let gpu: GpuPainter | undefined;

const usesGpu = (): boolean => control('backend').value === 'gpu';

/** In pixels a millisecond. */
const TURNING_SPEED = 0.05;

function showValue(): void {
  const place = view.placeAt(pointer?.offsetY ?? canvas.clientHeight / 2, pointer?.offsetX ?? canvas.clientWidth / 2);
  if (!place) {
    show('value', 'Beside the globe');
    return;
  }
  const height = f(...place);
  const text = Number.isNaN(height) ? 'Outside the grid' : `${height.toFixed(3)} m`;
  show('value', `${text} at ${view.dataset.place(...place)}`);
}

function draw(): void {
  if (usesGpu()) {
    gpu?.paint(canvas, view);
    show('speed', 'not measured on a GPU');
  } else show('speed', `${(paint(canvas, view, f) / 1e6).toFixed(1)} million points a second`);
  show('scale', `${Number(view.pixelsPerCell.toPrecision(3))} pixels to a cell`);
}

/** Changes that come before the next frame are drawn together. */
function redraw(): void {
  showValue();
  if (canvas.ariaBusy === 'true') return;
  canvas.ariaBusy = 'true';
  const asked = performance.now();
  requestAnimationFrame(() => {
    canvas.ariaBusy = 'false';
    draw();
    if (control('shape').value !== 'turning') return;
    view.pan(0, TURNING_SPEED * Math.min(performance.now() - asked, 500));
    redraw();
  });
}

async function rebuild(): Promise<void> {
  const { values, first, spacing, credit } = view.dataset;
  const periodic = [false, control('periodic').checked];
  const backend = (usesGpu() ? 'auto' : control('backend').value) as InterpOptions['backend'];
  const ends = first.map((start, axis) => start + spacing[axis] * (values.shape[axis] - (periodic[axis] ? 0 : 1)));
  const method = [smooth, spline, monotone].find(({ name }) => name === control('method').value);
  for (const option of form.querySelectorAll<HTMLOptionElement>('[name=k] option')) {
    option.disabled = method === monotone && Number(option.value) > 3;
    if (option.disabled && option.selected) control('k').value = '3';
  }
  const [k, extrapolate] = ['k', 'extrapolate'].map((name) => Number(control(name).value));
  const built = interp2d(first, ends, spacing, values, {
    k,
    method,
    periodic,
    extrapolate,
    backend,
    outside: Number.NaN,
  });
  f = built;
  show('kernel', f.kernel.name);
  show('credit', credit);
  redraw();
  if (usesGpu()) {
    gpu ??= new GpuPainter();
    show('source', gpu.load(f, view.dataset));
    return;
  }
  const source = await kernelSource(f.kernel.name, method, k);
  if (f === built) show('source', source);
}

function chooseDataset(): void {
  view.dataset = datasets[control('data').value];
  control('periodic').checked = view.dataset.isPeriodic;
  if (!view.dataset.isPeriodic) control('shape').value = 'flat';
  view.isGlobe = control('shape').value !== 'flat';
  view.fit();
}

/** Only the geoid covers a globe. */
function chooseShape(): void {
  if (view.isGlobe === (control('shape').value !== 'flat')) return;
  if (!view.isGlobe) control('data').value = 'geoid';
  chooseDataset();
}

control('data').addEventListener('change', chooseDataset);
control('shape').addEventListener('change', chooseShape);
form.addEventListener('change', rebuild);
for (const [id, change] of Object.entries({
  'zoom-in': () => view.zoom(2),
  'zoom-out': () => view.zoom(0.5),
  reset: () => view.fit(),
})) {
  element(id).addEventListener('click', () => {
    change();
    redraw();
  });
}
for (const type of ['pointerdown', 'pointermove'] as const) {
  canvas.addEventListener(type, (event) => {
    pointer = event;
    showValue();
  });
}
listenForGestures(canvas, view, redraw);

chooseDataset();
rebuild();
new ResizeObserver(redraw).observe(canvas);
