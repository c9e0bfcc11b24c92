// One cubic Hermite piece on four samples. Its slopes are kept as shares, from 0 to 1, of the most that they may be.
import {
  add,
  clampIndex,
  constant,
  div,
  type Expr,
  equal,
  less,
  lessOrEqual,
  max,
  mul,
  NOT_A_NUMBER,
  named,
  type Operand,
  select,
  sub,
} from '../../ir/expr.js';
import { byCell, type Site, zeroUnlessMissing } from '../../stages/weights.js';

/** What locating leaves for each line along the axis, in the order of its rows. */
export const PIECE = [
  'rise',
  'leave',
  'arrive',
  'cell',
  'top',
  'leftBalance',
  'rightBalance',
  'endOwn',
  'endOther',
] as const;

export type HermitePiece = Readonly<Record<(typeof PIECE)[number], Expr>>;

export function pieceFrom(weights: readonly Expr[]): HermitePiece {
  return Object.fromEntries(PIECE.map((name, index) => [name, weights[index]])) as HermitePiece;
}

/** The weights of the rise across the cell, and of the slopes at its start and its end. */
export function hermiteBasis(t: Expr): Expr[] {
  const back = sub(1, t);
  const square = mul(t, t);
  return [mul(square, sub(3, mul(t, 2))), mul(t, mul(back, back)), mul(square, sub(t, 1))];
}

export function locatePiece(site: Site): HermitePiece {
  const { axis, position, knots } = site;
  const widths = [0, 1, 2].map((cell) => sub(knots[cell + 1], knots[cell]));
  const width = axis.name('width', byCell(site, widths[0], widths[1], widths[2]));
  const t = axis.name('across', div(sub(position, byCell(site, knots[0], knots[1], knots[2])), width));
  // The neighbouring cells' widths in units of this one's. An end cell has one neighbour, for both.
  const left = axis.name('leftWidth', div(byCell(site, widths[1], widths[0], widths[1]), width));
  const right = axis.name('rightWidth', div(byCell(site, widths[1], widths[2], widths[1]), width));
  // The weighted harmonic mean of two secants is steepest(other) * own * rise / (balance(other) * own + rise).
  const steepest = (other: Expr): Expr => div(mul(add(other, 1), 3), add(mul(other, 2), 1));
  const balance = (other: Expr): Expr => div(mul(other, add(other, 2)), add(mul(other, 2), 1));
  const [rise, leave, arrive] = hermiteBasis(t);
  const piece: HermitePiece = {
    rise,
    leave: mul(leave, byCell(site, 3, steepest(left), steepest(left))),
    arrive: mul(arrive, byCell(site, steepest(right), steepest(right), 3)),
    cell: byCell(site, 0, 1, 2),
    // Past the ends nothing bounds the cubic, and no comparison with NaN holds.
    top: select(less(t, 0), NOT_A_NUMBER, select(less(1, t), NOT_A_NUMBER, constant(1))),
    leftBalance: balance(left),
    rightBalance: balance(right),
    endOwn: div(add(left, 2), mul(add(left, 1), 3)),
    endOther: div(1, mul(mul(left, add(left, 1)), 3)),
  };
  return pieceFrom(PIECE.map((name) => axis.name(name, piece[name])));
}

/** Chooses by the cell of the stencil that the point is in. */
export function inCell({ cell }: HermitePiece, first: Operand, middle: Operand, last: Operand): Expr {
  return select(less(cell, 1), first, select(less(1, cell), last, middle));
}

/** A line's samples as the piece needs them. All but `poison` are linear in the samples. */
export interface Rises {
  readonly start: Expr;
  readonly own: Expr;
  /** Those of the stencil's first, middle and last cell. */
  readonly all: readonly Expr[];
  /** Those of the cells that the slopes at the start and the end take in, where that is no end of the axis. */
  readonly others: readonly [Expr, Expr];
  /** 0, or NaN if a sample is missing. */
  readonly poison: Expr;
}

export function risesOf(samples: readonly Expr[], piece: HermitePiece, stem: string): Rises {
  const all = [0, 1, 2].map((cell) => named(`rise${stem}Of${cell}`, sub(samples[cell + 1], samples[cell])));
  return {
    start: named(`start${stem}`, inCell(piece, samples[0], samples[1], samples[2])),
    own: named(`own${stem}`, inCell(piece, all[0], all[1], all[2])),
    all,
    others: [select(less(1, piece.cell), all[1], all[0]), select(less(piece.cell, 1), all[1], all[2])],
    poison: add(zeroUnlessMissing(all[0]), zeroUnlessMissing(all[2])),
  };
}

export const balanced = (piece: HermitePiece, { own, others }: Rises, side: number): Expr =>
  add(mul([piece.leftBalance, piece.rightBalance][side], own), others[side]);

/** The share of an inner node. It is outside [0, 1] just where the secants differ in sign, and then the slope is 0. */
export function innerShare(piece: HermitePiece, rises: Rises, side: number): Expr {
  const sum = balanced(piece, rises, side);
  const share = div(rises.others[side], sum);
  // A product, as a branch on the data's ups and downs could not be predicted.
  return select(equal(sum, 0), 0, mul(share, select(lessOrEqual(mul(share, share), share), 1, 0)));
}

/** The share of an end node: the slope of the parabola through three nodes, limited. */
export function endShare({ endOwn, endOther }: HermitePiece, { own, all }: Rises): Expr {
  return clampIndex(sub(endOwn, mul(endOther, div(all[1], own))), 1);
}

export const atEnd = ({ cell }: HermitePiece, side: number): Expr => (side === 0 ? less(cell, 1) : less(1, cell));

/** A start plus less than the whole rise never rounds past the end, so the bounds are exact. */
export function monotoneValue(samples: readonly Expr[], weights: readonly Expr[], stem: string): Expr {
  const piece = pieceFrom(weights);
  const rises = risesOf(samples, piece, stem);
  const shareAt = (side: number): Expr =>
    select(atEnd(piece, side), endShare(piece, rises), innerShare(piece, rises, side));
  const leaving = named(`leaving${stem}`, shareAt(0));
  const arriving = named(`arriving${stem}`, shareAt(1));
  const curve = add(add(piece.rise, mul(leaving, piece.leave)), mul(arriving, piece.arrive));
  const part = named(`part${stem}`, max(add(curve, rises.poison), sub(piece.top, 1)));
  const end = inCell(piece, samples[1], samples[2], samples[3]);
  return named(`value${stem}`, select(lessOrEqual(piece.top, part), end, add(rises.start, mul(rises.own, part))));
}
