// Which misses of a wanted value are put down to rounding. Both are shares of the values in a cell.

/** Interpolating leaves this much in doubt. */
export const ROUNDING = 8 * Number.EPSILON;

/** Where the coordinates can get no nearer, a larger miss is a jump in `f`. */
export const LEAST_JUMP = 1e-10;
