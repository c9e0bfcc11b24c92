// The unit of `fast-interp/warp`. No other entry holds any of it.
import type { ValueType } from '../../runtime/types/generated.js';
import { CALLED_ONLY, type Entry, stage, type Unit } from '../unit.js';
import { affineStage, perspectiveStage } from './affine.js';
import { COPYING, linesLoop, outsideLoop, type PixelMaker, summing, zoneLoop } from './pixel-loops.js';
import { ZONES } from './pixel-site.js';
import type { PixelFormat } from './pixel-sums.js';
import { avoidFillStage, backgroundStage } from './retouch.js';
import { turnStage } from './turn.js';

/** Rasters of one band into their own type, pictures of bytes, and singles into doubles. */
const FORMATS: readonly PixelFormat[] = [
  { values: 'f64', channels: 1, results: 'f64' },
  { values: 'f32', channels: 1, results: 'f64' },
  { values: 'f32', channels: 1, results: 'f32' },
  { values: 'i16', channels: 1, results: 'i16' },
  { values: 'u16', channels: 1, results: 'u16' },
  { values: 'u8', channels: 1, results: 'u8' },
  { values: 'u8', channels: 3, results: 'u8' },
  { values: 'u8', channels: 4, results: 'u8' },
];

/** The runtime names only the loop over the lines, which calls the others. */
function loopEntries(maker: PixelMaker, path: Entry['path'], valueTypes?: readonly ValueType[]): Entry[] {
  const entry = (own: Entry['path'], build: Entry['build']): Entry => ({
    ...stage('', own, build, 'SimdStage'),
    valueTypes,
  });
  return [entry(path, () => linesLoop(maker)), ...ZONES.map((zone) => entry(CALLED_ONLY, () => zoneLoop(maker, zone)))];
}

function sumEntries(format: PixelFormat): Entry[] {
  const { values, channels, results } = format;
  // At k=0, a pixel that keeps its type is copied.
  const orders = values === results ? [1, 3] : [0, 1, 3];
  return orders.flatMap((k) =>
    loopEntries(summing(k, format), ['SUM_PIXELS', `${channels} ${values} to ${results}`, k], [values]),
  );
}

export const WARP: Unit = {
  name: 'warp',
  summary: 'The coordinates under a matrix, the loops over the pixels of an image, and what follows them.',
  entries: [
    stage('affine', ['AFFINE'], affineStage, 'ArrayStage'),
    stage('affine', ['PERSPECTIVE'], perspectiveStage, 'ArrayStage'),
    stage('affine', ['TURN'], turnStage, 'ArrayStage'),
    stage('retouch', ['AVOID_FILL'], avoidFillStage, 'ArrayStage'),
    stage('retouch', ['REPLACE_MISSING'], backgroundStage, 'ArrayStage'),
    stage('', CALLED_ONLY, outsideLoop, 'SimdStage'),
    ...loopEntries(COPYING, ['COPY_PIXELS']),
    ...FORMATS.flatMap(sumEntries),
  ],
};
