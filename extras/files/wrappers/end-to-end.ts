// Puts the same axis of several grids in order, and makes one axis of them.

import type { FileAxis } from '../file-grid.js';
import { endsOf } from '../grid/axis-order.js';
import { onScaleOf, toleranceOf } from './same-axes.js';

/** One grid's share of the axis. */
interface GridShare {
  /** The grid's place in the user's list. */
  readonly index: number;
  readonly axis: FileAxis;
  readonly first: number;
  readonly last: number;
}

/** Images adjoin if their edges are within this part of a pixel. */
const PIXEL_TOLERANCE = 1e-3;

/** A longitude's gap is the outside of a region if it is this many times wider than the gap at the seam. */
const CLEARLY_WIDER = 1.5;

function refuse(shares: readonly GridShare[], problem: string): never {
  const sources = shares.map(({ index }) => `sources[${index}]`).join(' and ');
  throw new RangeError(`Cannot join ${sources} along "${shares[0].axis.name}": ${problem}.`);
}

function shareOf(axis: FileAxis, index: number): GridShare {
  const [first, last] =
    endsOf(axis) ?? refuse([{ index, axis, first: 0, last: 0 }], 'its coordinates repeat or are out of order');
  return { index, axis, first, last };
}

/** 1 or -1, and 0 for a single node that has no width. */
const directionOf = ({ first, last, axis }: GridShare): number => Math.sign(last - first) || Math.sign(axis.pixel ?? 0);

function commonDirection(shares: readonly GridShare[]): number {
  const ascending = shares.find((each) => directionOf(each) > 0);
  const descending = shares.find((each) => directionOf(each) < 0);
  if (ascending && descending) refuse([ascending, descending], 'the first ascends and the second descends');
  return descending ? -1 : 1;
}

function describe({ axis, first, last }: GridShare): string {
  const show = (x: number): string => (axis.time?.calendar.isOfDates && new Date(x).toJSON()) || `${x}`;
  return first === last ? show(first) : `${show(first)} to ${show(last)}`;
}

/** `gap` goes from the last node of one to the first of the other. */
function checkNeighbours(before: GridShare, after: GridShare, gap: number): void {
  const pair = [before, after];
  const places = `they have ${describe(before)} and ${describe(after)}`;
  const betweenCentres = Math.abs((before.axis.pixel ?? 0) + (after.axis.pixel ?? 0)) / 2;
  // Two nodes that only rounding keeps apart would make a cubic swing wildly.
  const rounding = (toleranceOf(before.axis)(before.axis.coordinates.length - 1) + toleranceOf(after.axis)(0)) / 2;
  if (gap <= Math.max(rounding, betweenCentres * (1 - PIXEL_TOLERANCE))) {
    const bothCount = pair.every(({ axis, first }) => axis.units === undefined && first === 0);
    const hint = bothCount ? '. An axis without coordinates counts from 0 in every source' : '';
    refuse(pair, `their coordinates repeat or overlap, as ${places}${hint}`);
  }
  if (betweenCentres > 0 && gap > betweenCentres * (1 + PIXEL_TOLERANCE)) {
    refuse(pair, `there is a gap between their pixels, as ${places}`);
  }
}

/** Moves longitudes by whole turns, so that every share starts within a turn of the one that starts first. */
function inOneTurn(shares: readonly GridShare[], direction: number): GridShare[] {
  const start = shares.reduce((least, { first }) => Math.min(least, direction * first), Infinity);
  return shares.map((share) => {
    const { wrap } = share.axis;
    const shift = wrap ? direction * wrap * Math.floor((direction * share.first - start) / wrap) : 0;
    if (shift === 0) return share;
    const coordinates = share.axis.coordinates.map((x) => x - shift);
    return shareOf({ ...share.axis, coordinates }, share.index);
  });
}

/** A region of longitudes may cross the seam, and then starts after its widest gap. */
function firstOf(gaps: readonly number[]): number {
  const widest = gaps.reduce((best, gap, at) => (gap > gaps[best] ? at : best), 0);
  return gaps[widest] > CLEARLY_WIDER * gaps[0] && gaps[0] > 0 ? widest : 0;
}

function inOrder(shares: readonly GridShare[]): GridShare[] {
  const direction = commonDirection(shares);
  const sorted = inOneTurn(shares, direction).sort((a, b) => direction * (a.first - b.first));
  const { wrap } = sorted[0].axis;
  const before = (at: number): GridShare => sorted[(at + sorted.length - 1) % sorted.length];
  // The gap before the first one crosses the seam.
  const gaps = sorted.map(({ first }, at) => direction * (first - before(at).last) + (at > 0 ? 0 : (wrap ?? Infinity)));
  if (gaps[0] < 0 && sorted.length > 1) checkNeighbours(before(0), sorted[0], gaps[0]);
  const start = firstOf(gaps);
  for (const [at, share] of sorted.entries()) if (at !== start) checkNeighbours(before(at), share, gaps[at]);
  return [...sorted.slice(start), ...sorted.slice(0, start)];
}

function concatenate(axes: readonly FileAxis[]): FileAxis {
  const lists = axes.map(({ coordinates }) => coordinates);
  const Floats = lists.every((list) => list instanceof Float32Array) ? Float32Array : Float64Array;
  const coordinates = new Floats(lists.reduce((nodes, { length }) => nodes + length, 0));
  let nodesBefore = 0;
  for (const list of lists) {
    coordinates.set(list, nodesBefore);
    nodesBefore += list.length;
  }
  const hiddenRounding = Math.max(axes[0].hiddenRounding ?? 0, axes[axes.length - 1].hiddenRounding ?? 0);
  return { ...axes[0], coordinates, hiddenRounding };
}

/** `order` has the indices of the given axes, as they follow each other. Times are counted as the earliest counts them. */
export function endToEnd(axes: readonly FileAxis[]): { axis: FileAxis; order: number[] } {
  const sharesOn = (reference: FileAxis): GridShare[] =>
    inOrder(axes.map((axis, index) => shareOf(onScaleOf(reference, axis), index)));
  const onFirst = sharesOn(axes[0]);
  const earliest = axes[onFirst[0].index];
  const shares = earliest.units === axes[0].units ? onFirst : sharesOn(earliest);
  return { axis: concatenate(shares.map(({ axis }) => axis)), order: shares.map(({ index }) => index) };
}
