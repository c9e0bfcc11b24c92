// Makes grids on the same axes the channels of one.

import type { Encoding, FileGrid, GridOverrides } from '../file-grid.js';
import { attributesOfChannels } from '../grid/about.js';
import { copyBox, emptyBox } from '../grid/boxes.js';
import { adapted } from './adapt.js';
import { ofChannel, withSameHoles } from './alike.js';
import { coarsestBorders, findOtherAxis } from './same-axes.js';
import { findOtherPlaces, sharedAxes } from './same-meaning.js';
import { sharedMeaning } from './shared-about.js';

function overridesOfChannel(overrides: GridOverrides, channel: number): GridOverrides {
  const pick = (given: Encoding['scale'] | undefined): number | undefined =>
    given === undefined ? undefined : ofChannel(given, channel);
  return { ...overrides, scale: pick(overrides.scale), offset: pick(overrides.offset) };
}

function checkSameAxes(grids: readonly FileGrid[]): void {
  const refuse = (first: number, second: number, difference: string): never => {
    throw new RangeError(`${grids[first].name} and ${grids[second].name} are not on the same axes: ${difference}.`);
  };
  for (const [index, grid] of grids.entries()) {
    const difference = findOtherAxis(grid, grids[0]);
    if (difference) refuse(0, index, difference);
  }
  const clash = findOtherPlaces(grids);
  if (clash) refuse(clash.first, clash.second, clash.difference);
}

/** The grids have no channels of their own. */
export function asChannels(grids: readonly FileGrid[]): FileGrid {
  checkSameAxes(grids);
  const parts = withSameHoles(grids);
  const { Type, encoding } = parts[0];
  const channels = parts.length;
  const axes = sharedAxes(grids);
  const abouts = grids.map(({ about }) => about);
  return {
    name: `[${grids.map(({ name }) => name).join(', ')}]`,
    about: {
      units: abouts.flatMap(({ units }) => units),
      attributes: attributesOfChannels(abouts.map(({ attributes }) => attributes)),
      ...sharedMeaning(abouts, axes),
    },
    axes,
    channels,
    Type,
    encoding: {
      ...encoding,
      scale: parts.map((part) => ofChannel(part.encoding.scale, 0)),
      offset: parts.map((part) => ofChannel(part.encoding.offset, 0)),
    },
    chunkBorders: coarsestBorders(parts),
    async read(box, signal) {
      const all = emptyBox(Type, box.shape, channels);
      const readChannel = async (part: FileGrid, channel: number): Promise<void> =>
        copyBox(await part.read(box, signal), { ...all, offset: channel }, box.shape);
      await Promise.all(parts.map(readChannel));
      return all;
    },
    adapt: (overrides) =>
      asChannels(grids.map((grid, channel) => adapted(grid, overridesOfChannel(overrides, channel)))),
  };
}
