// Resampling one axis of a dense array in `io`, seen as [slabs][nodes][inner], to [slabs][outputs][inner].
// A table has a column for the outputs' first nodes and one for each tap's weights, `outputs + 1` long each.
import { add, type Expr, mul, named, POINT, toInt, weightedSum } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { range } from '../lists.js';
import { withoutNegativeZero } from './combine.js';

/** SIMD code may write one number past a line. The next line overwrites it, and the array ends in a spare. */
export function resampleStage(taps: number, axis: 'Innermost' | 'Outer'): Routine {
  const innermost = axis === 'Innermost';
  const name = `resample${axis}${taps}`;
  const doc = `Resamples ${innermost ? 'an axis whose nodes are single values' : 'an axis whose nodes are lines of `inner` values'}, with ${taps} taps.`;
  const parameters = ['target', 'source', 'table', 'slabs', 'nodes', 'outputs', ...(innermost ? [] : ['inner'])];
  return routine(name, doc, parameters, (code, target, source, table, slabs, nodes, outputs, inner) => {
    const entry = (tableColumn: number, output: Expr): Expr =>
      load(
        at(
          'io',
          add(
            named(
              tableColumn ? `weights${tableColumn - 1}` : 'firstNodes',
              add(table, mul(add(outputs, 1), tableColumn)),
            ),
            output,
          ),
        ),
      );
    const sum = (output: Expr, sample: (first: Expr, tap: number) => Expr): Expr => {
      const first = named('first', toInt(entry(0, output)));
      const weights = range(taps).map((tap) => named(`weight${tap}`, entry(tap + 1, output)));
      return withoutNegativeZero(
        weightedSum(
          weights,
          range(taps).map((tap) => sample(first, tap)),
        ),
      );
    };

    code.repeat('slab', slabs, (slab) => {
      if (innermost) {
        const from = named('from', add(source, mul(slab, nodes)));
        const to = named('to', add(target, mul(slab, outputs)));
        const value = sum(POINT, (first, tap) => load(at('io', named('stencil', add(from, first)), tap)));
        code.eachPoint(outputs, () => code.store(at('io', add(to, POINT)), value));
        return;
      }
      code.repeat('output', outputs, (output) => {
        const line = (first: Expr, tap: number): Expr =>
          named(`line${tap}`, add(source, mul(add(add(mul(slab, nodes), first), tap), inner)));
        const to = named('to', add(target, mul(add(mul(slab, outputs), output), inner)));
        const value = sum(output, (first, tap) => load(at('io', add(line(first, tap), POINT))));
        code.eachPoint(inner, () => code.store(at('io', add(to, POINT)), value));
      });
    });
  });
}
