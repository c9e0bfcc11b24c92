// Resampling one axis of a dense array in `io`, seen as [slabs][nodes][inner], to [slabs][outputs][inner].
// The three stages have the same arithmetic. They differ in which sums they keep in registers together.
import type { ValueType } from '../../runtime/types/generated.js';
import { add, type Expr, min, mul, named, node, type Operand, sub, toInt, toReal } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { type Builder, load, type Routine, routine } from '../ir/routine.js';
import { RESAMPLED_TOGETHER } from '../layout.js';
import { range } from '../lists.js';
import { withoutNegativeZero } from '../stages/combine.js';
import { saturated } from '../stages/narrow.js';
import type { Target } from '../stages/target.js';
import { inElements, loadNeighbours, storeNeighbours } from './neighbours.js';
import { eachOutput, type Output, type Taps } from './table.js';

/** The types of element that a stage reads and writes. */
export interface Conversion {
  readonly from: ValueType;
  readonly to: ValueType;
}

export const DOUBLES: Conversion = { from: 'f64', to: 'f64' };

const PARAMETERS = ['target', 'source', 'table', 'slabs', 'nodes', 'outputs', 'inner'];

const nameOf = (stem: string, taps: Taps): string => `resample${stem}${taps === 'any' ? '' : `Taps${taps}`}`;
const withTaps = (taps: Taps): string => (taps === 'any' ? 'with any taps' : `with ${taps} taps`);

/**
 * Sums as they are stored. Both forms give the same bits. But an unrolled sum is not clamped before it is rounded, so it
 * serves for integers only where it is known to fit in 32 bits.
 */
function finished(sums: readonly Expr[], taps: Taps, to: ValueType): readonly Expr[] {
  const isRounded = to !== 'f64' && to !== 'f32';
  if (taps === 'any') return isRounded ? sums.map((sum) => saturated(sum, to)) : sums;
  return isRounded ? sums : sums.map(withoutNegativeZero);
}

/** An output with its numbers, which lie side by side as those of each node do. */
interface OutputLine extends Pick<Output, 'sum'> {
  readonly results: Expr;
  samplesOf(tap: Operand): Expr;
}

function eachOutputLine(
  code: Builder,
  [target, source, table, slabs, nodes, outputs, inner]: readonly Expr[],
  taps: Taps,
  { from, to }: Conversion,
  body: (line: OutputLine) => void,
): void {
  code.repeatAtLeastOnce('slab', slabs, 1, (slab) => {
    const slabSamples = named('slabSamples', add(inElements(source, from), mul(mul(slab, nodes), inner)));
    const slabResults = named('slabResults', add(inElements(target, to), mul(mul(slab, outputs), inner)));
    eachOutput(code, table, outputs, taps, ({ index, first, sum }) => {
      const samples = named('samples', add(slabSamples, mul(first, inner)));
      const samplesOf = (tap: Operand): Expr =>
        named(`samplesOfTap${typeof tap === 'number' ? tap : ''}`, add(samples, mul(inner, tap)));
      body({ sum, results: named('results', add(slabResults, mul(index, inner))), samplesOf });
    });
  });
}

/** It always sums a whole pixel of four. What lies past the end of a smaller one is overwritten by the next. */
export function resamplePixelsStage(taps: Taps, language: Target): Routine {
  const { ofPixel } = RESAMPLED_TOGETHER;
  const doc = `Resamples an axis whose nodes are up to ${ofPixel} numbers, such as the channels of a pixel, ${withTaps(taps)}.`;
  return routine(nameOf('Pixels', taps), doc, PARAMETERS, (code, ...args) =>
    eachOutputLine(code, args, taps, DOUBLES, ({ sum, results, samplesOf }) => {
      const sums = sum((tap) => loadNeighbours(at('io', samplesOf(tap)), ofPixel, 'f64', language));
      storeNeighbours(code, at('io', results), finished(sums, taps, 'f64'), 'f64', language);
    }),
  );
}

