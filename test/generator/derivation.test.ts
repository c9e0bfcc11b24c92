import Fraction from 'fraction.js';
import { Project } from 'ts-morph';
import { expect, test } from 'vitest';
import { Polynomial } from '../../generator/algebra/polynomial.js';
import { finiteDifferenceStencils } from '../../generator/derive/stencils.js';
import { centredWeights, factorWeight, nodeWeights, verifyReproduction } from '../../generator/derive/weights.js';
import { checkUnrolled } from '../../generator/emit/check.js';
import { mapStatements } from '../../generator/ir/routine.js';
import { hermiteWeights, verifyHermite } from '../../generator/methods/monotone/index.js';
import { smoothPieces, verifySmooth } from '../../generator/methods/smooth.js';
import { splineWeights, verifySpline } from '../../generator/methods/spline/derive.js';
import { weighInLoopStage } from '../../generator/stages/weigh-in-loop.js';
import { evenWeights } from '../../generator/stages/weights.js';
import { OFFSET, verifyExpands, verifyLoopedWeights } from '../../generator/verify.js';

const fractions = (list) => list.map((each) => each.toFraction());

test('the stencils are the textbook ones for a staggered grid', () => {
  expect(finiteDifferenceStencils(3).map(fractions)).toEqual([
    ['-1/16', '9/16', '9/16', '-1/16'],
    ['1/24', '-9/8', '9/8', '-1/24'],
    ['1/2', '-1/2', '-1/2', '1/2'],
    ['-1', '3', '-3', '1'],
  ]);
  expect(fractions(finiteDifferenceStencils(5)[1])).toEqual([
    '-3/640',
    '25/384',
    '-75/64',
    '75/64',
    '-25/384',
    '3/640',
  ]);
  expect(centredWeights(3)[0].format('t')).toBe('-1/16 + 1/24 t + 1/4 t^2 - 1/6 t^3');
});

test.each([1, 5, 11, 15])('the weights for k=%i are 1 on their own node and 0 on the others', (k) => {
  for (const [tap, weight] of nodeWeights(k).entries()) {
    const nodes = Array.from({ length: k + 1 }, (_, node) => node);
    expect(nodes.map((node) => weight.at(node).toFraction())).toEqual(nodes.map((node) => (node === tap ? '1' : '0')));
  }
});

test('an even k is refused', () => {
  expect(() => finiteDifferenceStencils(4)).toThrow(/odd/);
});

test('weights whose leading coefficients are 8 times too small are caught', () => {
  const shrink = ({ coefficients }) => new Polynomial(coefficients.with(5, coefficients[5].div(8)));
  expect(() => verifyReproduction(centredWeights(5).map(shrink))).toThrow(/turn t\^5 into/);
});

test('a factored form that differs from the derived weight is caught', () => {
  const off = nodeWeights(3)[1].add(new Polynomial([new Fraction(1, 1000)]));
  expect(() => factorWeight(off)).toThrow(/does not factor/);
  expect(() => verifyExpands(evenWeights(3, OFFSET)[1], off, 'The weight')).toThrow(/The weight is .* was derived/);
});

test.each([
  ['for (let tap = 0; tap < 4; tap++) {}', /loops over its stencil/],
  ['if (periodic) {}', /branches/],
  ['const weights = [1, 2];', /allocates/],
])('a kernel with `%s` is caught', (body, message) => {
  const file = new Project({ useInMemoryFileSystem: true }).createSourceFile(
    'kernel.ts',
    `function kernel() { ${body} }`,
  );
  expect(() => checkUnrolled(file.getFunctions()[0])).toThrow(message);
});

test("the methods' weights are the textbook ones", () => {
  const inCell = (weight) => weight.compose(new Polynomial([1, 1])).format('t');
  expect(inCell(smoothPieces(3)[1][1])).toBe('1 - 5/2 t^2 + 3/2 t^3');
  expect(fractions(splineWeights(5).map((weight) => weight.at(0).mul(120)))).toEqual(['1', '26', '66', '26', '1', '0']);
  expect(hermiteWeights()[1].format('t')).toBe('t - 2 t^2 + t^3');
});

test("weights that break a method's promise are caught", () => {
  expect(() => verifySmooth(3, Array(3).fill(nodeWeights(3)))).toThrow(/Derivative 1 of weight 0 jumps/);
  expect(() => verifySmooth(3, smoothPieces(3).with(0, splineWeights(3)))).toThrow(/turn s\^1 into/);
  expect(() =>
    verifySpline(
      3,
      nodeWeights(3).map((weight) => weight.compose(new Polynomial([1, 1]))),
    ),
  ).toThrow(/jumps/);
  expect(() =>
    verifySpline(
      3,
      splineWeights(3).map((weight) => weight.scale(2)),
    ),
  ).toThrow(/turn j\^0 into 2/);
  expect(() => verifyHermite(hermiteWeights().toReversed())).toThrow(/Hermite weights turn/);
});

test('the looped weights are held to the unrolled ones', () => {
  const isUpdate = ({ kind }) => kind === 'assign';
  const withUpdatesReversed = mapStatements(weighInLoopStage(), (statement) =>
    statement.body?.every(isUpdate) ? { ...statement, body: statement.body.toReversed() } : statement,
  );
  expect(() => verifyLoopedWeights(3)).not.toThrow();
  expect(() => verifyLoopedWeights(3, withUpdatesReversed)).toThrow(/Derivative 1 of looped weight 0/);
});
