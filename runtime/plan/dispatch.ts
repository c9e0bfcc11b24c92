// The generated tables by dimension. A constructor names only those that it needs, so a bundle holds no others.
import {
  FUSED_SUMS_1D,
  MEND_BY_CORNERS_1D,
  SIMD_KERNELS_1D,
  STENCIL_SUMS_1D,
} from '../../generated/dispatch/kernels1d.js';
import {
  FUSED_SUMS_2D,
  MEND_BY_CORNERS_2D,
  SIMD_KERNELS_2D,
  STENCIL_SUMS_2D,
} from '../../generated/dispatch/kernels2d.js';
import {
  FUSED_SUMS_3D,
  MEND_BY_CORNERS_3D,
  SIMD_KERNELS_3D,
  STENCIL_SUMS_3D,
} from '../../generated/dispatch/kernels3d.js';
import { STENCIL_SUMS_4D } from '../../generated/dispatch/stages4d.js';
import { KERNELS_1D } from '../../generated/dispatch/table1d.js';
import { KERNELS_2D } from '../../generated/dispatch/table2d.js';
import { KERNELS_3D } from '../../generated/dispatch/table3d.js';
import { WEIGH_UNEVEN } from '../../generated/dispatch/uneven.js';
import type { Dispatch } from '../types/generated.js';

export const EVEN_1D: Dispatch = {
  kernels: KERNELS_1D,
  simdKernels: SIMD_KERNELS_1D,
  fusedSums: FUSED_SUMS_1D,
  stencilSums: STENCIL_SUMS_1D,
  mendByCorners: MEND_BY_CORNERS_1D,
};
export const EVEN_2D: Dispatch = {
  kernels: KERNELS_2D,
  simdKernels: SIMD_KERNELS_2D,
  fusedSums: FUSED_SUMS_2D,
  stencilSums: STENCIL_SUMS_2D,
  mendByCorners: MEND_BY_CORNERS_2D,
};
export const EVEN_3D: Dispatch = {
  kernels: KERNELS_3D,
  simdKernels: SIMD_KERNELS_3D,
  fusedSums: FUSED_SUMS_3D,
  stencilSums: STENCIL_SUMS_3D,
  mendByCorners: MEND_BY_CORNERS_3D,
};

export function forAnyAxes(dimension: number): Dispatch {
  const even = [EVEN_1D, EVEN_2D, EVEN_3D, { stencilSums: STENCIL_SUMS_4D }][dimension - 1];
  return { weighUneven: WEIGH_UNEVEN, ...even };
}
