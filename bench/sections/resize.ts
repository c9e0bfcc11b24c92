// Resizing an image, beside OpenCV.js, pica and sharp. Each side's set-up is part of its time.
import { interp2d } from 'fast-interp';
import { resize } from 'fast-interp/warp';
import { type Cell, printTable, progress } from '../output.js';
import {
  type Resizing,
  resizeWithOpenCV,
  resizeWithPica,
  resizeWithSharp,
  type SetUpResize,
} from '../peers/resizers.js';
import { checkError, largestError } from '../problem.js';
import { compare, type Reading } from '../timing.js';
import { trialOf } from './errors.js';

type Job = Omit<Resizing, 'pixels'>;

const JOBS: readonly Job[] = [
  { channels: 4, from: [1080, 1920], to: [2160, 3840], k: 1 },
  { channels: 4, from: [1080, 1920], to: [2160, 3840], k: 3 },
  { channels: 4, from: [2160, 3840], to: [900, 1600], k: 0 },
  { channels: 4, from: [2160, 3840], to: [225, 400], k: 0 },
  { channels: 4, from: [2160, 3840], to: [225, 400], k: 3 },
  { channels: 1, from: [600, 600], to: [2200, 2200], k: 3 },
  { channels: 1, from: [3000, 3000], to: [416, 416], k: 0 },
];

/** In levels of 255. The filters differ, but on so smooth a picture they agree to within this. */
const MOST_ERROR = 4;

/** The picture at the centre of a pixel. The fourth channel is opaque. */
function levelAt(at: number, channels: number, [height, width]: Job['to']): number {
  const pixel = Math.floor(at / channels);
  const down = (Math.floor(pixel / width) + 0.5) / height;
  const across = ((pixel % width) + 0.5) / width;
  return at % channels === 3 ? 255 : 128 + 100 * Math.sin(9 * down + (at % channels)) * Math.cos(7 * across);
}

const blank = (channels: number, [height, width]: Job['to']): Resizing['pixels'] =>
  channels > 1 ? new Uint8ClampedArray(channels * height * width) : new Float32Array(height * width);

const resizeWithOurs: SetUpResize = ({ pixels, channels, from, to, k }) => {
  const out = blank(channels, to);
  return () => resize(interp2d([0, 0], [from[0] - 1, from[1] - 1], [1, 1], pixels, { k, channels }), to, { out });
};

function readingOf(name: string, setUp: SetUpResize, job: Resizing): Reading {
  const errorOf = (results: ArrayLike<number>): number =>
    largestError(results, (at) => levelAt(at, job.channels, job.to));
  const trial = trialOf<ArrayLike<number>>(setUp(job), 1, errorOf);
  return async () => {
    const { nanoseconds, error } = await trial();
    checkError(name, error, MOST_ERROR);
    return nanoseconds;
  };
}

export async function resizing(): Promise<void> {
  const rows: Cell[][] = [];
  for (const { channels, from, to, k } of JOBS) {
    const name = `${channels > 1 ? 'RGBA bytes' : 'Float32'}, ${from.join(' x ')} to ${to.join(' x ')}, k=${k}`;
    progress(name);
    const job = { pixels: blank(channels, from).map((_, at) => levelAt(at, channels, from)), channels, from, to, k };
    // The last two are given only pictures of bytes.
    const peers = [
      resizeWithOpenCV,
      ...[resizeWithPica, resizeWithSharp].map((peer) => (channels > 1 ? peer : undefined)),
    ];
    const readings = peers.map((setUp) => setUp && readingOf(`a peer on ${name}`, setUp, job));
    const comparisons = await compare(readingOf(name, resizeWithOurs, job), ...readings);
    rows.push([name, comparisons[0].ours / 1e6, ...comparisons.map(({ ratio }) => ratio)]);
  }
  printTable('Resizing', ['job', 'ms', 'over OpenCV.js', 'over pica', 'over sharp'], rows);
}