/**
 * A line is cut into groups. The last one may run past its end, and the next line then overwrites that.
 *
 * V8 would load all the samples of an unrolled group first, and spill them. So that is summed and stored in parts.
 */
export function resampleLinesStage(taps: Taps, conversion: Conversion, language: Target): Routine {
  const { from, to } = conversion;
  const { ofLine, ofPixel } = RESAMPLED_TOGETHER;
  const groupSize = language === 'js' ? ofPixel : ofLine;
  const partSize = taps === 'any' ? groupSize : ofPixel;
  const types = from === to ? '' : `${from.toUpperCase()}To${to.toUpperCase()}`;
  const doc = `Resamples an axis whose nodes are lines of \`inner\` numbers, ${withTaps(taps)}${types && `, from ${from} to ${to}`}.`;
  return routine(nameOf(`Lines${types}`, taps), doc, PARAMETERS, (code, ...args) =>
    eachOutputLine(code, args, taps, conversion, ({ sum, results, samplesOf }) =>
      code.repeatAtLeastOnce('group', args[PARAMETERS.indexOf('inner')], groupSize, (group) => {
        for (let offset = 0; offset < groupSize; offset += partSize) {
          const sums = sum((tap) =>
            loadNeighbours(at('io', add(samplesOf(tap), group), offset), partSize, from, language),
          );
          storeNeighbours(code, at('io', add(results, group), offset), finished(sums, taps, to), to, language);
        }
      }),
    ),
  );
}

/** In SIMD code, two slabs share a vector. */
function loadFromEach(indices: readonly Expr[], offset: number, language: Target): Expr[] {
  const numbers = indices.map((index) => load(at('io', index, offset)));
  if (language === 'js') return numbers;
  return range(numbers.length / 2).map((pair) =>
    node({ op: 'zip', lane: 0 }, 'real', numbers[2 * pair], numbers[2 * pair + 1]),
  );
}

function storeInEach(code: Builder, indices: readonly Expr[], sums: readonly Expr[], language: Target): void {
  for (const [each, index] of indices.entries()) {
    if (language === 'js') code.store(at('io', index), sums[each]);
    else code.store({ ...at('io', mul(index, 8)), bytesOfLane: each % 2 ? 1 : 0 }, sums[each >> 1]);
  }
}

/** Where the slabs run out, the last one is done again. */
export function resampleNumbersStage(taps: Taps, language: Target): Routine {
  const doc = `Resamples an axis whose nodes are single numbers, for several slabs at a time, ${withTaps(taps)}.`;
  const parameters = PARAMETERS.filter((name) => name !== 'inner');
  return routine(nameOf('Numbers', taps), doc, parameters, (code, target, source, table, slabs, nodes, outputs) => {
    const lastSlab = named('lastSlabAsReal', toReal(named('lastSlab', sub(slabs, 1))));
    code.repeatAtLeastOnce('firstSlab', slabs, RESAMPLED_TOGETHER.slabs, (firstSlab) => {
      const together = range(RESAMPLED_TOGETHER.slabs).map((each) =>
        named(`slab${each}`, toInt(min(toReal(named(`wanted${each}`, add(firstSlab, each))), lastSlab))),
      );
      const samples = together.map((slab, each) => named(`samples${each}`, add(source, mul(slab, nodes))));
      const results = together.map((slab, each) => named(`results${each}`, add(target, mul(slab, outputs))));
      eachOutput(code, table, outputs, taps, ({ index, first, sum }) => {
        const stencils = samples.map((start, each) => named(`stencil${each}`, add(start, first)));
        const read = (tap: Operand): Expr[] =>
          typeof tap === 'number'
            ? loadFromEach(stencils, tap, language)
            : loadFromEach(
                stencils.map((stencil) => add(stencil, tap)),
                0,
                language,
              );
        storeInEach(
          code,
          results.map((start) => add(start, index)),
          finished(sum(read), taps, 'f64'),
          language,
        );
      });
    });
  });
}
