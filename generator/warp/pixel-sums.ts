// The weighted sum of a pixel's stencil, narrowed in registers. The terms are added as in stages/sum.ts.
import type { ValueType } from '../../runtime/types/generated.js';
import { add, type Expr, type Lane, mul, named, node, weightedSum } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { type Builder, load } from '../ir/routine.js';
import { FIRST_FREE_ROW } from '../layout.js';
import { range } from '../lists.js';
import { IMAGE_AXES, type PixelSite } from './pixel-site.js';

/** What a loop reads and writes. */
export interface PixelFormat {
  readonly values: ValueType;
  readonly channels: number;
  readonly results: ValueType;
}

const LANES: readonly Lane[] = [0, 1];

export const ROW_STRIDE: Expr = IMAGE_AXES[0].field('stride');

const spread = (lane: Lane, pair: Expr): Expr => node({ op: 'spread', lane }, 'real', pair);
const rounded = (pair: Expr): Expr => node({ op: 'round' }, 'real', pair);

/** For one point, the weighted sum over the stencil's lines of what `read` takes from each. */
function sumDown({ corner, weights: [down] }: PixelSite, lane: Lane, read: (line: Expr) => Expr): Expr {
  const lines = down.map((_, tap) => named(`line${tap}`, add(corner, named(`tapX${tap}`, mul(ROW_STRIDE, tap)))));
  const weights = down.map((weight) => spread(lane, weight));
  return weightedSum(weights, lines.map(read));
}

function columnPair(site: PixelSite, lane: Lane, offset: number): Expr {
  const sums = sumDown(site, lane, (line) => node({ op: 'loadNeighbours', lane, offset }, 'real', line));
  return named(`columns${offset}And${offset + 1}${'AB'[lane]}`, sums);
}

/** V8 would load all the samples of a long sum first, and spill them. Storing a part has it sum that part at once. */
function sumNow(code: Builder, part: Expr): void {
  code.store({ ...at('rows', 0, FIRST_FREE_ROW), lane: 0 }, part);
}

/** The results of both points. */
function sumOneChannel(code: Builder, site: PixelSite): Expr {
  const across = site.weights[1];
  if (across.length === 1) return load(at('values', site.corner));
  const [ofA, ofB] = LANES.map((lane) => range(across.length / 2).map((pair) => columnPair(site, lane, 2 * pair)));
  if (across.length > 2) for (const pair of [...ofA, ...ofB]) sumNow(code, pair);
  const columns = across.map((_, tap) =>
    node({ op: 'zip', lane: LANES[tap % 2] }, 'real', ofA[tap >> 1], ofB[tap >> 1]),
  );
  return weightedSum(across, columns);
}

/** One point's results from pixels of bytes: those of channels 0 and 2, and those of channels 1 and 3. */
function sumColours(code: Builder, site: PixelSite, lane: Lane, channels: number): Expr[] {
  let sums: Expr[] = [];
  for (const [tap, weight] of site.weights[1].entries()) {
    const colourIn = (line: Expr): Expr =>
      named(`colour${tap}${'AB'[lane]}`, node({ op: 'loadColour', lane, offset: tap * channels }, 'real', line));
    sums = ([0, 1] as const).map((from) => {
      const column = sumDown(site, lane, (line) => node({ op: 'everyOther', from }, 'real', colourIn(line)));
      const term = mul(spread(lane, weight), column);
      return named(`channels${from}And${from + 2}${'AB'[lane]}ToTap${tap}`, tap === 0 ? term : add(sums[from], term));
    });
    const isDue = site.weights[0].length > 2 || tap > 0;
    if (isDue) for (const sum of sums) sumNow(code, sum);
  }
  return sums;
}

/** A vector in which each lane starts with its point's results, as elements of their type. */
export function sumPixels(code: Builder, site: PixelSite, { channels, results: element }: PixelFormat): Expr {
  const packed = (...vectors: Expr[]): Expr => node({ op: 'pack', element }, 'real', ...vectors);
  if (channels > 1) {
    // With three channels, the fourth is of no use.
    const integers = LANES.map((lane) => {
      const pairs = sumColours(code, site, lane, channels).map(rounded);
      return named(`integers${'AB'[lane]}`, node({ op: 'interleave' }, 'real', ...pairs));
    });
    return packed(...integers);
  }
  const sums = named('sums', sumOneChannel(code, site));
  if (element === 'f64') return sums;
  if (element === 'f32') return packed(named('singles', node({ op: 'demote' }, 'real', sums)));
  const integers = named('integers', rounded(sums));
  return packed(integers, named('integerB', spread(1, integers)));
}
