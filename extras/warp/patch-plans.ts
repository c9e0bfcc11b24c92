// The plans of a call's patches. Each works out the coordinates, evaluates `f` there, and finishes the results.
import {
  type Box,
  type Capacity,
  isFloats,
  type Narrowing,
  narrowingStep,
  type Plan,
  product,
  type Query,
  resultsIn,
  type Step,
} from '../../runtime/for-extras.js';
import { type Canvas, numbersAmong, type Valued } from './canvas.js';
import { type LoopTable, loopTableFor } from './loop-table.js';
import { liesInside, type Patch } from './patch.js';
import { type PixelLoop, pixelLoopFor } from './pixel-loops.js';

/** What patches have in common if they have the same shape and kinds of rule, and are evaluated alike. */
export interface PatchPlan {
  readonly plan: Plan;
  readonly pitch: number;
  /** Where the results lie as doubles, before any narrowing. Nothing for a loop that narrows them itself. */
  readonly doublesAt: number | undefined;
  /** Where they lie in the type of `out`, if SIMD code gives them so. */
  readonly narrow: { readonly at: number; readonly type: Narrowing['type'] } | undefined;
  readonly ioLength: number;
}

/** After its columns, `io` holds the table for retouching, the numbers of each rule, and the table of a pixel loop. */
interface TablePlaces {
  readonly retouchAt: number;
  readonly rulesAt: readonly number[];
  readonly loopAt: number;
}

export interface PlannedPatch extends Pick<PatchPlan, 'plan' | 'pitch' | 'ioLength'> {
  load(io: Float64Array): void;
  store(io: Float64Array): void;
}

export class PatchPlanner {
  private readonly known = new Map<string, PatchPlan & TablePlaces>();
  private readonly ordinaryPlans = new Map<boolean, Plan>();
  private readonly loop: PixelLoop | undefined;

  constructor(
    private readonly query: Query,
    private readonly canvas: Canvas,
    private readonly capacity: Capacity,
  ) {
    const isSimd = capacity.language === 'simd';
    this.loop = isSimd ? pixelLoopFor(query, canvas) : undefined;
  }

  plan(patch: Patch): PlannedPatch {
    const { loop, query, canvas, capacity } = this;
    const isInside = liesInside(query.grid, patch);
    // Integers do not show which pixels are outside. Only for affine terms does the loop's table tell.
    const hidesKept = loop?.hidesOutside === true && !isInside;
    const takesLoop = loop && (!hidesKept || patch.rules.every(({ terms }) => terms));
    const table = takesLoop ? loopTableFor(query.grid, patch, loop, capacity.window) : undefined;
    const evaluation = table ?? (isInside ? 'inside' : 'anywhere');
    const kinds = patch.rules.map(({ expansion }) => expansion.key);
    const key = `${kinds} ${table ? 'loop' : evaluation}`;
    const shared = this.known.get(key) ?? this.makePlan(patch, evaluation);
    this.known.set(key, shared);
    const { plan, pitch, ioLength, loopAt, retouchAt, rulesAt } = shared;
    const load = (io: Float64Array): void => {
      io.set(canvas.retouch.table, retouchAt);
      for (const [axis, rule] of patch.rules.entries()) rule.load(io, rulesAt[axis]);
      table?.load(io, loopAt, rulesAt);
    };
    const store = (io: Float64Array): void =>
      this.paint(patch.box, shared, io, hidesKept ? table?.insideRuns(io, loopAt, rulesAt) : undefined);
    return { plan, pitch, ioLength, load, store };
  }

  /** A plan that is no shorter than any that has been made, and uses all their modules. It is never run. */
  coveringPlan(): Plan {
    const plans = [...this.known.values()].map(({ plan }) => plan);
    const ordinary = new Set([...this.ordinaryPlans.values()].flat());
    return [...ordinary, ...plans.flat().filter((pass) => !ordinary.has(pass))];
  }

  private paint(box: Box, { doublesAt, narrow }: PatchPlan, io: Float64Array, inside: Valued | undefined): void {
    const { canvas } = this;
    const length = product(box.shape) * this.query.grid.channels;
    const doubles = doublesAt === undefined ? undefined : io.subarray(doublesAt, doublesAt + length);
    if (narrow) {
      const elements = resultsIn(io, narrow.at, length, narrow.type);
      const showingNaN = isFloats(elements) ? elements : doubles;
      canvas.paint(box, elements, canvas.keeps && showingNaN ? numbersAmong(showingNaN) : inside);
    } else if (doubles) canvas.paintDoubles(box, doubles);
  }

  private placeTables({ rules }: Patch, columnsEnd: number): TablePlaces {
    // A pixel loop may write one pixel past its results.
    const retouchAt = columnsEnd + 1;
    const rulesAt: number[] = [];
    let end = retouchAt + this.canvas.retouch.table.length;
    for (const { expansion } of rules) {
      rulesAt.push(end);
      end += expansion.doubles;
    }
    return { retouchAt, rulesAt, loopAt: end };
  }

  private ordinaryPlan(isInside: boolean): Plan {
    const { language, window } = this.capacity;
    const plan = this.ordinaryPlans.get(isInside) ?? this.query.plan({ language, window, isInside }).plan;
    this.ordinaryPlans.set(isInside, plan);
    return plan;
  }

  private makePlan(patch: Patch, evaluation: LoopTable | 'inside' | 'anywhere'): PatchPlan & TablePlaces {
    // SIMD code takes two points at a time.
    const pitch = 2 * Math.ceil(product(patch.box.shape) / 2);
    const resultColumn = patch.rules.length;
    const resultsAt = resultColumn * pitch;
    const { columns, grid } = this.query;
    // With 'keep', integers get columns of their own, so that the doubles still show which results are NaN.
    const narrowsApart = this.canvas.keeps && !isFloats(this.canvas.out);
    const narrowColumn = narrowsApart ? columns : resultColumn;
    const places = this.placeTables(patch, (narrowColumn + grid.channels) * pitch);
    const table = typeof evaluation === 'object' ? evaluation : undefined;
    const layout = { ...places, pitch, ioLength: places.loopAt + (table?.doubles ?? 0) };
    const expanded = table?.addsTerms ? [] : patch.rules;
    const placing = expanded.flatMap(({ expansion }, axis) => expansion.steps(axis * pitch, places.rulesAt[axis]));
    const plan = table
      ? passOf([...placing, table.step(pitch, places.loopAt, places.rulesAt)])
      : [...passOf(placing), ...this.ordinaryPlan(evaluation === 'inside')];
    const type = table?.loop.finishedType;
    if (type) return { ...layout, plan, doublesAt: undefined, narrow: { at: resultsAt, type } };

    const finishing = this.canvas.retouch.steps(resultsAt, places.retouchAt);
    const narrowing = this.capacity.language === 'simd' ? this.canvas.narrowing : undefined;
    if (narrowing) finishing.push(narrowingStep(narrowing, resultColumn, narrowColumn));
    const narrow = narrowing && { at: narrowColumn * pitch, type: narrowing.type };
    return { ...layout, plan: [...plan, ...passOf(finishing)], doublesAt: resultsAt, narrow };
  }
}

/** The driver takes no pass without steps. */
function passOf(steps: readonly Step[]): Plan {
  return steps.length > 0 ? [{ kind: 'arrays', steps }] : [];
}
