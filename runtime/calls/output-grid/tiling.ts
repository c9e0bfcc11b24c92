// Divides a resampled grid into tiles that fit the cache.
import { copiedTypeOf } from '../../grid/grid.js';
import { product, range, unravel } from '../../input/shapes.js';
import type { Chunk, Chunking, Work } from '../../plan/work.js';
import { bufferLengths, type Course, passesOf, type ResamplingPass } from './passes.js';
import { cutAxis, limitsFor, type SegmentLimits } from './segments.js';
import { survey } from './survey.js';
import { type Resampling, TileMaker } from './tile.js';
import { entryLength } from './weights.js';

/** The doubles of a tile's buffers and tables. */
const TILE_DOUBLES = 2 ** 18;

/** Tiles share the nodes at their borders. Where that would multiply the work, they may be this large. */
const LARGE_TILE_DOUBLES = 2 ** 22;

/** How many times the work of one whole tile counts as multiplied. */
const MUCH_MORE_WORK = 1.5;

/** A tile may always be this many times as large as one with a single output. */
const LEAST_GROWTH = 4;

/** Copying a line of a tile in or out takes about as long to start as this many taps take. */
const TAPS_PER_LINE = 256;

/** In nanoseconds, as in plan/cost.ts. */
const COST_PER_TAP = 0.2;

const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

/** Axes that shrink go first. The last axis, which is the slowest to resample, goes while the tile is smallest. */
function sequenceFor(wholeAxes: readonly SegmentLimits[]): number[] {
  const shrinks = (axis: number): boolean => wholeAxes[axis].length < wholeAxes[axis].nodes;
  const axes = range(wholeAxes.length);
  return [...axes.filter(shrinks), ...axes.filter((axis) => !shrinks(axis)).reverse()];
}

function countTaps(course: Course, sides: readonly SegmentLimits[]): number {
  const tapsOf = ({ axis, slabs, length, inner }: ResamplingPass): number =>
    slabs * length * inner * (axis === undefined ? 1 : course.surveys[axis].mostTaps);
  return total(passesOf(course, sides).map(tapsOf));
}

/** One way to tile the output. */
interface Tiling {
  readonly sides: readonly SegmentLimits[];
  /** Those of one tile. */
  readonly doubles: number;
  /** That of all tiles, in taps. */
  readonly work: number;
}

function tilingWith(course: Course, wholeAxes: readonly SegmentLimits[], sides: readonly SegmentLimits[]): Tiling {
  const tables = sides.map(({ length }, axis) => length * entryLength(course.surveys[axis].mostTaps));
  const tiles = product(sides.map(({ length }, axis) => wholeAxes[axis].length / length));
  const outer = sides.slice(0, -1);
  const lines = product(outer.map(({ nodes }) => nodes)) + product(outer.map(({ length }) => length));
  const samples = product(sides.map(({ nodes }) => nodes)) * course.channels;
  return {
    sides,
    doubles: total([...bufferLengths(passesOf(course, sides)), ...tables]),
    work: tiles * (countTaps(course, sides) + samples + total(tables) + TAPS_PER_LINE * lines),
  };
}

/** Halves the side that adds the least work for the room that it saves. */
function halved(course: Course, wholeAxes: readonly SegmentLimits[], { sides, doubles, work }: Tiling): Tiling {
  const halving = (axis: number): Tiling => {
    const half = limitsFor(course.surveys[axis], Math.ceil(sides[axis].length / 2));
    const changed = sides.map((side, at) => (at === axis ? half : side));
    return tilingWith(course, wholeAxes, changed);
  };
  const priceOf = (next: Tiling): number => Math.log(next.work / work) / Math.log((doubles + 1) / next.doubles);
  return range(sides.length)
    .filter((axis) => sides[axis].length > 1)
    .map(halving)
    .reduce((best, next) => (priceOf(next) < priceOf(best) ? next : best));
}

function tileSides(course: Course, wholeAxes: readonly SegmentLimits[]): readonly SegmentLimits[] {
  const whole = tilingWith(course, wholeAxes, wholeAxes);
  if (whole.doubles <= TILE_DOUBLES) return wholeAxes;
  const oneOutput = course.surveys.map((each) => limitsFor(each, 1));
  const most = Math.max(TILE_DOUBLES, LEAST_GROWTH * tilingWith(course, wholeAxes, oneOutput).doubles);
  let tiling = whole;
  while (tiling.doubles > most) {
    const next = halved(course, wholeAxes, tiling);
    if (tiling.doubles <= LARGE_TILE_DOUBLES && next.work > MUCH_MORE_WORK * whole.work) break;
    tiling = next;
  }
  return tiling.sides;
}

function cutIntoTiles(resampling: Resampling, course: Course, sides: readonly SegmentLimits[]): Chunking {
  const segments = resampling.weights.map((weights, axis) => cutAxis(weights, course.surveys[axis], sides[axis]));
  const tableLengths = segments.map((cut) => cut.reduce((most, { table }) => Math.max(most, table.length), 0));
  const maker = new TileMaker(resampling, course, sides, tableLengths);
  const counts = segments.map(({ length }) => length);
  const tile = (index: number): Chunk => maker.tile(unravel(index, counts).map((at, axis) => segments[axis][at]));
  function* chunks(): Generator<Chunk> {
    for (let index = 0; index < product(counts); index++) yield tile(index);
  }
  return { chunks: chunks(), ioLength: maker.ioLength, longestPlan: tile(0).plan };
}

/** The work of resampling axis by axis. The sequence of the axes decides the bits, and the size of the tiles does not. */
export function tiledWork(resampling: Resampling): Work {
  const { grid, weights, destination } = resampling;
  const surveys = weights.map(survey);
  const wholeAxes = surveys.map((each, axis) => limitsFor(each, weights[axis].length));
  const inDoubles: Course = {
    surveys,
    sequence: sequenceFor(wholeAxes),
    channels: grid.channels,
    sampleType: 'f64',
    resultType: 'f64',
  };
  const narrow = { ...inDoubles, sampleType: copiedTypeOf(grid), resultType: destination.resultType };
  return {
    grid,
    points: product(weights.map(({ length }) => length)),
    nanoseconds: COST_PER_TAP * countTaps(inDoubles, wholeAxes),
    reading: undefined,
    mayBlock: true,
    split: ({ language }) => {
      const course = language === 'simd' ? narrow : inDoubles;
      return cutIntoTiles(resampling, course, tileSides(course, wholeAxes));
    },
  };
}
