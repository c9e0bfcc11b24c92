// The outputs that are wanted at each point of a grid, and the generated code that gives them.
import { NARROW } from '../../generated/dispatch/base.js';
import { BLOCK_POINTS, ZERO_ROW } from '../../generated/layout.js';
import type { Axis } from '../grid/axis.js';
import { changedGridRecord, copiedTypeOf, type Grid, isCopiedAsFloats, widenForJavaScript } from '../grid/grid.js';
import { mustBe } from '../input/describe.js';
import type { Floats, ResultType, ValueType } from '../types/generated.js';
import { type BoundStep, bindSteps, joined } from './bind.js';
import { type Derivative, formFor, isDerivative, type Pass, type PointPlan, resultColumn, type Step } from './plan.js';
import { sortedByBucket } from './sorted.js';
import { type ComposeOptions, compose } from './steps.js';

/** The doubles in the `io` and the `rows` that all queries share. */
const SHARED_LENGTH = 2 ** 14;

let shared: { readonly io: Float64Array; readonly rows: Float64Array } | undefined;

/** The key of an interpolator's getter for its query. A WeakMap would double the time of a construction. */
export const QUERY: unique symbol = Symbol('query');

/** The query behind an interpolator. It throws for anything else. */
export function queryOf(f: unknown, name = 'f'): Query {
  const getQuery = typeof f === 'function' && QUERY in f ? f[QUERY] : undefined;
  if (typeof getQuery === 'function') return getQuery();
  const hint = typeof f === 'function' ? "Those of 'fast-interp/light' and 'fast-interp/kernels' do not serve." : '';
  throw new TypeError(mustBe(name, 'an interpolator of fast-interp', f, hint));
}

/** The type that results are wanted in, and the integer that NaN becomes. */
export interface Narrowing {
  readonly type: ResultType;
  readonly fill: number;
}

/** The SIMD step that turns the results which start in this column into that type: in place, or in another column. */
export function narrowingStep({ type, fill }: Narrowing, column: number, target = column): Step {
  return { stage: NARROW[type], args: [target, column, fill | 0] };
}

export interface PlanOptions extends ComposeOptions {
  /** Only SIMD code does that itself. */
  readonly narrowing?: Narrowing | undefined;
}

export class Query {
  /**
   * The JavaScript code's own `io`, which is laid out point by point: a point's coordinates, then its results.
   * No user code may run while it holds any.
   */
  readonly io: Float64Array;
  /** How many numbers one point takes there. */
  readonly columns: number;
  /** From one point to the next, in `io` and in `rows`. It is 0 until the code is bound. */
  spacing = 0;
  private readonly rows: Float64Array;
  private readsZeroRow = false;
  private steps: readonly BoundStep[] = [];
  private readonly plans: Record<string, PointPlan> = {};

  constructor(
    readonly grid: Grid,
    readonly derivatives: readonly Derivative[],
  ) {
    shared ??= { io: new Float64Array(SHARED_LENGTH), rows: new Float64Array(SHARED_LENGTH) };
    this.columns = resultColumn(grid, derivatives.length) | 0;
    this.io = this.columns > SHARED_LENGTH ? new Float64Array(this.columns) : shared.io;
    this.rows = shared.rows;
  }

  /** Whether its first output is a derivative, and not the value. */
  get isDerivative(): boolean {
    return isDerivative(this.derivatives[0]);
  }

  /**
   * Evaluates the point at this index of `io`. It runs only once, as `bind` hides it behind the generated code.
   * V8 inlines a callee only from a property that is set once, so a field that starts empty would not do.
   */
  run(point: number): void {
    this.bind();
    this.run(point);
  }

  /** Binds the JavaScript code, unless that is done, and says how many points fit in `io`. */
  bind(): number {
    if (this.spacing === 0) {
      widenForJavaScript(this.grid);
      const { steps, rowCount, readsZeroRow } = compose(this.grid, this.derivatives, { language: 'javascript' });
      this.steps = bindSteps(steps, this.grid.record, this.io, this.rows);
      this.spacing = Math.max(rowCount, this.columns) | 0;
      this.readsZeroRow = readsZeroRow;
      this.run = joined(this.steps);
    }
    return Math.max(1, (SHARED_LENGTH / this.spacing) | 0);
  }

