// Lays grids end to end along one of their axes.
import { runInSlices } from '../../../runtime/for-extras.js';
import { sharedAttributes, statedBy } from '../about.js';
import { stripsOfBox } from '../boxes.js';
import { chunkOf, cutAtBorders } from '../chunks.js';
import type { BoxData, FileGrid, NodeBox, Wishes } from '../file-grid.js';
import { READS_AT_ONCE, readStrips } from '../reads.js';
import { adapted } from './adapt.js';
import { withSameEncoding } from './alike.js';
import { endToEnd } from './end-to-end.js';
import { widestPixel } from './overviews.js';
import { coarsestBorders, findOtherAxis } from './same-axes.js';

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
  for (const fact of ['units', 'crs'] as const) {
    const stated = grids.map(({ about }) => about[fact]);
    const first = stated.findIndex((text) => text !== undefined);
    const other = stated.findIndex((text) => text !== undefined && text !== stated[first]);
    if (other >= 0) refuse(first, other, `they have the ${fact} "${stated[first]}" and "${stated[other]}"`);
  }
}

/** The files may not all have the same overviews, so finer ones are tried until they fit together. */
function adaptAll(grids: readonly FileGrid[], axis: number, wishes: Wishes): FileGrid[] {
  const parts = grids.map((grid) => adapted(grid, wishes));
  const { spacing } = wishes;
  if (spacing === undefined || parts.every((part) => !findOtherAxis(part, parts[0], axis))) return parts;
  const finest = parts.reduce((least, part) => Math.min(least, widestPixel(part)), Infinity);
  return adaptAll(grids, axis, { ...wishes, spacing: finest < spacing ? finest : undefined });
}

const replaced = <Item>(list: readonly Item[], index: number, item: Item): Item[] =>
  list.map((own, at) => (at === index ? item : own));

/** `starts` has the first node of each part, and then the number of nodes. */
function readerOf(parts: readonly FileGrid[], starts: readonly number[], axis: number): FileGrid['read'] {
  return (box, signal) => {
    const readPart = ({ start, shape }: NodeBox): Promise<BoxData> => {
      const part = chunkOf(starts, start[axis]);
      return parts[part].read({ start: replaced(start, axis, start[axis] - starts[part]), shape }, signal);
    };
    const strips = stripsOfBox(box).map((strip, at) => (at === axis ? cutAtBorders(strip, starts) : [strip]));
    if (strips[axis].length === 1) return readPart(box);
    return runInSlices(readStrips(parts[0], strips, READS_AT_ONCE, readPart), signal);
  };
}

export function joined(grids: readonly FileGrid[], axis: number): FileGrid {
  checkAlike(grids, axis);
  const { axis: whole, order } = endToEnd(grids.map(({ axes }) => axes[axis]));
  const parts = withSameEncoding(order.map((index) => grids[index]));
  const starts = [0];
  for (const { axes } of parts) starts.push(starts[starts.length - 1] + axes[axis].coordinates.length);
  const laterBorders = parts.flatMap(({ chunkBorders }, part) =>
    Array.from(chunkBorders[axis], (border) => starts[part] + border).slice(1),
  );
  const abouts = parts.map(({ about }) => about);
  return {
    ...parts[0],
    name: `The join of ${parts.length} sources`,
    about: {
      units: statedBy(abouts, 'units'),
      attributes: sharedAttributes(abouts.map(({ attributes }) => attributes)),
      crs: statedBy(abouts, 'crs'),
    },
    axes: replaced(parts[0].axes, axis, whole),
    chunkBorders: replaced(coarsestBorders(parts), axis, [0, ...laterBorders]),
    read: readerOf(parts, starts, axis),
    adapt: (wishes) => joined(adaptAll(grids, axis, wishes), axis),
  };
}
