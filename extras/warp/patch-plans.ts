// The plans of a call's patches. Each works out the coordinates, evaluates `f` there, and finishes the results.
import {
  type Capacity,
  narrowingStep,
  type Plan,
  type PointPlan,
  product,
  type Query,
  type Step,
} from '../../runtime/for-extras.js';
import type { Canvas } from './canvas.js';
import { type LoopTable, loopTableFor } from './loop-table.js';
import { liesInside, type Patch } from './patch.js';
import { type PixelLoop, pixelLoopFor } from './pixel-loops.js';

/** What patches have in common if they have the same shape and kinds of rule, and are evaluated alike. */
export interface PatchPlan {
  readonly plan: Plan;
  readonly pitch: number;
  readonly resultsAt: number;
  /** The type of the results that it leaves, if they are not doubles. */
  readonly resultType: PointPlan['resultType'];
  readonly ioLength: number;
}

/** After its columns, `io` holds the table for retouching, the numbers of each rule, and the table of a pixel loop. */
interface TablePlaces {
  readonly retouchAt: number;
  readonly rulesAt: readonly number[];
  readonly loopAt: number;
}

export interface PlannedPatch extends PatchPlan {
  load(io: Float64Array): void;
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
    const table =
      loop && (isInside || loop.takesOutside) ? loopTableFor(query.grid, patch, loop, capacity.window) : undefined;
    const evaluation = table ?? (isInside ? 'inside' : 'anywhere');
    const kinds = patch.rules.map(({ expansion }) => expansion.key);
    const key = `${kinds} ${table ? 'loop' : evaluation}`;
    const shared = this.known.get(key) ?? this.makePlan(patch, evaluation);
    this.known.set(key, shared);
    const { plan, pitch, resultsAt, resultType, ioLength, loopAt, retouchAt, rulesAt } = shared;
    const load = (io: Float64Array): void => {
      io.set(canvas.retouch.table, retouchAt);
      for (const [axis, rule] of patch.rules.entries()) rule.load(io, rulesAt[axis]);
      table?.load(io, loopAt, rulesAt);
    };
    return { plan, pitch, resultsAt, resultType, ioLength, load };
  }

  /** A plan that is no shorter than any that has been made, and uses all their modules. It is never run. */
  coveringPlan(): Plan {
    const plans = [...this.known.values()].map(({ plan }) => plan);
    const ordinary = new Set([...this.ordinaryPlans.values()].flat());
    return [...ordinary, ...plans.flat().filter((pass) => !ordinary.has(pass))];
  }

  private placeTables({ rules }: Patch, pitch: number): TablePlaces {
    // A pixel loop may write one pixel past its results.
    const retouchAt = this.query.columns * pitch + 1;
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
    const places = this.placeTables(patch, pitch);
    const table = typeof evaluation === 'object' ? evaluation : undefined;
    const layout = { ...places, pitch, resultsAt, ioLength: places.loopAt + (table?.doubles ?? 0) };
    const expanded = table?.addsTerms ? [] : patch.rules;
    const placing = expanded.flatMap(({ expansion }, axis) => expansion.steps(axis * pitch, places.rulesAt[axis]));
    const plan = table
      ? passOf([...placing, table.step(pitch, places.loopAt, places.rulesAt)])
      : [...passOf(placing), ...this.ordinaryPlan(evaluation === 'inside')];
    if (table?.loop.finishedType) return { ...layout, plan, resultType: table.loop.finishedType };

    const finishing = this.canvas.retouch.steps(resultsAt, places.retouchAt);
    const narrowing = this.capacity.language === 'simd' ? this.canvas.narrowing : undefined;
    if (narrowing) finishing.push(narrowingStep(narrowing, resultColumn));
    return { ...layout, plan: [...plan, ...passOf(finishing)], resultType: narrowing?.type };
  }
}

/** The driver takes no pass without steps. */
function passOf(steps: readonly Step[]): Plan {
  return steps.length > 0 ? [{ kind: 'arrays', steps }] : [];
}
