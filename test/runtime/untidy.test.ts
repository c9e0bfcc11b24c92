// Axes as files have them, with every option mixed in, against the oracle.
import fc from 'fast-check';
import { cellMeans, integrate, interpn, smooth } from 'fast-interp';
import { expect, test } from 'vitest';
import { everyWay, mesh, pointAt, product, random, rough } from '../support/grids.js';
import { listedAxis, oracle, reducedOracle } from '../support/oracle.js';

const counting = (length) => Array.from({ length }, (_, i) => i);
const jittered = (length, next) => counting(length).map((i) => i + Math.floor(4 * next()) / 8);

/**
 * Each kind gives the nodes that were meant, and how a file spells them: `spell` for a coordinate, `stored` for the
 * order of the nodes. `error` is what its rounding leaves in doubt, in cells.
 */
const KINDS = {
  single: (n) => ({ nodes: counting(n).map((i) => 40.05 + 0.1 * i), Type: Float32Array, error: 1e-4 }),
  julian: (n, next) => ({ nodes: jittered(n, next).map((i) => 2459000.5 + i / 24), error: 1e-7 }),
  microseconds: (n, next) => ({
    nodes: jittered(n, next).map((i) => 24 * i),
    spell: (x) => 1700000000000000n + BigInt(x),
    isWhole: true,
  }),
  nanoseconds: (n) => ({
    nodes: counting(n).map((i) => -64 * i),
    spell: (x) => 1700000000000000001n + BigInt(x),
    isWhole: true,
  }),
  dates: (n, next) => ({
    nodes: jittered(n, next).map((i) => 1.7e12 + 8e3 * i),
    spell: (x) => new Date(x),
    isWhole: true,
  }),
  decades: (n) => ({ nodes: counting(n).map((i) => 100 ** i), highest: 1 }),
  acrossSeam: (n) => ({ nodes: counting(n).map((i) => 359.5 + 0.25 * i), spell: (x) => x % 360, wrap: 360 }),
  twoPieces: (n, next) => {
    const nodes = jittered(n, next).map((i) => 358 + i);
    return {
      nodes,
      spell: (x) => x % 360,
      wrap: 360,
      stored: counting(n).sort((a, b) => (nodes[a] % 360) - (nodes[b] % 360)),
    };
  },
  repeatedSeam: (n) => ({ nodes: counting(n).map((i) => (360 * i) / n - 180), period: 360, repeatsSeam: true }),
};

function drawAxis({ kind, count, k: wanted, extrapolate }, next) {
  const { nodes, spell = (x) => x, stored = counting(count), Type = Array, ...traits } = KINDS[kind](count, next);
  const k = Math.min(wanted, traits.highest ?? 9, count - 1 - (count % 2));
  const given = stored.map((node) => spell(nodes[node]));
  const place = (cell, share) => {
    const x = nodes[cell] + share * (nodes[cell + 1] - nodes[cell]);
    return traits.isWhole ? Math.round(x) : x;
  };
  // Well clear of ties, and of the range's ends.
  const inside = counting(3).map(() => place(Math.floor(next() * (count - 1)), next() < 0.5 ? 0.25 : 0.75));
  return {
    ...traits,
    k,
    spell,
    points: [...inside, place(0, -1.5)],
    given: Type.from(traits.repeatsSeam ? [...given, given[0] + 360] : given),
    stored: traits.repeatsSeam ? [...stored, 0] : stored,
    exact: listedAxis(nodes, { k, period: traits.period, extrapolate }),
    narrowest: Math.abs(nodes[1] - nodes[0]) / 2,
  };
}

const axisSpec = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  count: fc.integer({ min: 2, max: 9 }),
  k: fc.constantFrom(0, 1, 3, 5),
  extrapolate: fc.constantFrom(0, 1),
});
const optionSpec = fc.record({
  method: fc.constantFrom(undefined, smooth),
  channels: fc.constantFrom(undefined, 2),
  missing: fc.constantFrom('propagate', 'reduce'),
  outside: fc.constantFrom('clamp', -7),
  noData: fc.constantFrom(undefined, 9),
  scale: fc.constantFrom(1, -2),
  offset: fc.constantFrom(0, 5),
  copy: fc.boolean(),
});

