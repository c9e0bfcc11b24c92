// Maps that a lattice fits badly, each beside the same call with `tolerance: 0`.
import { type Interpolator, interp2d } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { loadGeoid } from '../../examples/load-data.js';
import { d3, PROJECTIONS, type Projection } from '../peers/maps.js';
import { largestError } from '../problem.js';
import { type Match, printMatches, type Trial, trialOf } from './errors.js';

const HEIGHT = 500;
const WIDTH = 960;

type PlaceOfPixel = (row: number, column: number) => [number, number] | undefined;

/** A plane that is seen from just above it, with its horizon across the picture. `sky` is what lies above that. */
function perspective(sky: 'empty' | 'mirrored'): PlaceOfPixel {
  return (row, column) => {
    const depth = (row + 0.05 * column - 200.3) / 300;
    if (depth <= 0 && sky === 'empty') return undefined;
    return [30 / depth - 110, (column - WIDTH / 2) / (8 * depth)];
  };
}

function worldMap(projection: Projection): PlaceOfPixel {
  projection.rotate([-20, -15]).fitSize([WIDTH, HEIGHT], { type: 'Sphere' });
  return (row, column) => {
    const place = projection.invert([column, row]);
    return place && [place[1], place[0]];
  };
}

function matchFor(f: Interpolator<2>, name: string, place: PlaceOfPixel): Match {
  const out = new Float32Array(HEIGHT * WIDTH);
  const exactAt = (pixel: number): number => {
    const coordinates = place(Math.floor(pixel / WIDTH), pixel % WIDTH);
    return coordinates ? f(...coordinates) : Number.NaN;
  };
  // A pixel with no place counts as 0 on both sides, so that NaN on only one side is an error.
  const errorOf = (results: Float32Array): number =>
    largestError(results, (pixel) => (Number.isNaN(exactAt(pixel)) ? 0 : exactAt(pixel)));
  const trial = (tolerance?: number): Trial =>
    trialOf(() => warp(f, [HEIGHT, WIDTH], place, { out, tolerance, background: 0 }), out.length, errorOf);
  return { name, limit: 1, trials: () => [trial(), trial(0)] };
}

export function awkwardMaps(): Promise<void> {
  const f = interp2d([-90, -180], [90, 180], [0.5, 0.5], loadGeoid().data, { periodic: [false, true] });
  const worldMaps = PROJECTIONS.flatMap((name) => (d3 ? matchFor(f, `d3's ${name}`, worldMap(d3[name]())) : []));
  return printMatches(`The geoid on ${WIDTH} x ${HEIGHT} pixels, over the same with \`tolerance: 0\``, [
    matchFor(f, 'a homography with an empty sky', perspective('empty')),
    matchFor(f, 'a homography with a mirrored sky', perspective('mirrored')),
    ...worldMaps,
  ]);
}
