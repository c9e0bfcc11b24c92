// A shader's axes, and how its names tell derivatives apart. extras/shaders/ gets both through generated/shaders/.
import { MAX_DERIVATIVE } from '../layout.js';
import { range, tuples } from '../lists.js';

/** A letter for each axis that a shader may have. */
export const SHADER_AXES = 'XYZ';

/** How many times to differentiate along each of those axes. */
export type Orders = readonly number[];

/** Lower ones come first, so the first is the value itself. */
export const ALL_ORDERS: readonly Orders[] = tuples(range(MAX_DERIVATIVE + 1), SHADER_AXES.length);

/** How the name of a derivative ends, such as `ByXYY`. The value itself has no suffix. */
export function suffixOf(orders: Orders): string {
  const letters = orders.map((order, axis) => SHADER_AXES[axis].repeat(order)).join('');
  return letters && `By${letters}`;
}
