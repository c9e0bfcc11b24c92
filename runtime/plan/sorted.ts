// Wraps a plan in a bucket sort of the points, so that points which follow each other meet the same memory.
import { FIND_BUCKETS, RANK, SORT_COLUMN, UNSORT_RESULTS } from '../../generated/dispatch/base.js';
import { SORT_BUCKETS } from '../../generated/layout.js';
import type { Grid } from '../grid/grid.js';
import { range } from '../input/shapes.js';
import { type PointPlan, step } from './plan.js';

/** What a sweep may hold in the second-level cache. */
const STRIP_BYTES = 2 ** 18;
const MOST_STRIPS = 32;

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

/** Sorts a chunk's points, runs the plan on them, and puts the results back in the given order. */
export function sortedByBucket(grid: Grid, { plan, firstResult, columns }: PointPlan): PointPlan {
  const { axes, channels, record: gridRecord } = grid;
  const ranks = columns;
  const given = columns + 1;
  const [across, along] = bucketedAxes(grid);
  const sweptBytes = (gridRecord.values.byteLength * (axes[along].k + 1)) / axes[along].record.nodes;
  const strips = Math.min(Math.ceil(sweptBytes / STRIP_BYTES), MOST_STRIPS);
  const parts = Math.floor(SORT_BUCKETS / strips);
  const sort = [
    ...(strips > 1 ? [step(FIND_BUCKETS, ranks, given + across, across, strips, 0)] : []),
    step(FIND_BUCKETS, ranks, given + along, along, parts, strips > 1 ? parts : 0),
    step(RANK, ranks),
    ...axes.map((_, axis) => step(SORT_COLUMN, axis, given + axis, ranks)),
  ];
  const resultColumns = columns - firstResult;
  const unsort = range(resultColumns / channels).map((output) =>
    step(UNSORT_RESULTS, given + output * channels, firstResult + output * channels, ranks),
  );
  return {
    plan: [{ kind: 'arrays', steps: sort }, ...plan, { kind: 'arrays', steps: unsort }],
    firstCoordinate: given,
    firstResult: given,
    columns: given + Math.max(axes.length, resultColumns),
  };
}
