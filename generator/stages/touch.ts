// WebAssembly cannot prefetch. But a short loop that reads the ends of a stencil's lines has many more cache misses
// under way at once than the sum's long one. SIMD only.
import { add, constant, mul, named, sub } from '../ir/expr.js';
import { at, COUNT, gridField, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { corner } from './stencil.js';
import { locatedSpans } from './sum.js';
import { nameFor, type Target } from './target.js';

export function touchStage(k: number, target: Target): Routine {
  const spans = locatedSpans(3, k, target);
  const last = named('last', sub(mul(gridField('channels'), k + 1), 1));
  return routine(
    nameFor(`touch3dK${k}`, target),
    'Brings each located stencil into the cache.',
    ['scratch'],
    (code, scratch) => {
      code.eachPoint(COUNT, () => {
        const sum = code.variable('sum', constant(0));
        code.repeat('tapX', k + 1, (tapX) =>
          code.repeat('tapY', k + 1, (tapY) => {
            const line = named('line', add(add(corner(spans), mul(tapX, spans[0].stride)), mul(tapY, spans[1].stride)));
            sum.set(add(sum.get(), add(load(at('values', line)), load(at('values', add(line, last))))));
          }),
        );
        // The loads would be dropped if nothing kept their sum.
        code.store(row(scratch), sum.get());
      });
    },
  );
}
