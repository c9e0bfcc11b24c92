// A counting sort of a chunk's points by bucket, so that points which follow each other meet the same memory.
// These stages take the whole chunk as one block. The order of evaluation changes no result.
import {
  add,
  clampIndex,
  constant,
  div,
  type Expr,
  floor,
  isMissing,
  less,
  mul,
  named,
  type Operand,
  select,
  sub,
  toInt,
  toReal,
} from '../ir/expr.js';
import { AxisView, at, COUNT, column, columnStart, gridField } from '../ir/memory.js';
import { load, type Place, type Routine, routine } from '../ir/routine.js';
import { FIRST_FREE_ROW, SORT_BUCKETS } from '../layout.js';
import { nodeCount } from './locate.js';

/** About how far along its axis a coordinate lies: from 0 to 1, unless it is outside the range. */
function shareOfAxis(axis: AxisView, coordinate: Expr): Expr {
  const [origin, scale] = [axis.field('origin'), axis.field('scale')];
  const isEven = isMissing(axis.field('bucketDensity'));
  const extent = named(
    'extent',
    select(isEven, nodeCount(axis), div(axis.field('lastBucket'), axis.field('bucketDensity'))),
  );
  const share = named('share', mul(sub(coordinate, origin), named('sharePerUnit', div(scale, extent))));
  const turnLength = named('turnLength', select(less(0, axis.field('period')), 1, 0));
  return sub(share, mul(floor(share), turnLength));
}

export function findBucketsStage(): Routine {
  const doc =
    "Cuts an axis into `parts`, and appends each point's part to its bucket number. `radix` is 0 for the first axis and `parts` after it.";
  return routine(
    'findBuckets',
    doc,
    ['buckets', 'source', 'axis', 'parts', 'radix'],
    (code, buckets, source, index, parts, radix) => {
      const axis = new AxisView(index);
      const partCount = named('partCount', toReal(parts));
      const share = shareOfAxis(axis, load(column('coordinates', source)));
      const part = clampIndex(floor(mul(share, partCount)), named('lastPart', sub(partCount, 1)));
      const place = column('bucketNumbers', buckets);
      const earlier = mul(clampIndex(load(place), SORT_BUCKETS), named('shift', toReal(radix)));
      code.eachPoint(COUNT, () => code.store(place, clampIndex(add(earlier, part), SORT_BUCKETS - 1)));
    },
  );
}

export function rankStage(): Routine {
  const doc = "Replaces each point's bucket number with its rank in the order of buckets.";
  return routine('rank', doc, ['buckets'], (code, buckets) => {
    const tally = (bucket: Expr): Place => at('rows', bucket, FIRST_FREE_ROW);
    const entry = (point: Expr): Place => at('io', add(named('bucketNumbers', columnStart(buckets)), point));
    const tallyOf = (point: Expr): Place => tally(named('bucketOfPoint', toInt(load(entry(point)))));

    code.repeat('cleared', SORT_BUCKETS, (bucket) => code.store(tally(bucket), constant(0)));
    code.repeat('counted', COUNT, (point) => code.store(tallyOf(point), add(load(tallyOf(point)), 1)));
    const total = code.variable('total', constant(0));
    code.repeat('bucket', SORT_BUCKETS, (bucket) => {
      const size = named('size', load(tally(bucket)));
      total.set(add(total.get(), size));
      code.store(tally(bucket), sub(total.get(), size));
    });
    code.repeat('ranked', COUNT, (point) => {
      const rank = named('nextRank', load(tallyOf(point)));
      code.store(tallyOf(point), add(rank, 1));
      code.store(entry(point), rank);
    });
  });
}

/** Where a point's entry lies in a column: in one that is sorted, and in one that is as it was given. */
function entriesOf(ranks: Expr, given: Expr, width: Operand): Record<'sorted' | 'asGiven', (column: Expr) => Expr> {
  const rank = named('ranked', toInt(load(at('io', add(named('rankColumn', columnStart(ranks)), given)))));
  return {
    sorted: (column) => add(named('inRanks', columnStart(column, width)), mul(rank, width)),
    asGiven: (column) => add(named('asGiven', columnStart(column, width)), mul(given, width)),
  };
}

export function sortStage(): Routine {
  return routine(
    'sortColumn',
    'Copies a column into the order of ranks.',
    ['target', 'source', 'ranks'],
    (code, target, source, ranks) => {
      code.repeat('given', COUNT, (given) => {
        const entry = entriesOf(ranks, given, 1);
        code.store(at('io', entry.sorted(target)), load(at('io', entry.asGiven(source))));
      });
    },
  );
}

/** It takes a channel at a time, as a short loop has more cache misses under way at once. */
export function unsortStage(): Routine {
  const doc = 'Copies one output from the order of ranks back to the given order.';
  return routine('unsortResults', doc, ['target', 'source', 'ranks'], (code, target, source, ranks) => {
    code.repeat('channel', gridField('channels'), (channel) =>
      code.repeat('given', COUNT, (given) => {
        const entry = entriesOf(ranks, given, gridField('channels'));
        const ofChannel = (index: Expr): Place => at('io', add(index, channel));
        code.store(ofChannel(entry.asGiven(target)), load(ofChannel(entry.sorted(source))));
      }),
    );
  });
}
