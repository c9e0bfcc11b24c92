// A grid with its axes and settings: what an interpolator and its derivatives share.
import type { GridAxis } from './axes/axis.js';
import type { Axis, Grid, Kernel, KernelTable, Samples } from './contract.js';
import type { Settings } from './input/options.js';
import type { Values } from './input/values.js';
import { rowMajorStrides } from './shapes.js';

export interface Field {
  readonly axes: readonly GridAxis[];
  readonly grid: Grid;
  readonly settings: Settings;
  /** Values at each node. 1 without the `channels` option. */
  readonly channels: number;
  /** Whether the values are the caller's own memory, which may change between calls. */
  readonly isLive: boolean;
  /** The length of the values at construction. */
  readonly size: number;
  /** The named kernel that covers these axes, if one does. */
  readonly kernel: Kernel | undefined;
}

export interface FieldParts {
  readonly axes: readonly GridAxis[];
  /** The nodes that the values have on each axis, with any repeated seam. */
  readonly shape: readonly number[];
  readonly values: Values;
  readonly settings: Settings;
  readonly kernels: KernelTable | undefined;
  readonly tables?: Float64Array;
}

const NO_TABLES = new Float64Array(0);

/** Each real starts as a double, so that all grids share one hidden class. */
class GridRecord implements Grid {
  noData = Number.NaN;
  fill = Number.NaN;

  constructor(
    readonly values: Samples,
    readonly tables: Float64Array,
    readonly axes: Axis[],
  ) {}
}

export function createField({ axes, shape, values, settings, kernels, tables = NO_TABLES }: FieldParts): Field {
  const channels = settings.channels ?? 1;
  const strides = rowMajorStrides([...shape, channels]);
  const records = axes.map(({ record }, index) => Object.assign(record, { stride: strides[index] | 0 }));
  const grid = new GridRecord(values.samples, tables, records);
  grid.noData = values.noData;
  if (typeof settings.outside === 'number') grid.fill = settings.outside;

  const { k } = axes[0];
  const isUniform = channels === 1 && axes.every((axis) => axis.isEven && axis.k === k);
  const kernel = isUniform ? kernels?.[k]?.[axes.map((axis) => axis.mode).join()] : undefined;
  return { axes, grid, settings, channels, isLive: values.isLive, size: values.samples.length, kernel };
}

/** The caller's buffer can be transferred or shrunk under us. */
export function checkAttached({ grid, size }: Field): void {
  if (grid.values.length === size) return;
  throw new TypeError(
    `The ${size} values that this interpolator reads in place are gone: their buffer was transferred or resized. ` +
      'Construct it again, or with copy: true.',
  );
}
