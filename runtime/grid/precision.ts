// How exactly an axis is known. Evenness, seams, ranges and the edges of cells all take their tolerance from here.
//
// A tolerance is the error of the storage type plus that of arithmetic, held down by two caps. Three examples:
//
// | axis                                      | storage | arithmetic | cap by cell | cap if whole | tolerance |
// | ----------------------------------------- | ------- | ---------- | ----------- | ------------ | --------- |
// | longitudes 0, 0.1, ... 359.9 as doubles   | 0       | 6e-13      | 0.0125      | none         | 6e-13     |
// | the same in a Float32Array                | 4e-5    | 6e-13      | 0.0125      | none         | 4e-5      |
// | microseconds 1.7e15 + 0, 1000, 2000, ...  | 0       | 3          | 125         | 0.01         | 0.01      |
//
// The storage error is SINGLE_ROUNDING times the size of the coordinates, and that of arithmetic DOUBLE_ROUNDING times
// it. The caps are MOST_OF_A_CELL times the cell, and MOST_ON_WHOLE_NUMBERS. The latter holds only below
// ALL_WHOLE_FROM: the same times in nanoseconds are whole because a double holds nothing else, and may be 3000 off.
//
// So the single precision longitudes count as even, though they miss their places by up to 1.5e-5, and the coordinate
// 359.9 is inside them, though their last one is 359.89999. But a time that is a microsecond late makes its axis
// uneven.

/** The relative error that a few operations in double precision leave in a coordinate. */
const DOUBLE_ROUNDING = 8 * Number.EPSILON;

/** The relative error of a coordinate that has been in single precision. */
const SINGLE_ROUNDING = 2 ** -23;

/** From these sizes on, a type holds nothing but whole numbers, so being whole says nothing of being exact. */
const ALL_WHOLE_FROM = { single: 2 ** 23, double: 2 ** 53 } as const;

/** Whole numbers are exact, so on an axis of them rounding must stay well below 1. */
const MOST_ON_WHOLE_NUMBERS = 0.01;

/** Where the storage type can barely tell the nodes apart, their differences are all that there is to go by. */
export const MOST_OF_A_CELL = 0.125;

export interface Precision {
  readonly storage: 'single' | 'double';
  /** Whether all nodes are whole numbers that their storage type holds exactly. */
  readonly isWhole: boolean;
  /** The size of the largest coordinate, as it was stored. */
  readonly magnitude: number;
  readonly nodes: number;
  /** The length of a turn, or 0 on an axis that has none. */
  readonly turn: number;
}

/** Where on an axis a tolerance is wanted. */
export interface AxisPlace {
  readonly coordinate: number;
  /** The width of the cells there. Infinity on an axis of one node. */
  readonly cell: number;
  /** The size of the number that the coordinate was worked out from, if whole turns were taken off that. */
  readonly reducedFrom?: number;
}

/** What is known of an axis's coordinates as they were given. */
export interface Stored {
  /** All of them, or just the two ends of an even axis. */
  readonly coordinates: Float64Array | readonly number[];
  readonly step: number;
  readonly nodes: number;
  readonly turn: number | undefined;
  /** Whether they came in an array of single precision numbers. */
  readonly isSingle?: boolean;
}

function fitsBits(x: number, bits: number): boolean {
  // Veltkamp's splitting rounds x to that many bits.
  const spread = x * (2 ** (53 - bits) + 1);
  return spread - (spread - x) === x;
}

/** Whether doubles can only have come from single precision: all fit in it, and some fill it for no other reason. */
function cameFromSingle({ coordinates, step }: Stored): boolean {
  const isShort = (x: number): boolean => fitsBits(x, 16) || Number.isInteger(256 * x);
  const isOnBinaryGrid = (x: number): boolean => fitsBits(step, 8) && Number.isInteger((2 * x) / step);
  const allFit = coordinates.every((x) => Math.fround(x) === x);
  return allFit && !coordinates.every(isShort) && !coordinates.every(isOnBinaryGrid);
}

export function precisionOf(stored: Stored): Precision {
  const { coordinates, nodes, turn = 0 } = stored;
  const storage = stored.isSingle || cameFromSingle(stored) ? 'single' : 'double';
  let magnitude = 0;
  for (const coordinate of coordinates) magnitude = Math.max(magnitude, Math.abs(coordinate));
  const isWhole = magnitude < ALL_WHOLE_FROM[storage] && coordinates.every(Number.isInteger);
  return { storage, isWhole, magnitude, nodes, turn };
}

function rounding(precision: Precision, place: AxisPlace, storedNumbers: number): number {
  const { storage, isWhole, magnitude, nodes, turn } = precision;
  const { cell, reducedFrom = 0 } = place;
  const own = Math.abs(place.coordinate);
  // A node is often worked out as a start plus a number of steps, so even one near 0 has the error of that product.
  // Using the cell at this place keeps the large end of a logarithmic axis from blurring its small end.
  const steps = nodes * cell;
  const size = Math.max(own, Math.min(magnitude, own + steps + turn));
  const byStorage = storage === 'single' ? storedNumbers * SINGLE_ROUNDING * size : 0;
  const byArithmetic = DOUBLE_ROUNDING * Math.max(size, turn, reducedFrom);
  const mostIfWhole = Math.max(MOST_ON_WHOLE_NUMBERS, nodes > 1 ? DOUBLE_ROUNDING * steps : 0);
  return Math.min(byStorage + byArithmetic, storedNumbers * MOST_OF_A_CELL * cell, isWhole ? mostIfWhole : Infinity);
}

/** How far a coordinate at this place may be from the one that was meant. */
export function roundingAt(precision: Precision, place: AxisPlace): number {
  return rounding(precision, place, 1);
}

/** How far the distance from another node to this place may be from the one that was meant. */
export function roundingOfDistance(precision: Precision, place: AxisPlace): number {
  return rounding(precision, place, 2);
}

/** Tells how far each node of a list may be from the one that was meant. */
export function roundingOfNodes(coordinates: Float64Array, isSingle: boolean): (node: number) => number {
  const last = coordinates.length - 1;
  const step = last > 0 ? Math.abs(coordinates[last] - coordinates[0]) / last : Infinity;
  const precision = precisionOf({ coordinates, step, nodes: last + 1, turn: undefined, isSingle });
  return (node) => roundingAt(precision, placeOfNode(coordinates, node));
}

/** A node of a sorted list, with the narrower of the cells beside it. */
export function placeOfNode(nodes: Float64Array, node: number): AxisPlace {
  const coordinate = nodes[node];
  const before = node > 0 ? Math.abs(coordinate - nodes[node - 1]) : Infinity;
  const after = node + 1 < nodes.length ? Math.abs(nodes[node + 1] - coordinate) : Infinity;
  return { coordinate, cell: Math.min(before, after) };
}
