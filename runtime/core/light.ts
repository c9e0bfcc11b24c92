// The entry `fast-interp/light`. It checks the arguments, looks a kernel up, and calls that.
import { KERNELS_1D } from '../../generated/dispatch/table1d.js';
import { KERNELS_2D } from '../../generated/dispatch/table2d.js';
import { KERNELS_3D } from '../../generated/dispatch/table3d.js';
import type { Kernel, KernelTable } from '../types/generated.js';
import type { LightConstructor } from '../types/light.js';
import { readValues } from './arrays.js';
import { evaluateArrays } from './batch.js';
import { evenGrid } from './grid.js';
import { findKernel } from './lookup.js';
import { readAxes } from './options.js';
import { areAbsent, type CallMaker, call1d, call2d, call3d } from './point.js';
import { refuse } from './refuse.js';

export type { LightInterpolator as Interpolator, LightOptions as InterpOptions } from '../types/light.js';

const ON_MIXED_ORDERS = "The main entry, 'fast-interp', can mix orders, as an axis of one node also needs";

function construct<F>(dimension: number, table: KernelTable<Kernel>, call: CallMaker, args: readonly unknown[]): F {
  const [a, b, h, given, options] = args;
  const axes = readAxes(dimension, [a, b, h], options);
  const kernel = findKernel(table, axes);
  if (!kernel) refuse('one k for all axes', `${axes.map(({ k }) => k)}. ${ON_MIXED_ORDERS}`);
  const grid = evenGrid(axes, (shape) => readValues(given, shape));
  const io = new Float64Array(dimension + 1);
  const run = kernel.bind(grid, io);

  const { values } = grid;
  const checkAttached = (): void => {
    if (values.length === 0) throw new TypeError('The values are gone: their buffer was transferred or resized.');
  };
  const one = (): number => {
    checkAttached();
    run(0);
    return io[dimension];
  };
  return call(io, areAbsent, one, (...points) => {
    checkAttached();
    return evaluateArrays(run, io, values, points);
  }) as F;
}

/** Interpolates values on evenly spaced nodes. */
export const interp1d: LightConstructor<1> = (...args) => construct(1, KERNELS_1D, call1d, args);

/** Interpolates values on an even 2D grid. `a`, `b` and `h` have a number for each axis. */
export const interp2d: LightConstructor<2> = (...args) => construct(2, KERNELS_2D, call2d, args);

/** Interpolates values on an even 3D grid. `a`, `b` and `h` have a number for each axis. */
export const interp3d: LightConstructor<3> = (...args) => construct(3, KERNELS_3D, call3d, args);