function drawCase(specs, options, seed) {
  const next = random(seed);
  const axes = specs.map((spec) => drawAxis(spec, next));
  const channels = options.channels ?? 1;
  const size = product(specs.map(({ count }) => count));
  const planes = counting(channels).map((channel) =>
    rough(seed + channel, size).map((x) => (options.noData && x > 0.9 ? Number.NaN : x)),
  );
  const nodeLists = mesh(axes.map(({ stored }) => stored));
  const values = Float32Array.from({ length: nodeLists[0].length * channels }, (_, at) => {
    const node = pointAt(nodeLists, Math.floor(at / channels)).reduce(
      (flat, i, axis) => flat * specs[axis].count + i,
      0,
    );
    const value = planes[at % channels][node];
    return Number.isNaN(value) ? 9 : value;
  });
  const make = (more) =>
    interpn(
      axes.map(({ given }) => given),
      values,
      {
        k: axes.map(({ k }) => k),
        wrap: axes.map(({ wrap, period }) => wrap ?? period ?? null),
        extrapolate: specs.map(({ extrapolate }) => extrapolate),
        ...options,
        ...more,
      },
    );
  return { axes, planes, channels, make, tolerance: 1e-10 + 30 * Math.max(...axes.map(({ error = 0 }) => error)) };
}

const cases = [fc.array(axisSpec, { minLength: 1, maxLength: 3 }), optionSpec, fc.nat(1e6)];

test('points and output grids match the oracle', () => {
  const property = fc.property(...cases, (specs, options, seed) => {
    const { axes, planes, channels, make, tolerance } = drawCase(specs, options, seed);
    const exact = axes.map((axis) => ({ ...axis.exact, isSmooth: options.method === smooth }));
    const lists = axes.map(({ points, spell }) => points.map(spell));
    const [results, onGrid] = [everyWay(make, lists), make().onGrid(...lists)];
    const diagonal = (4 ** axes.length - 1) / 3;
    for (const [at, got] of results.entries()) {
      const [point, channel] = [Math.floor(at / channels), at % channels];
      const place = axes.map(({ points }) => points[point]);
      const { value, size } = (options.missing === 'reduce' ? reducedOracle : oracle)(exact, planes[channel], place);
      const isFilled = point === 3 && options.outside !== 'clamp' && axes.some(({ period }) => !period);
      const want = isFilled ? options.outside : value * options.scale + options.offset;
      for (const each of [got, onGrid[point * diagonal * channels + channel]]) {
        if (Number.isNaN(want)) expect(each).toBeNaN();
        else expect(Math.abs(each - want)).toBeLessThan(tolerance * (1 + size));
      }
    }
  });
  fc.assert(property, { seed: 17, numRuns: 250 });
});

test("the integral of a slope is the oracle's rise, and the mean is that over the length", () => {
  const property = fc.property(axisSpec, optionSpec, fc.nat(1e6), (spec, drawn, seed) => {
    const options = { ...drawn, noData: undefined, outside: 'clamp' };
    const { axes, planes, make, tolerance } = drawCase([{ ...spec, k: spec.k || 1 }], options, seed);
    const [{ points, spell, exact }] = axes;
    const [from, to] = points;
    fc.pre(from !== to);
    const at = (x) => oracle([{ ...exact, isSmooth: options.method === smooth }], planes[0], [x]).value;
    const rise = options.scale * (at(to) - at(from));
    const [slope, limits] = [make().derivative(1), [from, to].map(spell)];
    const [integral] = options.channels ? integrate(slope, limits) : [integrate(slope, limits)];
    expect(Math.abs(integral - rise)).toBeLessThan(10 * tolerance);
    expect(Math.abs(cellMeans(slope, limits)[0] * (to - from) - rise)).toBeLessThan(10 * tolerance);
  });
  fc.assert(property, { seed: 17, numRuns: 250 });
});
