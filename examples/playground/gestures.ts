// Turns dragging, pinching, the wheel, the keyboard and the zoom buttons into pans and zooms.
import { element } from './page.js';
import type { Pair } from './pair.js';

export interface Moves {
  pan(pixels: Pair): void;
  /** Without a pixel, it zooms about the mark. */
  zoom(factor: number, pixel?: Pair): void;
}

const KEY_PIXELS = 40;
const WHEEL_PIXELS_TO_DOUBLE = 300;

/** Where the event is, from the canvas's top and left. `offsetX` would be rounded in some browsers. */
export function pixelOf(canvas: HTMLCanvasElement, event: MouseEvent): Pair {
  const { top, left } = canvas.getBoundingClientRect();
  return [event.clientY - top, event.clientX - left];
}

function distance(from: Pair, to: Pair): number {
  // Two fingers on one pixel must not give a factor of 0.
  return Math.max(1, Math.hypot(to[0] - from[0], to[1] - from[1]));
}

function listenForDrags(canvas: HTMLCanvasElement, moves: Moves): void {
  const pointers = new Map<number, Pair>();
  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(canvas, event));
  });
  canvas.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  canvas.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = pixelOf(canvas, event);
    const other = [...pointers.values()].find((pixel) => pixel !== before);
    pointers.set(event.pointerId, now);
    moves.pan([(now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size]);
    if (!other) return;
    const between: Pair = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
    moves.zoom(distance(now, other) / distance(before, other), between);
  });
}

function listenForKeys(moves: Moves): void {
  const keys: Record<string, () => void> = {
    ArrowUp: () => moves.pan([KEY_PIXELS, 0]),
    ArrowDown: () => moves.pan([-KEY_PIXELS, 0]),
    ArrowLeft: () => moves.pan([0, KEY_PIXELS]),
    ArrowRight: () => moves.pan([0, -KEY_PIXELS]),
    '+': () => moves.zoom(2),
    '=': () => moves.zoom(2),
    '-': () => moves.zoom(0.5),
  };
  document.addEventListener('keydown', (event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    // The lists and the source need the arrow keys for themselves.
    const isInList = event.target instanceof Element && event.target.matches('select, pre');
    const isTaken = isInList && event.key.startsWith('Arrow');
    if (!keys[event.key] || isShortcut || isTaken) return;
    event.preventDefault();
    keys[event.key]();
  });
}

export function listenForGestures(canvas: HTMLCanvasElement, moves: Moves): void {
  listenForDrags(canvas, moves);
  listenForKeys(moves);
  // Otherwise the list that was used last would keep the arrow keys.
  canvas.addEventListener('pointerenter', () => canvas.focus({ preventScroll: true }));
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    moves.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), pixelOf(canvas, event));
  });
  element('zoom-in').addEventListener('click', () => moves.zoom(2));
  element('zoom-out').addEventListener('click', () => moves.zoom(0.5));
}
