// Libraries that turn an image: OpenCV.js in WebAssembly, and sharp, which is native.
import { optional } from './npm.js';

export type Pixels = Float32Array | Uint8ClampedArray;

/**
 * A square image, and where each pixel of the result lies in it: a row and a column, from a row, a column and 1.
 * A third row of the matrix is the divisor of a perspective.
 */
export interface Turn {
  readonly pixels: Pixels;
  readonly side: number;
  readonly channels: 1 | 4;
  readonly k: 0 | 1 | 3;
  readonly matrix: readonly (readonly number[])[];
}

/** Sets up, and returns a function that goes from the typed array to a turned one. */
export type SetUpTurn = (turn: Turn) => () => Pixels | Promise<Uint8Array>;

export const cv = optional<typeof import('@techstark/opencv-js')>('@techstark/opencv-js');
if (cv && !cv.Mat) await new Promise<void>((resolve) => Object.assign(cv, { onRuntimeInitialized: () => resolve() }));

export const setUpOpenCV: SetUpTurn | undefined =
  cv &&
  (({ pixels, side, channels, k, matrix: [rows, columns, ...divisor] }) => {
    const from = new cv.Mat(side, side, channels > 1 ? cv.CV_8UC4 : cv.CV_32F);
    const to = new cv.Mat();
    const byXAndY = [columns, rows, ...divisor].flatMap(([perRow, perColumn, constant]) => [
      perColumn,
      perRow,
      constant,
    ]);
    const map = cv.matFromArray(2 + divisor.length, 3, cv.CV_64F, byXAndY);
    const mode = { 0: cv.INTER_NEAREST, 1: cv.INTER_LINEAR, 3: cv.INTER_CUBIC }[k] | cv.WARP_INVERSE_MAP;
    const data = channels > 1 ? 'data' : 'data32F';
    const out = pixels.slice();
    return () => {
      from[data].set(pixels);
      cv[divisor.length > 0 ? 'warpPerspective' : 'warpAffine'](from, to, map, new cv.Size(side, side), mode);
      out.set(to[data]);
      return out;
    };
  });

export const sharp = optional<typeof import('sharp').default>('sharp');
sharp?.concurrency(1);
sharp?.cache(false);

/** It always gives the whole of the turned image, so the matrix must be the one for that. */
export const setUpSharp: SetUpTurn | undefined =
  sharp &&
  (({ pixels, side, channels, k, matrix: [[cos], [sin]] }) => {
    const interpolator = ({ 0: 'nearest', 1: 'bilinear', 3: 'bicubic' } as const)[k];
    return () =>
      sharp(pixels, { raw: { width: side, height: side, channels } })
        .affine([cos, -sin, sin, cos], { interpolator })
        .raw()
        .toBuffer();
  });
