// Interpolators for the shaders to match, each with the stretch of each axis from which points are drawn.
import { interp1d, interp2d, interpn, monotone, smooth, spline } from 'fast-interp';
import { build, linspace, product, random, rough, roughCase, tabulate, uniform } from '../support/grids.js';

const withHoles = (values, every, hole = Number.NaN) => values.map((value, at) => (at % every === 3 ? hole : value));
const METHODS = { default: undefined, smooth, spline, monotone };

/** A rough grid with one descending axis, and points that reach a little past the ends. */
function onRoughGrid(modes, k, { derivative, every, shader, maxTextureSize, ...options } = {}) {
  const { specs, values } = roughCase(modes, k, { channels: options.channels, spare: every ? 9 : 2 });
  const f = build(specs, every ? withHoles(values, every, options.noData) : values, options);
  const stretches = specs.map(({ a, b }) => [a - 0.2 * (b - a), b + 0.2 * (b - a)]);
  return { f: derivative ? f.derivative(derivative) : f, stretches, shader, maxTextureSize };
}

export const CASES = {};

for (const [name, method] of Object.entries(METHODS)) {
  for (const k of { default: [0, 1, 3, 5, 7, 9], monotone: [3] }[name] ?? [3, 5, 7, 9]) {
    const rough2d = (modes, options) => () => onRoughGrid(modes, k, { method, ...options });
    CASES[`${name}, k=${k}, with its gradient`] = rough2d(['Bounded', 'Periodic'], { shader: { gradient: true } });
    CASES[`${name}, k=${k}, second derivatives`] = rough2d(['Periodic', 'Extrapolating'], { derivative: [2, 2] });
  }
  CASES[`${name} in 3D, with its gradient`] = () =>
    onRoughGrid(['Extrapolating', 'Periodic', 'Bounded'], 3, { method, outside: 5, shader: { gradient: true } });
  CASES[`${name} with mixed orders and three channels`] = () =>
    onRoughGrid(['Bounded', 'Bounded', 'Periodic'], [1, 3, 0], { method, channels: 3, derivative: [1, 1, 0] });
  CASES[`${name} on a region in two pieces, from an origin`] = () => {
    const longitudes = [0, 2, 4, 6, 8, 350, 352, 354, 356, 358];
    const f = interpn([linspace(5e6, 5e6 - 7, 8), longitudes], rough(1, 80), { method, wrap: [null, 360] });
    const stretches = [
      [5e6 - 8, 5e6 + 1],
      [348, 370],
    ];
    return { f, stretches, shader: { origin: [5e6, 355] } };
  };
  if (method === spline) continue;
  for (const derivative of [
    [0, 0],
    [1, 2],
  ]) {
    CASES[`${name}, reducing, derivative ${derivative}`] = () =>
      onRoughGrid(['Bounded', 'Periodic'], name === 'monotone' ? 3 : 7, {
        method,
        derivative,
        missing: 'reduce',
        every: 37,
        channels: 2,
      });
  }
}

