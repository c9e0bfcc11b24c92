// The stages behind `missing: 'reduce'`.
import {
  add,
  constant,
  div,
  equal,
  isMissing,
  lessOrEqual,
  mul,
  NOT_A_NUMBER,
  named,
  select,
  sub,
  toReal,
} from '../ir/expr.js';
import { COUNT, result, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { FLAG_ROW } from '../layout.js';
import { withoutNegativeZero } from './combine.js';

export function findMissingStage(): Routine {
  const doc = 'Records whether any result of the block is NaN.';
  return routine('findMissing', doc, ['column', 'channels'], (code, column, channels) => {
    const missing = code.variable('missing', constant(0));
    code.repeat('channel', channels, (channel) => {
      const value = load(result(column, channels, channel));
      code.eachPoint(COUNT, () => missing.set(add(missing.get(), select(isMissing(value), 1, 0))));
    });
    code.eachPoint(constant(1, 'int'), () => code.store(row(FLAG_ROW), missing.get()));
  });
}

export function mendStage(): Routine {
  const doc = 'Takes a row in place of those results of one channel that are NaN.';
  return routine(
    'mend',
    doc,
    ['source', 'column', 'channels', 'channel'],
    (code, source, column, channels, channel) => {
      const place = result(column, channels, channel);
      const current = named('current', load(place));
      code.eachPoint(COUNT, () =>
        code.store(place, select(isMissing(current), withoutNegativeZero(load(row(source))), current)),
      );
    },
  );
}

export function splitValidStage(): Routine {
  const doc = 'Splits samples into two target rows: the value, and 1. Both are 0 where the sample is missing.';
  return routine('splitValid', doc, ['target', 'source'], (code, target, source) => {
    const sample = named('sample', load(row(source)));
    code.eachPoint(COUNT, () => {
      code.store(row(target), select(isMissing(sample), 0, sample));
      code.store(row(target, 1), select(isMissing(sample), 0, 1));
    });
  });
}

export function keepWeightedStage(): Routine {
  const doc = 'Copies `width` rows, as 0 where the weight is 0, so that an infinite corner cannot spoil its neighbour.';
  return routine(
    'keepWeighted',
    doc,
    ['target', 'source', 'weights', 'width'],
    (code, target, source, weights, width) => {
      code.repeat('each', width, (each) => {
        const kept = select(equal(load(row(weights)), 0), 0, load(row(add(source, each), 0, 'source')));
        code.eachPoint(COUNT, () => code.store(row(add(target, each), 0, 'target'), kept));
      });
    },
  );
}

/** The valid corners of a cell give a result only if they have this much of the weight. */
export const LEAST_VALID_WEIGHT = 0.5;

export function renormaliseStage(): Routine {
  const doc = "Divides by the valid corners' total weight, and gives NaN where that is under one half.";
  return routine('renormalise', doc, ['target', 'source', 'total'], (code, target, source, total) => {
    const weight = named('weight', load(row(total)));
    code.eachPoint(COUNT, () =>
      code.store(
        row(target),
        select(lessOrEqual(LEAST_VALID_WEIGHT, weight), div(load(row(source)), weight), NOT_A_NUMBER),
      ),
    );
  });
}

export function subtractProductStage(): Routine {
  const doc = 'Takes `times` the product of two rows from a third: one term of the rule for derivatives of a quotient.';
  return routine(
    'subtractProduct',
    doc,
    ['target', 'source', 'left', 'right', 'times'],
    (code, target, source, left, right, times) => {
      const product = mul(mul(load(row(left)), load(row(right))), named('multiple', toReal(times)));
      code.eachPoint(COUNT, () => code.store(row(target), sub(load(row(source)), product)));
    },
  );
}
