// How the results of a plan are divided over the columns of `io`.
import type { Field } from '../grid/field.js';

/** Each output takes one column for each channel, and holds the channels interleaved. */
export function resultColumn({ axes, channels }: Field, output: number): number {
  return axes.length + output * channels;
}