Object.assign(CASES, {
  'natural ends, with the gradient': () =>
    onRoughGrid(['Bounded', 'Extrapolating'], 3, { method: spline.ends('natural'), shader: { gradient: true } }),
  'given slopes on two nodes': () => ({
    f: interp1d(0, 2, 2, [1, 5], { method: spline.ends([0, -3]) }),
    stretches: [[-1, 3]],
  }),
  'the previous and the next node': () =>
    onRoughGrid(['Bounded', 'Bounded', 'Periodic'], 0, { pick: ['previous', 'previous', 'next'] }),
  'an outside for each axis': () =>
    onRoughGrid(['Bounded', 'Bounded', 'Bounded'], 1, { outside: [5, 'clamp', -7], shader: { gradient: true } }),
  'a range without end': () => ({
    f: interp1d(0, 3, 1, [1, 5, 2, 4], { k: 1, extrapolate: Infinity, outside: 9 }),
    stretches: [[-20, 20]],
    shader: { gradient: true },
  }),
  'k=9 in 3D': () => onRoughGrid(['Periodic', 'Bounded', 'Periodic'], 9),
  'monotone, mixed derivatives in 3D': () =>
    onRoughGrid(['Bounded', 'Periodic', 'Bounded'], [3, 3, 3], { method: monotone, derivative: [1, 1, 2] }),
  'monotone on plateaus': () => {
    const f = interp2d([0, 0], [8, 8], [1, 1], rough(2, 81, 0, 1.2).map(Math.floor), { method: monotone });
    return { f, stretches: Array(2).fill([-1, 9]), shader: { gradient: true } };
  },
  'short axes': () => {
    const f = interpn([[4, 2, 0], [0, 1], [7]], rough(3, 6), { method: monotone });
    return { f, stretches: Array(3).fill([-1, 5]), shader: { gradient: true } };
  },
  'a spline on three nodes': () => ({ f: interp1d(0, 2, 1, [1, 5, 2], { method: spline }), stretches: [[-1, 3]] }),
  'holes, with a fill of 0': () =>
    onRoughGrid(['Bounded', 'Bounded'], 3, { every: 61, noData: -999, outside: Number.NaN, shader: { fill: 0 } }),
  'the gradient beside holes in 3D': () =>
    onRoughGrid(['Bounded', 'Periodic', 'Bounded'], [3, 1, 0], {
      every: 5,
      missing: 'reduce',
      shader: { gradient: true },
    }),
  'the interior only': () => onRoughGrid(['Bounded'], 5, { interiorOnly: true, shader: { gradient: true } }),
  'four packed channels': () => {
    const values = Int16Array.from(withHoles(uniform(4, 4 * 81, -3e4, 3e4), 53, -32768));
    const options = { channels: 4, scale: [1e-4, -2e-4, 1e-5, 1e-4], offset: [0, 1, 2, 3], noData: -32768 };
    return { f: interp2d([0, 0], [8, 8], [1, 1], values, options), stretches: Array(2).fill([-1, 9]) };
  },
  'a long periodic line, folded': () => {
    const values = tabulate(5000, (node) => Math.sin(node / 20));
    return { f: interp1d(0, 500, 0.1, values, { periodic: true }), stretches: [[-600, 600]] };
  },
  'an image wider than any texture, folded': () => {
    const values = tabulate(4 * 17000, (at) => Math.floor(at / 17000) + Math.sin((at % 17000) / 50));
    const stretches = [
      [0, 3],
      [0, 17000],
    ];
    return { f: interp2d([0, 0], [3, 16999], [1, 1], values), stretches };
  },
  'a volume longer than any texture, folded': () => {
    const values = tabulate(2100 * 6, (at) => (at % 6) + Math.sin(Math.floor(at / 6) / 20));
    const f = interpn([linspace(0, 2099, 2100), [0, 1], [0, 1, 2]], values, { k: [3, 1, 1] });
    const stretches = [
      [0, 2100],
      [0, 1],
      [0, 2],
    ];
    return { f, stretches };
  },
  'three channels of a periodic image, folded for a small device': () => {
    const f = interpn([linspace(0, 4, 5), linspace(0, 350, 36)], rough(8, 540), { channels: 3, wrap: [null, 360] });
    const stretches = [
      [-1, 5],
      [-400, 400],
    ];
    return { f, stretches, maxTextureSize: 14 };
  },
  'a volume, folded for a small device': () =>
    onRoughGrid(['Periodic', 'Bounded', 'Periodic'], 3, { maxTextureSize: 7, shader: { gradient: true } }),
  'holes in one of four channels, reducing': () =>
    onRoughGrid(['Bounded', 'Bounded'], 5, { channels: 4, every: 44, missing: 'reduce' }),
  'monotone bends a straight axis': () =>
    onRoughGrid(['Bounded', 'Bounded'], [3, 1], { method: monotone, derivative: [0, 2] }),
  "rounding at the end of a periodic axis's cell": () => {
    const f = interp1d(0, 6, 1, rough(9, 6), { periodic: true, method: smooth });
    return { f: f.derivative(2), points: [Float64Array.of(-1e-9, 0.5)] };
  },
  'a period shorter than the stencil': () => ({
    f: interp1d(0, 3, 1, [1, 4, 2], { periodic: true, k: 7 }),
    stretches: [[-9, 9]],
  }),
  'a repeated seam, and Dates': () => {
    const start = Date.UTC(2026, 0, 1);
    const axes = [[0, 1, 2, 3].map((hour) => new Date(start + 3.6e6 * hour)), linspace(-180, 180, 7)];
    const values = tabulate(product([4, 7]), (at) => Math.floor(at / 7) + ((at % 7) % 6) ** 2);
    const stretches = [
      [start, start + 1.2e7],
      [-400, 400],
    ];
    return { f: interpn(axes, values, { wrap: [null, 360] }), stretches, shader: { origin: [new Date(start), 0] } };
  },
  'nodes, ends and ties at k=0': () => {
    const f = interp2d([0, 4], [4, 0], [1, -1], rough(5, 25), { k: 0, outside: 9 });
    return { f, stretches: Array(2).fill([-1, 5]), step: 0.5 };
  },
  'nodes beside holes': () => {
    const f = interp2d([0, 0], [4, 4], [0.5, 0.5], withHoles(rough(6, 81), 11), { missing: 'reduce' });
    return { f, stretches: Array(2).fill([0, 4]), step: 0.25 };
  },
  'ends that single precision rounds': () => {
    const f = interp1d(0.1, 0.7, 0.1, rough(7, 7), { outside: Number.NaN });
    return { f, points: [Float64Array.of(0.1, 0.7, 0.099, 0.701)] };
  },
});

