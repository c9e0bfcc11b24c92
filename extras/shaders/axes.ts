// A grid's axes as a shader has them: in single precision, and counted from the option `origin`.
import { SHADER_AXES } from '../../generated/shaders/names.js';
import { type Axis, AxisRange, asScalar, type Grid, mustBe, perAxis, readNumber } from '../../runtime/for-extras.js';
import { inSingle } from './printer.js';

/** The most that rounding to single precision changes a number by, as a share of it. */
const ROUNDING = 2 ** -24;

/** The share of a cell to which a point must be placed. */
const PLACING = 0.01;

/** A spacing beyond this, or below its reciprocal, would take a GPU's division out of the range that is promised. */
const LARGEST_SPACING = 2 ** 100;

/** The inputs of the generated formulas. They mean what they do in an axis's record, and are in single precision. */
export interface AxisNumbers {
  readonly nodes: number;
  readonly origin: number;
  readonly spacing: number;
  readonly scale: number;
  readonly tie: number;
  readonly lower: number;
  readonly upper: number;
  readonly least: number;
  readonly greatest: number;
  /** The length of a region's turn. */
  readonly turn: number;
  /** The middle of a region. */
  readonly middle: number;
}

export interface ShaderAxis {
  readonly index: number;
  /** 'X', 'Y' or 'Z'. */
  readonly letter: string;
  readonly k: number;
  /** Which generated formula locates on it. A stencil runs round the end of any but a bounded axis. */
  readonly kind: 'bounded' | 'periodic' | 'short';
  readonly isRegion: boolean;
  readonly numbers: AxisNumbers;
}

/** A short axis has a table even if its three nodes are even. */
function spacingOf({ record, coordinates, isShort }: Axis, index: number): number {
  if (!coordinates) return record.nodes > 1 || record.period > 0 ? record.spacing : 1;
  const spacing = (coordinates[2] - coordinates[0]) / 2;
  if (isShort && Math.abs((coordinates[1] - coordinates[0]) / spacing - 1) < 16 * ROUNDING) return spacing;
  throw new RangeError(`A shader needs even axes, and axis ${index} is uneven. Resample the grid with onGrid first.`);
}

function checkPlacing(index: number, spacing: number, nodes: number, farthest: number): void {
  const cell = Math.abs(spacing);
  const cause = `Single precision cannot place a point on axis ${index} to 1% of a cell`;
  if (cell > LARGEST_SPACING || cell < 1 / LARGEST_SPACING) {
    throw new RangeError(`${cause} of ${cell}, from any origin. Use another unit.`);
  }
  if (nodes * ROUNDING > PLACING) {
    throw new RangeError(`${cause} among ${nodes}. Use tiles, each with its own origin.`);
  }
  if (farthest * ROUNDING > PLACING * cell) {
    throw new RangeError(`${cause} of ${cell} at ${farthest}. Set origin to a place on the grid.`);
  }
}

/** The share of a cell from which the next node is taken. The axis reaches `farthest` cells from the origin. */
function tieOf({ handover, record }: Axis, farthest: number): number {
  // A tie goes to the higher coordinate, which on a descending axis is the earlier node.
  if (handover === 0.5) return record.spacing > 0 ? 0.5 : 0.5 + ROUNDING;
  // A point on a node takes that node, however it was rounded on its way.
  const slack = Math.min(4 * ROUNDING * (farthest + record.nodes), 4 * PLACING);
  return inSingle(handover === 1 ? Math.min(record.tie, 1 - slack) : Math.max(record.tie, slack));
}

function shaderAxis(axis: Axis, index: number, origin: number): ShaderAxis {
  const { k, mode, isShort, range, record } = axis;
  const { nodes } = record;
  const spacing = spacingOf(axis, index);
  const isPeriodic = mode === 'periodic';
  // Tiles that differ only by the rounding of doubles get the same numbers.
  const grain = Math.abs(spacing) * ROUNDING ** 1.5;
  const fromOrigin = (coordinate: number): number => grain * Math.round((coordinate - origin) / grain);
  const first = fromOrigin(record.origin);
  const last = first + spacing * (isPeriodic ? nodes : nodes - 1);
  checkPlacing(index, spacing, nodes, Math.max(Math.abs(first), Math.abs(last)));

  const [low, high] = range.map(fromOrigin);
  // An end stays inside, however the point was rounded on its way.
  const farthestEnd = Math.max(...[low, high].filter(Number.isFinite).map(Math.abs), axis.wrap ?? 0);
  const slack = Math.min(4 * ROUNDING * farthestEnd, 2 * PLACING * Math.abs(spacing));
  const limits = isShort ? range.map((limit) => (limit - record.origin) / spacing) : [record.lower, record.upper];
  const { turn, isRegion } = new AxisRange(axis);
  const numbers: AxisNumbers = {
    nodes,
    origin: inSingle(first),
    spacing: inSingle(spacing),
    scale: inSingle(1 / spacing),
    tie: tieOf(axis, Math.max(Math.abs(first), Math.abs(last)) / Math.abs(spacing)),
    lower: inSingle(Math.min(...limits)),
    upper: inSingle(Math.max(...limits)),
    least: inSingle(low - slack),
    greatest: inSingle(high + slack),
    turn: inSingle(turn),
    middle: isPeriodic ? 0 : inSingle(fromOrigin(axis.middle)),
  };
  const kind = isPeriodic ? mode : 'bounded';
  return { index, letter: SHADER_AXES[index], k, kind: isShort ? 'short' : kind, isRegion, numbers };
}

/** An origin that is on a region but for whole turns is as good as one that is on it. 0 is the default, and stays. */
function turnedOntoGrid(axis: Axis, origin: number): number {
  const range = new AxisRange(axis);
  const turned = range.turned(origin);
  return origin !== 0 && range.holds({ low: turned, high: turned }) ? turned : origin;
}

export function shaderAxes({ axes }: Grid, givenOrigin: unknown = 0): ShaderAxis[] {
  const origins = perAxis('origin', givenOrigin, axes.length, (name, given) => {
    const scalar = asScalar(given);
    if (scalar === undefined) throw new TypeError(mustBe(name, 'a coordinate', given));
    return scalar;
  });
  return axes.map((axis, index) => {
    const origin = readNumber('origin', axis.clock.read(origins[index]), 'finite', Number.isFinite);
    return shaderAxis(axis, index, turnedOntoGrid(axis, origin));
  });
}
