// Keeps a large volume of small integers at two bytes a value, both in its snapshot and in the copy for SIMD code.
import { NARROW_3D } from '../../generated/dispatch/kernels3d.js';
import type { Grid } from '../grid/grid.js';
import { typedKind } from '../input/typed.js';
import type { Narrowing } from '../types/generated.js';
import { commonOrder } from './steps.js';

/** Each further kind of array that a kernel meets slows it for all grids, so a small volume is widened instead. */
const LEAST_VALUES = 2 ** 24;

export const NARROWING: Narrowing = {
  snapshotType(size, allAre) {
    if (size < LEAST_VALUES) return undefined;
    if (allAre(/8|^Int16/)) return Int16Array;
    return allAre(/Uint16/) ? Uint16Array : undefined;
  },

  // Only the plain value has such stages. It takes a field of its own, as copies are kept by field.
  forValues(grid: Grid): Grid {
    const { dispatch, record: gridRecord, channels, settings } = grid;
    const k = commonOrder(grid);
    const stage = NARROW_3D[typedKind(gridRecord.values) as string]?.[k];
    if (!stage || channels > 1 || dispatch.sum || settings.missing === 'reduce') return grid;
    const fusedSums = { [k]: { 1: { '0,0,0': stage } } };
    return { ...grid, isNarrow: true, dispatch: { ...dispatch, fusedSums, touch: undefined } };
  },
};
