// Only the weights differ from the usual ones.
import { LOCATE, POINT_KERNELS, WEIGH_EVEN, WEIGH_UNEVEN } from '../../generated/dispatch/smooth.js';
import type { Field } from '../grid/field.js';
import { withStages } from './stages.js';

export function prepareSmooth(field: Field): Field {
  return withStages(field, 3, {
    method: 'smooth',
    locate: LOCATE,
    weighEven: WEIGH_EVEN,
    weighUneven: WEIGH_UNEVEN,
    pointKernels: POINT_KERNELS,
  });
}