/** Even axes in the forms that files have them, each with a stretch for the points. */
const UNTIDY_AXES = [
  { list: linspace(3, -1.5, 10), stretch: [-2, 4] },
  { list: linspace(0, 330, 12), wrap: 360, stretch: [-400, 400] },
  { list: linspace(-30, 390, 15), wrap: 360, stretch: [-400, 400] },
  { list: [30, 20, 10, 0, 350, 340, 330, 320, 310, 300], wrap: 360, stretch: [-70, 40] },
  { list: [0, 10, 20, 30, 300, 310, 320, 330, 340, 350], wrap: 360, stretch: [290, 400] },
  { list: linspace(1, 0, 11), period: 1, stretch: [-2, 2] },
  { list: [5], stretch: [5, 5] },
];

for (let seed = 0; seed < 20; seed++) {
  CASES[`mixture ${seed} on untidy axes`] = () => {
    const next = random(1000 * seed + 1);
    const pick = (...choices) => choices[Math.floor(next() * choices.length)];
    const axes = Array.from({ length: pick(1, 2, 2, 3) }, () => pick(...UNTIDY_AXES));
    const method = pick(...Object.values(METHODS));
    const channels = pick(1, 1, 2, 3);
    const values = rough(seed, channels * product(axes.map(({ list }) => list.length)));
    const f = interpn(
      axes.map(({ list }) => list),
      method === spline ? values : withHoles(values, 41, -9),
      {
        method,
        channels,
        k: axes.map(() => pick(0, 1, 3, 3, method === monotone ? 3 : 5)),
        wrap: axes.map(({ wrap }) => wrap ?? null),
        period: axes.map(({ period }) => period ?? null),
        outside: pick('clamp', Number.NaN, 2),
        extrapolate: pick(0, 0.5),
        ...pick({}, { scale: -2, offset: 1 }),
        ...(method === spline ? {} : { noData: -9, missing: 'reduce' }),
      },
    );
    return { f: f.derivative(axes.map(() => pick(0, 0, 1, 2))), stretches: axes.map(({ stretch }) => stretch) };
  };
}

/** Any options at all, with the shader's own. Only the source matters, so the values are zeros. */
export function anyRequest(seed) {
  const next = random(1000 * seed + 7);
  const pick = (...choices) => choices[Math.floor(next() * choices.length)];
  const axes = Array.from({ length: pick(1, 2, 2, 3) }, () => pick(...UNTIDY_AXES));
  const method = pick(...Object.values(METHODS));
  const channels = pick(1, 1, 1, 2, 3, 4);
  const gradient = channels === 1 && pick(true, false);
  const nodes = product(axes.map(({ list }) => list.length));
  const side = Math.ceil(nodes ** (1 / Math.max(2, axes.length)));
  const f = interpn(
    axes.map(({ list }) => list),
    new Float32Array(channels * nodes),
    {
      method,
      channels,
      k: axes.map(() => (method === monotone ? pick(0, 1, 3, 3) : pick(0, 1, 3, 3, 5, 7, 9))),
      wrap: axes.map(({ wrap }) => wrap ?? null),
      period: axes.map(({ period }) => period ?? null),
      outside: pick('clamp', Number.NaN, -2),
      extrapolate: pick(0, 0.5),
      missing: method === spline ? 'propagate' : pick('propagate', 'reduce'),
    },
  );
  return {
    f: f.derivative(axes.map(() => pick(0, 0, 1, gradient ? 0 : 2))),
    // Besides the default: names that the source has within its functions, or starts those with.
    shader: { gradient, name: pick('height', 'point', 'value', 'offset', 'is', 'first', 'sum', 'lowest') },
    // The second is about the least that fits. A spline has more coefficients than nodes.
    maxTextureSize: pick(undefined, method === spline ? 23 : side + 1),
  };
}
