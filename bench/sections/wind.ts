// Channels, gradients, resampling and missing data on a global wind field.
import { readFileSync } from 'node:fs';
import { type InterpOptions, type Interpolator, interp2d } from 'fast-interp';
import { parse } from 'npyjs';
import { batch, checked, evenNodes, randomList, sample } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios } from './ratios.js';

const POINTS = 1_000_000;

/** u and v at each whole degree, from 90 down to -90 by 0 to 359. Times do not depend on the values. */
function loadWind(file: string | undefined): Float32Array {
  if (file) return parse(Uint8Array.from(readFileSync(file)).buffer).data as Float32Array;
  return Float32Array.from(sample([181, 360, 2].map(evenNodes)));
}

export function windFeatures(file: string | undefined): Promise<void> {
  const wind = loadWind(file);
  const eastward = wind.filter((_, index) => index % 2 === 0);
  const geometry = [
    [90, 0],
    [-90, 360],
    [-1, 1],
  ] as const;
  const scalar = (options: InterpOptions = {}): Interpolator<2> =>
    interp2d(...geometry, eastward, { periodic: [false, true], ...options });
  const random = [randomList(POINTS, -90, 90), randomList(POINTS, 0, 360)];
  const [lats, lons] = random;
  const both = interp2d(...geometry, wind, { periodic: [false, true], channels: 2 });
  const gradient = (): [Reading, Reading] => {
    const [f, slope] = [scalar(), scalar().derivative([0, 1])];
    const [value, ...slopes] = [0, 1, 2].map(() => new Float64Array(POINTS));
    return [
      checked(
        () => f.valueAndGradient(lats, lons, { value, gradient: slopes }).gradient[1],
        (point) => slope(lats[point], lons[point]),
        POINTS,
      ),
      batch(f, random),
    ];
  };
  const resampling = (): [Reading, Reading] => {
    const f = scalar({ k: 5 });
    const lists = [evenNodes(721).map((share) => 90 - 180 * share), evenNodes(1440).map((share) => 359.75 * share)];
    const [xs, ys] = [0, 1].map((axis) => sample(lists, (point) => point[axis]));
    const out = new Float64Array(xs.length);
    return [
      checked(
        () => f.onGrid(lists[0], lists[1], out),
        (point) => f(xs[point], ys[point]),
        xs.length,
      ),
      batch(f, [xs, ys]),
    ];
  };

  return printRatios(`On ${file ? 'the given' : 'a synthetic'} 181 x 360 wind field, for each point`, [
    { name: 'two channels over one, k=3', readings: () => [batch(both, random), batch(scalar(), random)] },
    { name: '`valueAndGradient` into given arrays, over the value alone, k=3', readings: gradient },
    {
      name: '`onGrid` to four times the resolution, over the same points in a batch, k=5',
      readings: resampling,
    },
    {
      name: "`missing: 'reduce'` without holes, over the default",
      readings: () => [batch(scalar({ missing: 'reduce' }), random), batch(scalar(), random)],
    },
  ]);
}
