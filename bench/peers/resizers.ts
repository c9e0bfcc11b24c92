// Libraries that resize an image: OpenCV.js and pica in WebAssembly, and sharp, which is native.
import { cv, type Pixels, sharp } from './images.js';
import { optional } from './npm.js';

export type Size = readonly [height: number, width: number];

export interface Resizing {
  readonly pixels: Pixels;
  readonly channels: 1 | 4;
  readonly from: Size;
  readonly to: Size;
  readonly k: 0 | 1 | 3;
}

/** Sets up with the filter that is most like ours, and returns a function from the typed array to a resized one. */
export type SetUpResize = (job: Resizing) => () => Pixels | Promise<Uint8Array>;

const shrinks = ({ from, to }: Resizing): boolean => to[0] < from[0];

export const resizeWithOpenCV: SetUpResize | undefined = cv && setUpOpenCV.bind(null, cv);

function setUpOpenCV(library: NonNullable<typeof cv>, job: Resizing): () => Pixels {
  const { pixels, channels, from, to, k } = job;
  const source = new library.Mat(from[0], from[1], channels > 1 ? library.CV_8UC4 : library.CV_32F);
  const target = new library.Mat();
  const enlarging = k === 1 ? library.INTER_LINEAR : library.INTER_CUBIC;
  const data = channels > 1 ? 'data' : 'data32F';
  const out = channels > 1 ? new Uint8ClampedArray(4 * to[0] * to[1]) : new Float32Array(to[0] * to[1]);
  return () => {
    source[data].set(pixels);
    library.resize(source, target, new library.Size(to[1], to[0]), 0, 0, shrinks(job) ? library.INTER_AREA : enlarging);
    out.set(target[data]);
    return out;
  };
}

const pica = optional<typeof import('pica').default>('pica')?.({ features: ['js', 'wasm'] });

export const resizeWithPica: SetUpResize | undefined =
  pica &&
  (({ pixels, from: [height, width], to: [toHeight, toWidth], k }) => {
    const filter = ({ 0: 'box', 1: 'hamming', 3: 'lanczos2' } as const)[k];
    const src = new Uint8Array(pixels.buffer);
    const dest = new Uint8Array(4 * toHeight * toWidth);
    return () => pica.resizeBuffer({ src, width, height, toWidth, toHeight, dest, filter });
  });

export const resizeWithSharp: SetUpResize | undefined = sharp && setUpSharp.bind(null, sharp);

function setUpSharp(library: NonNullable<typeof sharp>, job: Resizing): () => Promise<Uint8Array> {
  const { pixels, channels, from, to, k } = job;
  // It has no mean over an area, and its linear filter is the cheapest that does not alias.
  const kernel = k === 3 ? 'cubic' : 'linear';
  return () =>
    library(pixels, { raw: { height: from[0], width: from[1], channels } })
      .resize({ height: to[0], width: to[1], fit: 'fill', kernel })
      .raw()
      .toBuffer();
}
