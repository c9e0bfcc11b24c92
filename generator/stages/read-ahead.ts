// Points that have been sorted into bands of the first axis meet their part of the grid in no order, so each first touch
// of a cache line waits for memory. WebAssembly cannot prefetch. But the processor fetches ahead of a loop that reads
// the band in storage order. SIMD only.
import { add, constant, less, max, min, mul, named, select, sub, toInt, toReal } from '../ir/expr.js';
import { AxisView, at, blockField, COUNT, inRow } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { CACHE_LINE } from '../layout.js';
import { nameFor, type Target, VALUE_BYTES } from './target.js';

export function readAheadStage(target: Target): Routine {
  const doc =
    'Reads the part of the grid that the located points need and earlier blocks have not, up to `most` values.';
  const valuesPerLine = CACHE_LINE / VALUE_BYTES[target === 'js' ? 'f64' : target];
  return routine(nameFor('readAhead', target), doc, ['state', 'taps', 'most'], (code, state, taps, most) => {
    const axis = new AxisView(0);
    const offset = named('offset', load(axis.row('offset')));
    const lowest = code.variable('lowest', constant(2 ** 31));
    const highest = code.variable('highest', constant(0));
    // Only the first lane of these is used. Every other point tells enough.
    code.eachPoint(COUNT, () => {
      lowest.set(min(lowest.get(), offset));
      highest.set(max(highest.get(), offset));
    });

    const [readUpTo, checksum] = [0, 1].map((index) => inRow(state, constant(index, 'int')));
    const done = named('done', select(less(0, toReal(blockField('start'))), load(readUpTo), 0));
    const end = named('end', add(highest.get(), toReal(mul(taps, axis.field('stride')))));
    const start = named('start', min(max(lowest.get(), done), end));
    // A stencil that wraps round the axis lies far from the others of its band.
    const isTooMuch = named('isTooMuch', less(toReal(most), sub(end, start)));
    const first = code.variable('first', toInt(start));
    const length = code.variable('length', toInt(select(isTooMuch, 0, sub(end, start))));
    const largest = code.variable('largest', constant(0));
    code.repeatAtLeastOnce('line', length.get(), valuesPerLine, (line) =>
      largest.set(max(largest.get(), load(at('values', add(first.get(), line))))),
    );
    code.store(readUpTo, select(isTooMuch, done, max(done, end)));
    // The loads would be dropped if nothing kept their result.
    code.store(checksum, largest.get());
  });
}
