// The stages behind `missing: 'reduce'`.
import Fraction from 'fraction.js';
import {
  add,
  constant,
  div,
  type Expr,
  isMissing,
  lessOrEqual,
  max,
  mul,
  NOT_A_NUMBER,
  named,
  neg,
  POINT,
  select,
  sub,
  toReal,
  weightedSum,
} from '../ir/expr.js';
import { at, COUNT, gridField, result, row } from '../ir/memory.js';
import { type Builder, load, type Place, type Routine, routine } from '../ir/routine.js';
import { FLAG_ROW, NEGLIGIBLE_WEIGHT } from '../layout.js';
import { capitalize } from '../lists.js';
import { withoutNegativeZero } from './combine.js';
import { isNotFinite, originOfPoint } from './retry.js';
import { corner } from './stencil.js';
import { locatedSpans } from './sum.js';
import { nameFor, type Target } from './target.js';

/** The valid corners of a cell give a result only if they have this much of the weight. */
export const LEAST_VALID_WEIGHT = 0.5;

const NEGLIGIBLE = constant(new Fraction(1, 1 / NEGLIGIBLE_WEIGHT));

const validValue = (sample: Expr): Expr => select(isMissing(sample), 0, sample);
const validCount = (sample: Expr): Expr => select(isMissing(sample), 0, 1);

/** A term, or 0 if it is not finite and its weight is at most `negligible` in size. */
function unlessUnweighted(weight: Expr, term: Expr, negligible: Expr = NEGLIGIBLE): Expr {
  return select(lessOrEqual(max(weight, neg(weight)), negligible), select(isNotFinite(term), 0, term), term);
}

function renormalised(sum: Expr, weight: Expr): Expr {
  return select(lessOrEqual(LEAST_VALID_WEIGHT, weight), div(sum, weight), NOT_A_NUMBER);
}

function mend(code: Builder, place: Place, replacement: Expr, isSpoilt: (x: Expr) => Expr): void {
  const current = named('current', load(place));
  code.store(place, select(isSpoilt(current), withoutNegativeZero(replacement), current));
}

export function findMissingStage(): Routine {
  const doc = 'Records whether any result of the block is NaN or infinite.';
  return routine('findMissing', doc, ['column', 'channels'], (code, column, channels) => {
    const missing = code.variable('missing', constant(0));
    code.repeat('channel', channels, (channel) => {
      const value = load(result(column, channels, channel));
      code.eachPoint(COUNT, () => missing.set(add(missing.get(), select(isNotFinite(named('result', value)), 1, 0))));
    });
    code.eachPoint(constant(1, 'int'), () => code.store(row(FLAG_ROW), missing.get()));
  });
}

/** Which results a round replaces. A lower order may avoid an infinite value, but the last round keeps an infinite slope. */
const SPOILT = { notFinite: isNotFinite, missing: isMissing } as const;

/** In SIMD code the points have been gathered, and the row `origins` says where their results lie. */
export function mendStage(spoilt: keyof typeof SPOILT, target: Target): Routine {
  const doc = `Takes a row in place of those results of one channel that are NaN${spoilt === 'missing' ? '' : ' or infinite'}.`;
  return routine(
    `mend${capitalize(spoilt)}`,
    doc,
    ['source', 'column', 'channels', 'channel', 'origins'],
    (code, source, column, channels, channel, origins) => {
      const place = result(column, channels, channel, target === 'js' ? POINT : originOfPoint(origins));
      code.eachPoint(COUNT, () => mend(code, place, load(row(source)), SPOILT[spoilt]));
    },
  );
}

export function splitValidStage(): Routine {
  const doc = 'Splits samples into two target rows: the value, and 1. Both are 0 where the sample is missing.';
  return routine('splitValid', doc, ['target', 'source'], (code, target, source) => {
    const sample = named('sample', load(row(source)));
    code.eachPoint(COUNT, () => {
      code.store(row(target), validValue(sample));
      code.store(row(target, 1), validCount(sample));
    });
  });
}

export function keepWeightedStage(): Routine {
  const doc =
    'Copies `width` rows, without the infinite corners that have no weight. Only a value can have one by rounding.';
  return routine(
    'keepWeighted',
    doc,
    ['target', 'source', 'weights', 'width', 'isValue'],
    (code, target, source, weights, width, isValue) => {
      const negligible = named('negligible', mul(toReal(isValue), NEGLIGIBLE));
      code.repeat('each', width, (each) => {
        const kept = unlessUnweighted(
          load(row(weights)),
          named('term', load(row(add(source, each), 0, 'source'))),
          negligible,
        );
        code.eachPoint(COUNT, () => code.store(row(add(target, each), 0, 'target'), kept));
      });
    },
  );
}

export function renormaliseStage(): Routine {
  const doc = "Divides by the valid corners' total weight, and gives NaN where that is under one half.";
  return routine('renormalise', doc, ['target', 'source', 'total'], (code, target, source, total) => {
    const weight = named('weight', load(row(total)));
    code.eachPoint(COUNT, () => code.store(row(target), renormalised(load(row(source)), weight)));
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

/** SIMD only. For the value itself, it does in one step what the stages above do in some dozens, with the same bits. */
export function mendByCornersStage(dimension: number, target: Target): Routine {
  const doc = "Takes the mean of the located cell's valid corners in place of those results that are not finite.";
  const spans = locatedSpans(dimension, 1, target);
  // The last axis is summed last.
  const nesting = [spans[dimension - 1], ...spans.slice(0, -1)];
  const channels = gridField('channels');
  const sumOver = (depth: number, index: Expr, termOf: (sample: Expr) => Expr): Expr => {
    if (depth === dimension) return termOf(named('sample', load(at('values', index))));
    const { axis, weights } = nesting[depth];
    const terms = [index, add(index, axis.field('stride'))].map((tap) => sumOver(depth + 1, tap, termOf));
    // A count is never infinite.
    const kept = termOf === validCount ? terms : terms.map((term, tap) => unlessUnweighted(weights[tap], term));
    return weightedSum(weights, kept);
  };
  return routine(nameFor(`mendByCorners${dimension}d`, target), doc, ['origins'], (code, origins) => {
    code.repeat('channel', channels, (channel) => {
      const first = named('first', add(corner(spans), channel));
      const mean = renormalised(sumOver(0, first, validValue), named('weight', sumOver(0, first, validCount)));
      const place = result(constant(dimension, 'int'), channels, channel, originOfPoint(origins));
      code.eachPoint(COUNT, () => mend(code, place, mean, isNotFinite));
    });
  });
}
