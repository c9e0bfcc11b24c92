/** Two numbers of a place or a pixel, in the order of the grid's axes. */
export type Pair = readonly [down: number, across: number];
