// Continuous slopes: a blend of L, the polynomial through the stencil's first k nodes, and R, that through its last k.
import { Polynomial } from '../algebra/polynomial.js';
import { NO_WEIGHT, ofPower, oneNodeOn, throughNodes, verifyJoin } from '../derive/pieces.js';
import { add, clamp, constant, div, type Expr, mul, named, sub } from '../ir/expr.js';
import { ORDERS } from '../layout.js';
import { range } from '../lists.js';
import { productWithout } from '../passes/factor.js';
import { byCell, type Family, nthDerivative, type Site } from '../stages/weights.js';
import { OFFSET, verifyForms, verifyOwnNode, wholeSite } from '../verify.js';
import { familyEntries, type GeneratedMethod } from './method.js';

/** The weights in s, the offset from the first node: before the middle cell, within it, and after it. */
export function smoothPieces(k: number): Polynomial[][] {
  const left = [...throughNodes(range(k)), NO_WEIGHT];
  const right = oneNodeOn(left.slice(0, k));
  const blend = new Polynomial([-(k - 1) / 2, 1]);
  return [left, left.map((weight, tap) => weight.add(blend.mul(right[tap].add(weight.scale(-1))))), right];
}

export function verifySmooth(k: number, pieces: readonly Polynomial[][]): void {
  for (const power of range(k)) {
    const wrong = pieces.map((piece) => ofPower(piece, power)).find((sum) => !sum.equals(Polynomial.monomial(power)));
    if (wrong) throw new Error(`The smooth weights for k=${k} turn s^${power} into ${wrong.format('s')}.`);
  }
  const [left, middle, right] = pieces;
  verifyJoin(left, middle, (k - 1) / 2, 1);
  verifyJoin(middle, right, (k + 1) / 2, 1);
  verifyJoin(middle, oneNodeOn(middle), (k + 1) / 2, 1);
}

/** L and R share the factors of the inner nodes. On a node, a weight's two products round alike, so it is exactly 1. */
function blendedWeights({ axis, spacing, position, knots }: Site, blend: Expr): Expr[] {
  const k = knots.length - 1;
  const gaps = knots.map((knot, tap) => named(`gap${axis.stem}${tap}`, sub(position, knot)));
  const rest = axis.name('rest', sub(1, blend));
  const left = axis.name('left', mul(rest, gaps[0]));
  const right = axis.name('right', mul(blend, gaps[k]));
  // The product over the inner nodes other than this one.
  const inner = (factors: readonly Expr[], tap: number, stem: string): Expr =>
    tap % k > 0 ? productWithout(factors.slice(1, k), tap - 1, stem) : productWithout(factors.slice(1, k), k - 1, stem);
  return knots.map((own, tap) => {
    const spans = knots.map((other) => sub(own, other));
    // An end node is in just one of the two polynomials.
    const ofEnd = tap === 0 ? rest : blend;
    const outer = tap % k > 0 ? add(mul(left, spans[k]), mul(right, spans[0])) : ofEnd;
    const atNode = mul(inner(spans, tap, `Node${tap}Span`), tap % k > 0 ? mul(spans[0], spans[k]) : 1);
    const product = mul(inner(gaps, tap, axis.stem), outer);
    return named(`weight${axis.stem}${tap}`, spacing === 'even' ? mul(product, div(1, atNode)) : div(product, atNode));
  });
}

const family: Family = {
  name: 'smooth',
  orders: ORDERS.filter((k) => k >= 3),
  weights(k, site, derivativeOrder) {
    const { axis, spacing, position, knots } = site;
    const [start, end] = knots.slice((k - 1) / 2);
    const across = axis.name('across', div(sub(position, start), sub(end, start)));
    // A clamp is quicker, but does not say which piece a node belongs to.
    const blend = derivativeOrder === 0 && spacing === 'even' ? clamp(across, 0, 1) : byCell(site, 0, across, 1);
    return blendedWeights(site, axis.name('blend', blend)).map((weight) =>
      nthDerivative(weight, position, derivativeOrder),
    );
  },
};

const listed = (weights: readonly Polynomial[]): string[] =>
  weights.map((weight, tap) => `w${tap} = ${weight.format('s')}`);

export const SMOOTH: GeneratedMethod = {
  family,
  unit: { name: 'smooth', summary: 'The weights that give continuous slopes.', entries: familyEntries(family) },
  verify(k) {
    const pieces = smoothPieces(k);
    verifySmooth(k, pieces);
    const blends = [constant(0), sub(OFFSET, (k - 1) / 2), constant(1)];
    for (const [piece, blend] of blends.entries()) {
      verifyForms(pieces[piece], `smooth at k=${k}`, (spacing, derivativeOrder) =>
        blendedWeights(wholeSite(k, spacing), blend).map((weight) => nthDerivative(weight, OFFSET, derivativeOrder)),
      );
    }
    for (const tap of range(k + 1)) {
      verifyOwnNode(blendedWeights(wholeSite(k, 'even'), blends[tap < k / 2 ? 0 : 2])[tap], tap, k);
    }
  },
  explain(k) {
    const [left, middle, right] = smoothPieces(k).map(listed);
    return [
      [`L, through the first ${k} nodes, in s, the offset from the first`, left],
      [`R, through the last ${k} nodes`, right],
      [`(1 - b) L + b R in the middle cell, with b = s - ${(k - 1) / 2}`, middle],
      [
        'Checked in exact rationals',
        [`reproduces every polynomial up to degree ${k - 1}`, 'values and slopes are continuous'],
      ],
    ];
  },
};
