import { add, type Expr, type Lane, mul, named } from '../ir/expr.js';
import { COUNT } from '../ir/memory.js';
import { type Routine, routine } from '../ir/routine.js';
import { range } from '../lists.js';
import { corner, locatedSpans } from './contract.js';
import { nameFor, type Target } from './target.js';

export function prefetchName(dimension: number, k: number, target: Target): string {
  return nameFor(`prefetch${dimension}dK${k}`, target);
}

/** With no arithmetic between the loads, the processor keeps many cache misses in flight at once. */
export function prefetchStage(dimension: number, k: number, target: Target): Routine {
  const doc = "Touches both ends of each line of each located point's stencil, so that the cache misses overlap.";
  const spans = locatedSpans(dimension, k, false);
  const outer = spans.slice(0, -1);
  const start = corner({ outer, last: spans[dimension - 1] });
  return routine(prefetchName(dimension, k, target), doc, [], (code) => {
    const touchLines = (plane: Expr, lane: Lane): void => {
      let line = plane;
      for (const tap of range(dimension === 1 ? 1 : k + 1)) {
        if (tap > 0) line = named(`line${tap}`, add(line, outer[outer.length - 1].stride));
        for (const end of [0, k]) code.touch(line, end, lane);
      }
    };
    code.eachPoint(COUNT, () => {
      for (const lane of [0, 1] as const) {
        if (dimension < 3) touchLines(start, lane);
        else
          code.repeat(`plane${'AB'[lane]}`, k + 1, (plane) =>
            touchLines(named('planeStart', add(start, mul(plane, outer[0].stride))), lane),
          );
      }
    });
  });
}
