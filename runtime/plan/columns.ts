// How the results of a plan are divided over the columns of `io`.
import type { Field } from '../field.js';
import { range } from '../shapes.js';
import type { ChannelGroup } from './composer.js';

/** As many as leave room in the rows for a gradient in six dimensions at the highest order. */
const GROUP_CHANNELS = 4;

/** Each output takes one column for each channel, and holds the channels interleaved. */
export function resultColumn({ axes, channels }: Field, output: number): number {
  return axes.length + output * channels;
}

export function channelGroups({ channels }: Field): ChannelGroup[] {
  const firsts = range(Math.ceil(channels / GROUP_CHANNELS)).map((group) => group * GROUP_CHANNELS);
  return firsts.map((first) => ({ first, count: Math.min(GROUP_CHANNELS, channels - first) }));
}
