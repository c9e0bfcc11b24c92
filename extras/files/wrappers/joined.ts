// Lays grids end to end along one of their axes.

import type { FileGrid, GridOverrides } from '../file-grid.js';
import { chunkOf } from '../grid/chunks.js';
import { isUsersError, messageOf, readerAcross } from '../grid/reads.js';
import { adapted } from './adapt.js';
import { withSameEncoding } from './alike.js';
import { endToEnd } from './end-to-end.js';
import { widestPixel } from './overviews.js';
import { coarsestBorders, findOtherAxis } from './same-axes.js';
import { findOtherPlaces, findOtherValues, sharedAxes } from './same-meaning.js';
import { sharedAbout } from './shared-about.js';

function findOtherChannels(grid: FileGrid, reference: FileGrid): string | undefined {
  if (grid.channels === reference.channels) return undefined;
  return `they have ${reference.channels ?? 'no'} and ${grid.channels ?? 'no'} channels`;
}

function refuse(first: number, second: number, difference: string): never {
  throw new RangeError(`Cannot join sources[${first}] and sources[${second}]: ${difference}.`);
}

function checkAlike(grids: readonly FileGrid[], axis: number): void {
  for (const [index, grid] of grids.entries()) {
    const difference = findOtherAxis(grid, grids[0], axis) ?? findOtherChannels(grid, grids[0]);
    if (difference) refuse(0, index, difference);
  }
  const clash = findOtherValues(grids) ?? findOtherPlaces(grids);
  if (clash) refuse(clash.first, clash.second, clash.difference);
}

/** The files may not all have the same overviews, so finer ones are tried until they fit together. */
function adaptAll(grids: readonly FileGrid[], axis: number, overrides: GridOverrides): FileGrid[] {
  const parts = grids.map((grid) => adapted(grid, overrides));
  const { spacing } = overrides;
  if (spacing === undefined || parts.every((part) => !findOtherAxis(part, parts[0], axis))) return parts;
  const finest = parts.reduce((least, part) => Math.min(least, widestPixel(part)), Infinity);
  return adaptAll(grids, axis, { ...overrides, spacing: finest < spacing ? finest : undefined });
}

const replaced = <Item>(list: readonly Item[], index: number, item: Item): Item[] =>
  list.map((own, at) => (at === index ? item : own));

/** `starts` has the first node of each part, and then the number of nodes. */
function readerOf(parts: readonly FileGrid[], starts: readonly number[], axis: number): FileGrid['read'] {
  const uncut = parts[0].axes.map(({ coordinates }): readonly number[] => [0, coordinates.length]);
  return readerAcross(replaced(uncut, axis, starts), parts[0], ({ start, shape }, signal) => {
    const part = chunkOf(starts, start[axis]);
    return parts[part].read({ start: replaced(start, axis, start[axis] - starts[part]), shape }, signal);
  });
}

function namedInErrors(grid: FileGrid, index: number): FileGrid {
  const read: FileGrid['read'] = (box, signal) =>
    grid.read(box, signal).catch((cause: unknown) => {
      if (isUsersError(cause) || signal?.aborted) throw cause;
      throw new Error(`In sources[${index}] of the join: ${messageOf(cause)}`, { cause });
    });
  return { ...grid, read };
}

export function joined(grids: readonly FileGrid[], axis: number): FileGrid {
  checkAlike(grids, axis);
  const { axis: whole, order } = endToEnd(grids.map(({ axes }) => axes[axis]));
  const parts = withSameEncoding(order.map((index) => namedInErrors(grids[index], index)));
  const starts = [0];
  for (const { axes } of parts) starts.push(starts[starts.length - 1] + axes[axis].coordinates.length);
  const laterBorders = parts.flatMap(({ chunkBorders }, part) =>
    Array.from(chunkBorders[axis], (border) => starts[part] + border).slice(1),
  );
  const axes = replaced(sharedAxes(parts), axis, whole);
  const abouts = parts.map(({ about }) => about);
  return {
    ...parts[0],
    name: `The join of ${parts.length} sources`,
    about: sharedAbout(abouts, axes),
    axes,
    chunkBorders: replaced(coarsestBorders(parts), axis, [0, ...laterBorders]),
    read: readerOf(parts, starts, axis),
    adapt: (overrides) => joined(adaptAll(grids, axis, overrides), axis),
  };
}
