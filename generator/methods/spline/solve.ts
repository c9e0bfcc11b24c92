// The banded solve, in place and without pivoting. The coefficients lie in `io`, and the matrix in `rows`.
// A matrix row holds its unknown's node, how far its entries reach to the left and to the right, and then the band.
import {
  add,
  constant,
  div,
  type Expr,
  equal,
  less,
  max,
  mul,
  named,
  type Operand,
  select,
  sub,
  toInt,
  toReal,
  weightedSum,
} from '../../ir/expr.js';
import { at } from '../../ir/memory.js';
import { load, type Place, type Routine, routine } from '../../ir/routine.js';
import { range } from '../../lists.js';
import { ghostWeights } from './derive.js';

const HEADER = { node: 0, left: 1, right: 2, length: 3 } as const;

interface Matrix {
  header(row: Expr, field: keyof typeof HEADER): Place;
  /** The entry that lies `shift` columns from the diagonal. */
  entry(row: Expr, shift: Operand): Place;
}

function matrixOf(band: Expr): Matrix {
  const start = (row: Expr): Expr => named('rowStart', mul(row, named('width', add(mul(band, 2), HEADER.length + 1))));
  return {
    header: (row, field) => at('rows', start(row), HEADER[field]),
    entry: (row, shift) => at('rows', add(add(start(row), band), shift), HEADER.length),
  };
}

export function factorStage(): Routine {
  const doc = 'Replaces a banded matrix with its factors L and U, and the reciprocals of the pivots.';
  return routine('factorBand', doc, ['count', 'band'], (code, count, band) => {
    const { header, entry } = matrixOf(band);
    code.repeat('row', count, (row) => {
      const left = named('left', toInt(load(header(row, 'left'))));
      const right = code.variable('right', load(header(row, 'right')));
      code.repeat('earlier', left, (earlier) => {
        const shift = named('shift', sub(earlier, left));
        const pivot = named('pivot', add(row, shift));
        const ratio = named('ratio', mul(load(entry(row, shift)), load(entry(pivot, 0))));
        // What couples the two ends of a periodic axis dies away, and subnormal numbers are slow.
        const multiple = code.variable('multiple', select(equal(mul(ratio, ratio), 0), 0, ratio));
        const reach = named('reach', load(header(pivot, 'right')));
        code.store(entry(row, shift), multiple.get());
        code.repeat('later', toInt(reach), (later) => {
          const place = entry(row, add(add(shift, later), 1));
          code.store(place, sub(load(place), mul(multiple.get(), load(entry(pivot, add(later, 1))))));
        });
        right.set(max(right.get(), add(reach, toReal(shift))));
      });
      // The sweep scales a row along with its first entry to the right, so each but the last must have one.
      code.store(header(row, 'right'), max(right.get(), select(less(toReal(add(row, 1)), toReal(count)), 1, 0)));
      code.store(entry(row, 0), div(1, load(entry(row, 0))));
    });
  });
}

const LINES = ['first', 'nodeStep', 'lines', 'lineStep'];

export function sweepStage(): Routine {
  const doc = 'Solves the factored system for several lines at once, so that none waits for its own last result.';
  return routine(
    'sweepBand',
    doc,
    [...LINES, 'count', 'band'],
    (code, first, nodeStep, lines, lineStep, count, band) => {
      const { header, entry } = matrixOf(band);
      const startOf = (row: Expr, name: string): Expr =>
        named(name, add(first, mul(toInt(load(header(row, 'node'))), nodeStep)));
      const update = (row: Expr, change: (own: Expr, offset: Expr) => Expr): void =>
        code.repeat('line', lines, (line) => {
          const offset = named('offset', mul(line, lineStep));
          const place = at('io', add(startOf(row, 'to'), offset));
          code.store(place, change(load(place), offset));
        });
      // `keep` scales the row's own value in its first pass, which saves one over the lines.
      const eliminate = (row: Expr, side: 'left' | 'right', keep: Expr): void =>
        code.repeat(side, toInt(load(header(row, side))), (each) => {
          const shift = named('shift', side === 'left' ? sub(-1, each) : add(each, 1));
          const multiple = named('multiple', mul(load(entry(row, shift)), keep));
          const from = startOf(add(row, shift), 'from');
          const share = named('share', select(less(0, toReal(each)), 1, keep));
          update(row, (own, offset) => sub(mul(own, share), mul(multiple, load(at('io', add(from, offset))))));
        });
      const reciprocal = (row: Expr): Expr => named('reciprocal', load(entry(row, 0)));

      const last = named('last', sub(count, 1));
      code.repeat('down', count, (row) => eliminate(row, 'left', constant(1)));
      update(last, (own) => mul(own, reciprocal(last)));
      code.repeat('up', last, (done) => {
        const row = named('row', sub(sub(last, 1), done));
        eliminate(row, 'right', reciprocal(row));
      });
    },
  );
}

export function extendStage(k: number): Routine {
  const doc = `Works out the ${(k - 1) / 2} coefficients beyond one end of an even axis, the outermost of which is at \`first\`.`;
  return routine(`extendK${k}`, doc, LINES, (code, first, nodeStep, lines, lineStep) => {
    code.repeat('line', lines, (line) => {
      const place = (node: number): Place =>
        at('io', add(named('start', add(first, mul(line, lineStep))), mul(nodeStep, node)));
      const within = range(k + 1).map((node) => named(`within${node}`, load(place(node + (k - 1) / 2))));
      for (const [ghost, weights] of ghostWeights(k).entries()) {
        code.store(
          place(ghost),
          weightedSum(
            weights.map((weight) => constant(weight)),
            within,
          ),
        );
      }
    });
  });
}
