// Only the weights differ from the usual ones.
import { KERNELS, LOCATE, MEAN_WEIGHTS, WEIGH_EVEN, WEIGH_UNEVEN } from '../../generated/dispatch/smooth.js';
import type { Grid } from '../grid/grid.js';
import { withStages } from './stages.js';

export function prepareSmooth(grid: Grid): Grid {
  return withStages(grid, 3, {
    method: 'smooth',
    locate: LOCATE,
    weighEven: WEIGH_EVEN,
    weighUneven: WEIGH_UNEVEN,
    meanWeights: MEAN_WEIGHTS,
    kernels: KERNELS,
  });
}
