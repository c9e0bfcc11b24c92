// Makes interpolators with one set of options, on parts of axes that are read only once.
import { evaluateOnGrid } from './calls/output-grid/on-grid.js';
import type { AxisOptions } from './grid/axis.js';
import type { ListedAxis } from './grid/listed.js';
import type { MethodDefinition } from './grid/method.js';
import { product } from './input/shapes.js';
import { type CheckedOptions, INTERPN_OPTIONS, interpolatorOn, readInterpnOptions } from './interpn.js';
import { queryOf } from './plan/query.js';
import type { WholeAxis } from './plan/whole-axis.js';
import type { Pausable } from './plan/work.js';
import type { Floats } from './types/generated.js';

/** Evaluates points one by one, each from just the values of its own stencil. It clamps a point that is outside. */
export interface StencilEvaluator {
  /** The caller puts the stencil here, row-major. */
  readonly stencil: Floats;
  /** Writes the channels of one point to `results`, from index `to` on. Both lists have a column for each axis. */
  evaluate(
    columns: readonly Float64Array[],
    firstNodes: readonly Float64Array[],
    point: number,
    results: Float64Array,
    to: number,
  ): void;
}

export class GridMaker {
  private constructor(private readonly checked: CheckedOptions) {}

  /** Those of `interpn`. */
  static optionNames(): readonly string[] {
    return INTERPN_OPTIONS;
  }

  /** Checks options as `interpn` does. */
  static of(options: unknown, dimension: number): GridMaker {
    return new GridMaker(readInterpnOptions(options, dimension));
  }

  /** What each `WholeAxis` is to be read with. */
  get axisOptions(): readonly AxisOptions[] {
    return this.checked.axes;
  }

  get method(): MethodDefinition {
    return this.checked.method;
  }

  /** The same for values that have been unpacked, and have NaN for their holes. */
  forDecodedValues(): GridMaker {
    const { checked } = this;
    return new GridMaker({ ...checked, settings: { ...checked.settings, packing: undefined, noData: Number.NaN } });
  }

  /** A part serves only one interpolator. */
  interpolatorOn<Result>(parts: readonly ListedAxis[], values: unknown): Result {
    return interpolatorOn(parts, values, this.checked);
  }

  /** Fills `out` with what that interpolator's `onGrid` gives for the lists. */
  *resample(parts: readonly ListedAxis[], values: unknown, lists: readonly Float64Array[], out: unknown): Pausable {
    yield* evaluateOnGrid(queryOf(this.interpolatorOn(parts, values)), [...lists, out]);
  }

  stencilEvaluator(wholeAxes: readonly WholeAxis[], Type: new (length: number) => Floats): StencilEvaluator {
    const { settings, method } = this.checked;
    const { channels = 1 } = settings;
    const axes = wholeAxes.map((whole) => whole.forOneStencil());
    const stencil = new Type(product(wholeAxes.map(({ taps }) => taps)) * channels);
    const inPlace = { ...settings, backend: 'js', copy: false } as const;
    const query = queryOf(interpolatorOn(axes, stencil, { settings: inPlace, method }));
    const evaluate: StencilEvaluator['evaluate'] = (columns, firstNodes, point, results, to) => {
      for (let axis = 0; axis < axes.length; axis++) {
        axes[axis].holdStencil(firstNodes[axis][point]);
        query.io[axis] = columns[axis][point];
      }
      query.run(0);
      for (let channel = 0; channel < channels; channel++) results[to + channel] = query.io[axes.length + channel];
    };
    return { stencil, evaluate };
  }
}
