// The pieces of generated/shaders/.
import { add, constant, div, type Expr, floor, less, mul, named, select, sub } from '../ir/expr.js';
import { AxisView } from '../ir/memory.js';
import { MAX_DERIVATIVE } from '../layout.js';
import { range } from '../lists.js';
import { SMOOTH_FOR_SHADERS } from '../methods/smooth.js';
import { SPLINE_FOR_SHADERS } from '../methods/spline/index.js';
import { input } from '../passes/for-shaders.js';
import { AXIS_KINDS, type Location, locate } from '../stages/locate.js';
import { LEAST_VALID_WEIGHT } from '../stages/missing.js';
import { isOutside } from '../stages/outside.js';
import { chainRule, evenSite, type Family, LAGRANGE } from '../stages/weights.js';
import { allOrders, type Orders, quotientOf } from './leibniz.js';
import { LINES } from './lines.js';
import type { Piece, PieceFile, Results } from './piece.js';

const AXIS = new AxisView(0);
const MOST_AXES = 3;

const nameOf = ({ name }: Family): string => name || 'default';

/** `factor` turns a first derivative by position into one by coordinate. */
function placeOf({ first, offset }: Location): Results {
  return { named: { first, offset, outside: select(isOutside(AXIS), 1, 0), factor: chainRule(AXIS, offset, 1) } };
}

function locatePieces(family: Family): Piece[] {
  return AXIS_KINDS.flatMap((kind) =>
    family.orders.map((k) => ({
      path: ['LOCATE', `${nameOf(family)} ${kind} ${k}`],
      results: placeOf(locate(AXIS, kind, k, family)),
    })),
  );
}

/** As `placeShortStencil` has it: the second of two cells is the last of the stencil 2, 0, 1, 2. */
function shortPlace(): Results {
  const { first, offset } = locate(AXIS, 'bounded', 1, LAGRANGE);
  const moved = named('moved', mul(first, 2));
  return placeOf({ first: moved, offset: add(offset, moved) });
}

function turned(): Expr {
  const turn = input('turn');
  return sub(input('point'), mul(turn, floor(add(div(sub(input('point'), input('middle')), turn), 0.5))));
}

function weightPiece(family: Family, k: number): Piece {
  const site = evenSite(AXIS, k, input('offset'));
  return {
    path: ['WEIGHTS', `${nameOf(family)} ${k}`],
    results: range(MAX_DERIVATIVE + 1).map((order) => family.weights(k, site, order)),
  };
}

/** Pieces that are alike follow each other, which makes a gzipped bundle smaller. */
function weightPieces(): Piece[] {
  const polynomials = LAGRANGE.orders.flatMap((k) =>
    [LAGRANGE, SMOOTH_FOR_SHADERS].filter(({ orders }) => orders.includes(k)).map((family) => weightPiece(family, k)),
  );
  return [...polynomials, ...SPLINE_FOR_SHADERS.orders.map((k) => weightPiece(SPLINE_FOR_SHADERS, k))];
}

/** Both sums are linear along each axis. */
function validMean(): Results {
  const linear = (stem: string, orders: Orders): Expr | undefined =>
    orders.some((order) => order > 1) ? undefined : input(stem + orders.join(''));
  const mean = quotientOf(
    'meanBy',
    (orders) => linear('sumBy', orders) ?? constant(0),
    (orders) => linear('totalBy', orders),
  );
  const isTooLittle = less(input('totalBy000'), LEAST_VALID_WEIGHT);
  return { named: { isTooLittle, means: allOrders(MOST_AXES).map(mean) } };
}

export const PIECE_FILES: readonly PieceFile[] = [
  {
    name: 'locate',
    tables: {
      LOCATE: {
        doc: "By method, kind of axis and k: a coordinate's stencil. A method that is not listed has the default one.",
        type: "Table<string, ShaderPiece<Record<'first' | 'offset' | 'outside' | 'factor', string>>>",
      },
      TURN: {
        doc: 'Moves a point by whole turns to be nearest to the middle of a region.',
        type: 'ShaderPiece<string>',
      },
    },
    pieces: [
      ...[LAGRANGE, SPLINE_FOR_SHADERS].flatMap(locatePieces),
      { path: ['LOCATE', 'default short 3'], results: shortPlace() },
      { path: ['TURN'], results: turned() },
    ],
  },
  {
    name: 'weights',
    tables: {
      WEIGHTS: {
        doc: 'By method and k: the weights at an offset, and their derivatives of each order.',
        type: 'Table<string, ShaderPiece<string[][]>>',
      },
    },
    pieces: weightPieces(),
  },
  LINES,
  {
    name: 'missing',
    tables: {
      VALID_MEAN: {
        doc: "The valid corners' weighted sum over their total weight, and its derivatives by three axes' orders.",
        type: 'ShaderPiece<{ isTooLittle: string; means: string[] }>',
      },
    },
    pieces: [{ path: ['VALID_MEAN'], results: validMean() }],
  },
];
