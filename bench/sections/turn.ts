// Turning an image with `warp`, beside OpenCV.js and sharp. Each side's set-up is part of its time.
import { interp2d } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { type Pixels, type SetUpTurn, setUpOpenCV, setUpSharp, type Turn } from '../peers/images.js';
import { largestError } from '../problem.js';
import { type Match, printMatches, type Trial, trialOf } from './errors.js';

const SIDE = 1024;
const COS = Math.cos(0.5);
const SIN = Math.sin(0.5);

/** The peers blend their fill into pixels this near to the border. */
const BORDER = 3;

const ABOUT_THE_MIDDLE = [
  [COS, -SIN, (SIDE / 2) * (1 - COS + SIN)],
  [SIN, COS, (SIDE / 2) * (1 - SIN - COS)],
];
const TILTED = [...ABOUT_THE_MIDDLE, [2e-4, -1e-4, 1]];
const WHOLE_IMAGE = [
  [COS, -SIN, SIN * Math.round(SIDE * SIN)],
  [SIN, COS, -COS * Math.round(SIDE * SIN)],
];

/** The fourth channel is opaque. */
function level(row: number, column: number, channel: number): number {
  return channel === 3 ? 255 : 128 + 100 * Math.sin(0.05 * row + channel) * Math.cos(0.04 * column);
}

function makeTurn(channels: 1 | 4, k: Turn['k'], matrix: Turn['matrix']): Turn {
  const blank = channels === 1 ? new Float32Array(SIDE ** 2) : new Uint8ClampedArray(4 * SIDE ** 2);
  const pixels = blank.map((_, at) =>
    level(Math.floor(at / channels / SIDE), Math.floor(at / channels) % SIDE, at % channels),
  );
  return { pixels, side: SIDE, channels, k, matrix };
}

function errorOf({ channels, matrix }: Turn, results: ArrayLike<number>): number {
  const width = Math.sqrt(results.length / channels);
  return largestError(results, (at) => {
    const pixel = Math.floor(at / channels);
    const [down, across, divisor = 1] = matrix.map(
      ([a, b, c]) => a * Math.floor(pixel / width) + b * (pixel % width) + c,
    );
    const [row, column] = [down / divisor, across / divisor];
    const isWithin = Math.min(row, column) > BORDER && Math.max(row, column) < SIDE - 1 - BORDER;
    return isWithin ? level(row, column, at % channels) : results[at];
  });
}

function setUpOurs({ pixels, channels, k, matrix }: Turn, width: number): () => Pixels {
  const out = channels === 1 ? new Float32Array(width ** 2) : new Uint8ClampedArray(4 * width ** 2);
  return () => {
    const f = interp2d([0, 0], [SIDE - 1, SIDE - 1], [1, 1], pixels, { k, channels, outside: 0 });
    return warp(f, [width, width], matrix, { out });
  };
}

function matchesWith(peer: string, setUp: SetUpTurn | undefined, channels: 1 | 4, matrix: Turn['matrix']): Match[] {
  const width = matrix === WHOLE_IMAGE ? Math.round(SIDE * (COS + SIN)) : SIDE;
  return ([0, 1, 3] as const).map((k) => ({
    name: `${channels === 1 ? 'Float32' : 'RGBA bytes'}, k=${k}${matrix === TILTED ? ', tilted' : ''}, over ${peer}`,
    limit: 10,
    trials: () => {
      const turn = makeTurn(channels, k, matrix);
      const timeOf = (run: ReturnType<SetUpTurn>): Trial =>
        trialOf<ArrayLike<number>>(run, width ** 2, (results) => errorOf(turn, results));
      return [timeOf(setUpOurs(turn, width)), setUp && timeOf(setUp(turn))];
    },
  }));
}

export function turning(): Promise<void> {
  return printMatches('Turning 1024 x 1024 by half a radian, for each pixel. Errors are in levels of 255', [
    ...matchesWith('OpenCV.js', setUpOpenCV, 1, ABOUT_THE_MIDDLE),
    ...matchesWith('OpenCV.js', setUpOpenCV, 4, ABOUT_THE_MIDDLE),
    ...matchesWith('OpenCV.js', setUpOpenCV, 1, TILTED),
    ...matchesWith('OpenCV.js', setUpOpenCV, 4, TILTED),
    ...matchesWith('sharp', setUpSharp, 4, WHOLE_IMAGE),
  ]);
}
