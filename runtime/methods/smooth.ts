// Only the weights differ from the usual ones.
import { KERNELS, LOCATE, MEAN_WEIGHTS, WEIGH_EVEN, WEIGH_UNEVEN } from '../../generated/dispatch/smooth.js';
import type { Grid } from '../grid/grid.js';
import type { MethodTraits } from '../types/generated.js';
import { withStages } from './stages.js';

export function prepareSmooth(grid: Grid, method: MethodTraits): Grid {
  return withStages(grid, 3, {
    method,
    locate: LOCATE,
    weighEven: WEIGH_EVEN,
    weighUneven: WEIGH_UNEVEN,
    meanWeights: MEAN_WEIGHTS,
    kernels: KERNELS,
  });
}
