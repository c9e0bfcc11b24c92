// The coordinates of a box of pixels under an affine map.
import { add, mul, named, POINT } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';

/**
 * A table holds the constant, then the sum of the outer axes' terms for each line, then the last axis's term for each
 * pixel of a line. They are added in the sequence in which a i + b j + c is written, and so round alike.
 * SIMD code may write one number past a line. The next line or the next column overwrites it.
 */
export function affineStage(): Routine {
  const doc = 'Fills `lines` lines of `width` coordinates, from a table of their terms.';
  return routine(
    'affineCoordinates',
    doc,
    ['target', 'table', 'lines', 'width'],
    (code, target, table, lines, width) => {
      const constant = named('constant', load(at('io', table)));
      const lineTerms = named('lineTerms', add(table, 1));
      const pixelTerm = load(at('io', add(named('pixelTerms', add(lineTerms, lines)), POINT)));
      code.repeat('line', lines, (line) => {
        const lineTerm = named('lineTerm', load(at('io', add(lineTerms, line))));
        const place = at('io', add(named('to', add(target, mul(line, width))), POINT));
        code.eachPoint(width, () => code.store(place, add(add(lineTerm, pixelTerm), constant)));
      });
    },
  );
}
