// A grid with its axes and settings: what an interpolator and its derivatives share.

import type { Settings } from '../input/options.js';
import { rowMajorStrides } from '../input/shapes.js';
import type { Values } from '../input/values.js';
import type { Axis, Contractions, ContractionTable, Grid, Kernel, KernelTable, Samples } from '../types/contract.js';
import type { GridAxis } from './axis.js';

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
  /** The SIMD stages that do all that follows locating, for some kinds of result. */
  readonly contractions: Contractions | undefined;
}

/** The generated tables of one dimension. */
export type Dispatch = readonly [KernelTable, ContractionTable];

export interface FieldParts {
  readonly axes: readonly GridAxis[];
  /** The nodes that the values have on each axis, with any repeated seam. */
  readonly shape: readonly number[];
  readonly values: Values;
  readonly settings: Settings;
  readonly dispatch: Dispatch | undefined;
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

export function createField({ axes, shape, values, settings, dispatch, tables = NO_TABLES }: FieldParts): Field {
  const channels = settings.channels ?? 1;
  const strides = rowMajorStrides([...shape, channels]);
  for (const [index, { record }] of axes.entries()) record.stride = strides[index] | 0;
  const grid = new GridRecord(
    values.samples,
    tables,
    axes.map(({ record }) => record),
  );
  grid.noData = values.noData;
  if (typeof settings.outside === 'number') grid.fill = settings.outside;

  const { k } = axes[0];
  const [kernels, contractionTable] = (axes.every((axis) => axis.k === k) && dispatch) || [];
  const isPlain = channels === 1 && axes.every((axis) => axis.isEven);
  const kernel = isPlain ? kernels?.[k]?.[axes.map((axis) => axis.mode).join()] : undefined;
  const contractions = contractionTable?.[k]?.[channels];
  return { axes, grid, settings, channels, isLive: values.isLive, size: values.samples.length, kernel, contractions };
}

/** The caller's buffer can be transferred or shrunk under us. */
export function checkAttached({ grid, size }: Field): void {
  if (grid.values.length === size) return;
  throw new TypeError(
    `The ${size} values that this interpolator reads in place are gone: their buffer was transferred or resized. ` +
      'Construct it again, or with copy: true.',
  );
}
