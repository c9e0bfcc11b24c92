// Where the warp's stages find their numbers, in doubles from the start of a table in `io`.
// extras/warp/ gets these through generated/warp-tables.ts.

/** `outsidePixel` holds the bytes of a pixel that is outside the range. An entry for each axis follows it. */
export const PIXEL_TABLE = { outsidePixel: 0, axes: 1 } as const;

/**
 * A position is a line's term, plus a pixel's term, plus `constant`. It is outside beyond `least` or `greatest`, and is
 * clamped to `lower` and `upper`. A stencil can begin at the nodes from `earliest`, the first in the copy of the grid, to
 * `latest`.
 */
export const AXIS_ENTRY = {
  constant: 0,
  least: 1,
  greatest: 2,
  lower: 3,
  upper: 4,
  earliest: 5,
  latest: 6,
  length: 7,
} as const;

/**
 * A line has a term for each axis, and the pixels at which its parts meet. It is outside up to `rimStart`, and again from
 * `rimEnd`. Between those lies its interior, an even number of pixels whose stencils are centred within the grid.
 */
export const LINE_ENTRY = { terms: 0, rimStart: 2, interiorStart: 3, interiorEnd: 4, rimEnd: 5, length: 6 } as const;

/**
 * Results from `from` to `to` would be rounded to `fill`. They become `below` or `above`, by their side of it.
 * The number `outsideMark` stands for `outside`, which may be the fill.
 */
export const AVOID_TABLE = {
  fill: 0,
  from: 1,
  to: 2,
  below: 3,
  above: 4,
  outsideMark: 5,
  outside: 6,
  length: 7,
} as const;

/** A region's middle and the length of its turn, and how near to a whole or half cell a coordinate is put there. */
export const TURN_TABLE = { middle: 0, turn: 1, snapping: 2, length: 3 } as const;