  /** The same outputs from the same values, on other axes. It may be this query. */
  onAxes(axes: readonly Axis[]): Query {
    const { grid } = this;
    if (axes.every((axis, index) => axis === grid.axes[index])) return this;
    const record = changedGridRecord(grid.record, { axes: axes.map((axis) => axis.record) });
    return new Query({ ...grid, axes, record }, this.derivatives);
  }

  /** Puts one coordinate of `count` points in `io`. */
  put(axis: number, from: Floats, start: number, count: number): void {
    const { io, spacing } = this;
    let to = axis;
    for (let index = 0; index < count; index++) {
      io[to] = from[start + index];
      to += spacing;
    }
  }

  /** Evaluates the first `count` points of `io`, a step at a time. */
  runAll(count: number): void {
    const { rows, steps, spacing } = this;
    const end = count * spacing;
    // Another query, with another spacing, may have written there.
    if (this.readsZeroRow) for (let point = 0; point < end; point += spacing) rows[point + ZERO_ROW] = 0;
    for (let index = 0; index < steps.length; index++) steps[index].loop(steps[index].run, end, spacing);
  }

  /** Takes one output of `count` points from `io`, with the channels interleaved. */
  take(output: number, to: Floats | Uint8ClampedArray, start: number, count: number): void {
    const { io, spacing } = this;
    const { axes, channels } = this.grid.record;
    const end = start + count * channels;
    for (let channel = 0; channel < channels; channel++) {
      let from = axes.length + output * channels + channel;
      for (let index = start + channel; index < end; index += channels) {
        to[index] = io[from];
        from += spacing;
      }
    }
  }

  /** The plan for a chunk of points. A chunk's `io` is laid out column by column. */
  plan(options: PlanOptions): PointPlan {
    if (options.window) return this.makePlan(options);
    const key = [
      options.language,
      options.sorting,
      options.isInside,
      options.narrowing?.type,
      options.narrowing?.fill,
    ].join();
    this.plans[key] ??= this.makePlan(options);
    return this.plans[key];
  }

  /** The values' own type if the SIMD plan can read it. Otherwise they are widened as they are copied. */
  simdValueType(): ValueType {
    const own = copiedTypeOf(this.grid);
    if (isCopiedAsFloats(this.grid)) return own;
    const steps = this.plan({ language: 'simd' }).plan.flatMap((pass) => (pass.kind === 'points' ? [] : pass.steps));
    return steps.every(({ stage }) => formFor(stage, own) >= 0) ? own : 'f32';
  }

  private makePlan(options: PlanOptions): PointPlan {
    const { language, sorting, narrowing } = options;
    const { grid, derivatives, columns } = this;
    const pass: Pass =
      language === 'simd'
        ? { kind: 'blocks', steps: compose(grid, derivatives, options).steps }
        : { kind: 'points', run: (io, count, pitch) => this.runColumns(io, count, pitch) };
    const unsorted = { plan: [pass], firstCoordinate: 0, firstResult: resultColumn(grid, 0), columns };
    const wide = sorting ? sortedByBucket(grid, unsorted, sorting) : unsorted;
    if (!narrowing || language !== 'simd') return wide;
    const steps = derivatives.map((_, output) => narrowingStep(narrowing, wide.firstResult + output * grid.channels));
    return { ...wide, plan: [...wide.plan, { kind: 'arrays', steps }], resultType: narrowing.type };
  }

  /** Evaluates `count` points, whose coordinates and results lie in columns of length `pitch`. */
  private runColumns(columns: Float64Array, count: number, pitch: number): void {
    const most = Math.min(this.bind(), BLOCK_POINTS);
    const { axes, channels } = this.grid.record;
    for (let start = 0; start < count; start += most) {
      const some = Math.min(most, count - start);
      for (let axis = 0; axis < axes.length; axis++) this.put(axis, columns, axis * pitch + start, some);
      this.runAll(some);
      for (let output = 0; output < this.derivatives.length; output++) {
        this.take(output, columns, (axes.length + output * channels) * pitch + start * channels, some);
      }
    }
  }
}
