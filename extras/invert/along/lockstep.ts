// Takes many searches along an axis through their steps together.
import type { Evaluate } from '../../../runtime/for-extras.js';

export interface Probing {
  /** The index of its point in the call's columns. */
  readonly point: number;
  /** The place on the axis at which it wants the next value. */
  readonly probe: number;
}

/** The points of a call, and the axis along which they are searched. */
export interface Lines {
  readonly columns: readonly Float64Array[];
  readonly axis: number;
}

/** Gives each search the value at its probe, for as long as `advance` says that it goes on. */
export function inLockstep<Search extends Probing>(
  evaluate: Evaluate,
  { columns, axis }: Lines,
  searches: readonly Search[],
  advance: (search: Search, found: number) => boolean,
): void {
  const active = searches.slice();
  let probes = columns.map(() => new Float64Array(active.length));
  let found = new Float64Array(active.length);
  while (active.length > 0) {
    const count = active.length;
    if (count < found.length) {
      probes = probes.map((column) => column.subarray(0, count));
      found = found.subarray(0, count);
    }
    for (const [index, column] of columns.entries()) {
      const target = probes[index];
      if (index === axis) for (let at = 0; at < count; at++) target[at] = active[at].probe;
      else for (let at = 0; at < count; at++) target[at] = column[active[at].point];
    }
    evaluate(probes, found);
    let kept = 0;
    for (let at = 0; at < count; at++) if (advance(active[at], found[at])) active[kept++] = active[at];
    active.length = kept;
  }
}
