// Divides a resampled grid into tiles that fit the cache.
import { copiedTypeOf } from '../../grid/grid.js';
import { product, range, unravel } from '../../input/shapes.js';
import type { Chunk, Chunking, Work } from '../../plan/work.js';
import { bufferLengths, type Course, passesOf } from './passes.js';
import { cutAxis, limitsFor, type SegmentLimits } from './segments.js';
import { survey } from './survey.js';
import { type Resampling, TileMaker } from './tile.js';
import { entryLength } from './weights.js';

/** The doubles of a tile's buffers and tables. */
const TILE_DOUBLES = 2 ** 18;

/** A tile may always be this many times as large as one with a single output. */
const LEAST_GROWTH = 4;

/** How much longer a tile is along the last axis, along which it is copied in and out. */
const LINE_BIAS = 64;

/** In nanoseconds, as in plan/cost.ts. */
const COST_PER_TAP = 0.2;

const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

/** Axes that shrink go first. The last axis, which is the slowest to resample, goes while the tile is smallest. */
function sequenceFor(wholeAxes: readonly SegmentLimits[]): number[] {
  const shrinks = (axis: number): boolean => wholeAxes[axis].length < wholeAxes[axis].nodes;
  const axes = range(wholeAxes.length);
  return [...axes.filter(shrinks), ...axes.filter((axis) => !shrinks(axis)).reverse()];
}

/** Halves the longest side until a tile fits. */
function tileSides(course: Course, wholeAxes: readonly SegmentLimits[]): SegmentLimits[] {
  const { surveys } = course;
  const doublesOf = (sides: readonly SegmentLimits[]): number => {
    const tables = sides.map(({ length }, axis) => length * entryLength(surveys[axis].mostTaps));
    return total([...bufferLengths(passesOf(course, sides)), ...tables]);
  };
  const most = Math.max(TILE_DOUBLES, LEAST_GROWTH * doublesOf(surveys.map((each) => limitsFor(each, 1))));
  const sides = [...wholeAxes];
  while (doublesOf(sides) > most) {
    const reaches = sides.map(({ length }, axis) => {
      const reach = (length - 1) * Math.max(1, surveys[axis].nodesPerOutput);
      return axis === sides.length - 1 ? reach / LINE_BIAS : reach;
    });
    const axis = reaches.indexOf(Math.max(...reaches));
    sides[axis] = limitsFor(surveys[axis], Math.ceil(sides[axis].length / 2));
  }
  return sides;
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
  const taps = passesOf(inDoubles, wholeAxes).map(
    ({ axis = 0, slabs, length, inner }) => slabs * length * inner * surveys[axis].mostTaps,
  );
  return {
    grid,
    points: product(weights.map(({ length }) => length)),
    nanoseconds: COST_PER_TAP * total(taps),
    reading: undefined,
    mayBlock: true,
    split: ({ language }) => {
      const course = language === 'simd' ? narrow : inDoubles;
      return cutIntoTiles(resampling, course, tileSides(course, wholeAxes));
    },
  };
}
