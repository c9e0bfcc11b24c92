// Wraps a plan in a bucket sort of the points, so that points which follow each other meet the same memory.
import { FIND_BUCKETS, RANK, SORT_COLUMN, UNSORT_RESULTS } from '../../generated/dispatch/base.js';
import { SORT_BUCKETS } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { range } from '../input/shapes.js';
import { type PointPlan, step } from './plan.js';

/**
 * - 'strips' cuts the grid into a few strips, and sweeps along each. That pays where a stencil has many lines.
 * - 'bands' follows the order of storage, and reads each band just before its points. Only SIMD code does that.
 */
export type Sorting = 'strips' | 'bands';

/** What a sweep may hold in the second-level cache. */
const STRIP_BYTES = 2 ** 18;
const MOST_STRIPS = 32;

/** A band need be no thinner than this. More buckets only slow the sort. */
const BAND_BYTES = 2 ** 16;

/** What is read ahead must still be in the third-level cache when its points come. */
export const MOST_AHEAD_BYTES = 2 ** 23;

export const mostReadAhead = ({ values }: Grid): number => MOST_AHEAD_BYTES / values.BYTES_PER_ELEMENT;

/** The processor fetches ahead along the last axis, so that is cut only if it is this much longer than the others. */
const LINE_BIAS = 64;

/** The two axes that are cut: one into a few strips, and the longest finely, so that the points sweep each strip. */
export function bucketedAxes({ axes }: Grid): number[] {
  const length = (axis: number): number => axes[axis].record.nodes / (axis === axes.length - 1 ? LINE_BIAS : 1);
  return range(axes.length)
    .sort((a, b) => length(b) - length(a))
    .slice(0, 2)
    .reverse();
}

/** An axis, and how many parts it is cut into. */
interface Cut {
  readonly axis: number;
  readonly parts: number;
}

function cutsIntoStrips(grid: Grid): Cut[] {
  const { axes, record } = grid;
  const [across, along] = bucketedAxes(grid);
  const sweptBytes = (record.values.byteLength * (axes[along].k + 1)) / axes[along].record.nodes;
  const strips = Math.min(Math.ceil(sweptBytes / STRIP_BYTES), MOST_STRIPS);
  return [
    { axis: across, parts: strips },
    { axis: along, parts: Math.floor(SORT_BUCKETS / strips) },
  ];
}

/** Where one node of the first axis is more than a band, the second axis is cut too. */
function cutsIntoBands({ axes, values }: Grid): Cut[] {
  const buckets = Math.min(Math.ceil(values.byteLength / BAND_BYTES), SORT_BUCKETS);
  const bands = Math.min(buckets, axes[0].record.nodes);
  return [bands, Math.floor(buckets / bands)].slice(0, axes.length).map((parts, axis) => ({ axis, parts }));
}

/** Where a sorted chunk keeps its further columns. Each takes the place of others that are not in use then. */
export function sortedColumns(
  dimension: number,
  columns: number,
): Record<'given' | 'ranks' | 'unsorted' | 'end', number> {
  const results = columns - dimension;
  const ranks = dimension + Math.max(dimension, results);
  const unsorted = results <= dimension ? 0 : ranks + 1;
  return { given: dimension, ranks, unsorted, end: Math.max(ranks + 1, unsorted + results) };
}

/** Sorts a chunk's points, runs the plan on them, and puts the results back in the given order. */
export function sortedByBucket(grid: Grid, { plan, firstResult, columns }: PointPlan, sorting: Sorting): PointPlan {
  const { axes, channels } = grid;
  const { given, ranks, unsorted, end } = sortedColumns(axes.length, columns);
  const cuts = (sorting === 'bands' ? cutsIntoBands(grid) : cutsIntoStrips(grid)).filter(({ parts }) => parts > 1);
  const sort = [
    ...cuts.map(({ axis, parts }, index) =>
      step(FIND_BUCKETS, ranks, given + axis, axis, parts, index > 0 ? parts : 0),
    ),
    step(RANK, ranks),
    ...axes.map((_, axis) => step(SORT_COLUMN, axis, given + axis, ranks)),
  ];
  const unsort = range((columns - firstResult) / channels).map((output) =>
    step(UNSORT_RESULTS, unsorted + output * channels, firstResult + output * channels, ranks),
  );
  return {
    plan: [{ kind: 'arrays', steps: sort }, ...plan, { kind: 'arrays', steps: unsort }],
    firstCoordinate: given,
    firstResult: unsorted,
    columns: end,
  };
}
