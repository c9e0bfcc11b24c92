// Gathers the points of a block whose results are not finite, so that only those go through a lower order. SIMD only:
// TypeScript decides for each point by itself.
//
// The gathered points take the first places in the columns of coordinates. Their results stay where they were.
// The row `origins` holds the place that each came from, and the rows after it hold the block's own coordinates.
import {
  add,
  constant,
  type Expr,
  isMissing,
  named,
  type Operand,
  POINT,
  select,
  sub,
  toInt,
  toReal,
} from '../ir/expr.js';
import { at, BLOCK_SIZE, COUNT, column, gridField, inRow, result, row } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { FLAG_ROW } from '../layout.js';

export const isNotFinite = (x: Expr): Expr => isMissing(sub(x, x));

const keptRow = (origins: Expr, axis: Expr): Expr => named('keptRow', add(add(origins, axis), 1));

/** Where in its block the current point came from. */
export const originOfPoint = (origins: Expr): Expr => named('origin', toInt(load(row(origins))));

/** The points that a round looks at. */
interface Candidates {
  /** The place of the current point in its block. */
  readonly place: Expr;
  /** The same for any point, as a real. */
  placeOf(point: Expr): Expr;
}

/** Sets the flag row of each candidate to 1 if one of its results is not finite, and to 0 otherwise. */
function markMissing(code: Builder, dimension: Expr, { place }: Candidates): void {
  const channels = gridField('channels');
  const markOf = (channel: Expr, otherwise: Operand): Expr =>
    select(isNotFinite(named('result', load(result(dimension, channels, channel, place)))), 1, otherwise);
  code.eachPoint(COUNT, () => code.store(row(FLAG_ROW), markOf(constant(0, 'int'), 0)));
  code.repeat('later', sub(channels, 1), (later) =>
    code.eachPoint(COUNT, () => code.store(row(FLAG_ROW), markOf(add(later, 1), load(row(FLAG_ROW))))),
  );
}

function gather(code: Builder, origins: Expr, dimension: Expr, candidates: Candidates): void {
  markMissing(code, dimension, candidates);
  const found = code.variable('found', constant(0, 'int'));
  code.repeatAtLeastOnce('candidate', COUNT, 1, (candidate) => {
    const mark = code.variable('mark', toInt(load(at('rows', candidate, FLAG_ROW))));
    // Every point is written, and one that is not marked is overwritten. So there is no branch to mispredict.
    code.store(inRow(origins, found.get()), candidates.placeOf(candidate));
    found.set(add(found.get(), mark.get()));
  });

  const count = found.get();
  // The spare lane repeats the last point.
  code.store(inRow(origins, count), load(inRow(origins, sub(count, 1))));
  code.repeatAtLeastOnce('axis', dimension, 1, (axis) =>
    code.eachPoint(count, () =>
      code.store(column('coordinates', axis), load(inRow(keptRow(origins, axis), originOfPoint(origins)))),
    ),
  );
  code.eachPoint(constant(1, 'int'), () => code.store(row(FLAG_ROW), toReal(count)));
  code.setCount(count);
}

export function startRetriesStage(): Routine {
  const doc =
    "Keeps the block's coordinates, gathers its points that are not finite, and sets the flag row if there is any.";
  return routine('startRetries', doc, ['origins', 'dimension'], (code, origins, dimension) => {
    code.repeatAtLeastOnce('keptAxis', dimension, 1, (axis) =>
      code.eachPoint(COUNT, () => code.store(row(keptRow(origins, axis), 0, 'kept'), load(column('own', axis)))),
    );
    gather(code, origins, dimension, { place: POINT, placeOf: toReal });
  });
}

export function gatherMissingStage(): Routine {
  const doc = 'Keeps only the gathered points that are still not finite, and sets the flag row if there is any.';
  return routine('gatherMissing', doc, ['origins', 'dimension'], (code, origins, dimension) =>
    gather(code, origins, dimension, {
      place: originOfPoint(origins),
      placeOf: (point) => load(inRow(origins, point)),
    }),
  );
}

export function endRetriesStage(): Routine {
  const doc = 'Gives the block all of its points back, with their own coordinates.';
  return routine('endRetries', doc, ['origins', 'dimension'], (code, origins, dimension) => {
    code.repeat('axis', dimension, (axis) =>
      code.eachPoint(BLOCK_SIZE, () =>
        code.store(column('coordinates', axis), load(row(keptRow(origins, axis), 0, 'kept'))),
      ),
    );
    code.setCount(BLOCK_SIZE);
  });
}
