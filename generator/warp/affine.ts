// The coordinates of a box of pixels under a matrix: affine ones, and their quotients for a perspective.
import { add, div, type Expr, mul, named, POINT } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { snapped } from './turn.js';

/**
 * A table holds the constant, then the sum of the outer axes' terms for each line, then the last axis's term for each
 * pixel of a line. They are added in the sequence in which a i + b j + c is written, and so round alike.
 */
function affineAt(table: Expr, lines: Expr, line: Expr, stem = ''): Expr {
  const constant = named(`constant${stem}`, load(at('io', table)));
  const lineTerms = named(`lineTerms${stem}`, add(table, 1));
  const lineTerm = named(`lineTerm${stem}`, load(at('io', add(lineTerms, line))));
  const pixelTerm = load(at('io', add(named(`pixelTerms${stem}`, add(lineTerms, lines)), POINT)));
  return add(add(lineTerm, pixelTerm), constant);
}

/** SIMD code may write one number past a line. The next line or the next column overwrites it. */
function fillLines(code: Builder, target: Expr, lines: Expr, width: Expr, coordinateIn: (line: Expr) => Expr): void {
  code.repeat('line', lines, (line) => {
    const place = at('io', add(named('to', add(target, mul(line, width))), POINT));
    code.eachPoint(width, () => code.store(place, coordinateIn(line)));
  });
}

export function affineStage(): Routine {
  const doc = 'Fills `lines` lines of `width` coordinates, from a table of their terms.';
  return routine('affineCoordinates', doc, ['target', 'table', 'lines', 'width'], (code, target, table, lines, width) =>
    fillLines(code, target, lines, width, (line) => affineAt(table, lines, line)),
  );
}

export function perspectiveStage(): Routine {
  const doc = 'The same with the quotient of two such tables. The number at `snapping` says how it is snapped.';
  const parameters = ['target', 'table', 'divisorTable', 'snapping', 'lines', 'width'];
  return routine(
    'perspectiveCoordinates',
    doc,
    parameters,
    (code, target, table, divisorTable, snapping, lines, width) =>
      fillLines(code, target, lines, width, (line) => {
        const quotient = div(affineAt(table, lines, line), affineAt(divisorTable, lines, line, 'OfDivisor'));
        return snapped(named('quotient', quotient), named('rounding', load(at('io', snapping))));
      }),
  );
}
