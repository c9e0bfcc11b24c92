// What the shaders' entry does without a GPU. test/browser runs the sources.
import { interp1d, interp2d, interp3d, interpn, monotone } from 'fast-interp';
import { glsl, wgsl } from 'fast-interp/shaders';
import { describe, expect, test } from 'vitest';
import { linspace, product, rough, tabulate } from '../../support/grids.js';

const line = (options) => interp1d(0, 3, 1, rough(1, 4 * (options?.channels ?? 1)), options);

describe.each([glsl, wgsl])('%o', (emit) => {
  test.each([
    [() => emit(interpn([[0, 1, 3, 7]], [1, 2, 3, 4])), /axis 0 is uneven/],
    [() => emit(interpn([[0, 1, 3]], [1, 2, 3], { method: monotone })), /axis 0 is uneven/],
    [() => emit(interpn(Array(4).fill([0, 1]), rough(1, 16), { k: 1 })), /1 to 3 axes, got 4/],
    [() => emit(line({ channels: 5 })), /1 to 4 channels, got 5/],
    [() => emit(line({ outside: 'throw' })), /outside: 'throw'/],
    [() => emit(line({ channels: 2 }), { gradient: true }), /needs one channel/],
    [() => emit(line().derivative(2), { gradient: true }), /order above 2/],
    [() => emit(line(), { fill: Number.NaN }), /fill must be/],
    [() => emit(line(), { fill: 1e39 }), /fill must be/],
    [() => emit(line(), { origin: [1, 2] }), /origin must be/],
    [() => emit(line(), { origin: Number.NaN }), /origin must be/],
    [() => emit(line(), { origin: 1e7 }), /Set origin/],
    [() => emit(interp1d(5e6, 5e6 + 3, 1, [1, 2, 3, 4])), /Set origin/],
    [() => emit(interp1d(0, 1e6, 1, new Float32Array(1e6 + 1))), /own origin/],
    [() => emit(interp1d(0, 3, 1, [1, 2, 3, -3.4e38])), /noData/],
    [() => emit(line(), { nmae: 'a' }), /Unknown option "nmae"/],
    [() => emit(Math.sin), /f must be an interpolator/],
  ])('refuses with the cause: %#', (call, message) => {
    expect(call).toThrow(message);
  });

  test.each(['', '2d', 'a b', 'a;', 'a__b', '_a', 'höhe', 'main', 'floor', 'vec2', 'struct', 'filter', 7, null])(
    'refuses the name %j',
    (name) => expect(() => emit(line(), { name })).toThrow(/name must be/),
  );

  test('gives one source for the tiles and time steps of one layout', () => {
    const tile = (top, left, values, options) => {
      const f = interpn([linspace(top, top + 0.7, 8), linspace(left, left - 0.7, 8)], values, options);
      return emit(f, { origin: [top, left], gradient: true }).source;
    };
    const options = { outside: Number.NaN, extrapolate: 0.5 };
    const packed = { ...options, scale: 3, offset: 2, noData: 1 };
    expect(tile(47.3, -122.9, new Int16Array(64).fill(1), packed)).toBe(tile(0, 0, rough(2, 64), options));
  });

  test('declares only names that start with the given one, and uploads no NaN', () => {
    const f = interp2d([0, 0], [3, 3], [1, 1], [...rough(3, 14), Infinity, Number.NaN], { method: monotone });
    const { source, texture, data = texture.data } = emit(f, { name: 'rain', gradient: true });
    const declarations = source.split('\n').filter((each) => /^[\w@]/.test(each) && !each.startsWith('precision'));
    expect(declarations.length).toBeGreaterThan(5);
    const declared = /^(fn |struct |const (float )?|uniform highp \w+ |@.*> |[\w[\]]+ )rain/;
    expect(declarations.filter((each) => !declared.test(each))).toEqual([]);
    expect(data.every(Number.isFinite)).toBe(true);
  });
});

test('a texture has the last axis across, pads three channels, and folds a long line', () => {
  const volume = interp3d([0, 0, 0], [1, 2, 3], [1, 1, 1], linspace(0, 71, 72), { k: 1, channels: 3 });
  const { data, ...layout } = glsl(volume).texture;
  expect(layout).toEqual({ width: 4, height: 3, depth: 2, channels: 4 });
  expect([...data.subarray(0, 8)]).toEqual([0, 1, 2, 0, 3, 4, 5, 0]);
  expect(glsl(interp1d(0, 4999, 1, rough(1, 5000))).texture).toMatchObject({ width: 2048, height: 3, depth: 1 });
});

test('the storage buffer goes where it is asked to', () => {
  expect(wgsl(line()).source).toContain('@group(0) @binding(0) var<storage, read> heightValues');
  expect(wgsl(line(), { group: 2, binding: 5 }).source).toContain('@group(2) @binding(5)');
  expect(() => wgsl(line(), { binding: -1 })).toThrow(/binding must be/);
});

test('WGSL declares no binding for an array that is declared elsewhere', () => {
  const { source } = wgsl(line(), { buffer: 'heights.value' });
  expect(source).toContain('heights.value[');
  expect(source).not.toMatch(/@|heightValues/);
  for (const buffer of ['', 'a b', 'a.', 'a[0]', 7, null]) {
    expect(() => wgsl(line(), { buffer })).toThrow(/buffer must be/);
  }
  for (const buffer of ['height.value', 'heightNode', 'heightMissing', 'index', 'nodeX', 'min', '_']) {
    expect(() => wgsl(line(), { buffer })).toThrow(/buffer cannot be named/);
  }
  expect(wgsl(line(), { buffer: 'heightValues.value' }).source).toContain('heightValues.value[');
  expect(() => wgsl(line(), { buffer: 'heights', binding: 0 })).toThrow(/leave out group and binding/);
});

test('an origin may be a turn away from a region', () => {
  const f = interpn([tabulate(5, (node) => -84.25 + node / 2 ** 12)], [1, 2, 3, 4, 5], { wrap: 360 });
  expect(glsl(f, { origin: 275.75 }).source).toBe(glsl(f, { origin: -84.25 }).source);
});

test("a name need only be free in the source's own language", () => {
  const { source } = glsl(line({ method: monotone }), { name: 'select' });
  expect(source).toContain('float select(float point)');
  expect(source).not.toContain('mix(float');
  expect(() => wgsl(line(), { name: 'select' })).toThrow(/name must be/);
  for (const name of ['texelFetch', 'usampler2DArray', 'gl_a']) expect(() => glsl(line(), { name })).toThrow(/name/);
});

describe('folding', () => {
  const textureOf = (shape, options) => {
    const axes = shape.map((nodes) => tabulate(nodes, (node) => node));
    const values = tabulate(product(shape), (at) => at);
    return glsl(interpn(axes, values, { k: 1 }), options).texture;
  };

  test.each([
    [[2, 16384], undefined, [16384, 2, 1]],
    [[2048, 2, 3], undefined, [3, 2, 2048]],
    [[2, 20000], 32768, [20000, 2, 1]],
    [[3, 64], 64, [64, 3, 1]],
    [[2048], undefined, [2048, 1, 1]],
    [[160_000], undefined, [2048, 79, 1]],
  ])('a grid of %j keeps its layout within the limit %s', (shape, maxTextureSize, sides) => {
    const { width, height, depth } = textureOf(shape, { maxTextureSize });
    expect([width, height, depth]).toEqual(sides);
  });

  test.each([
    [[2, 16385], undefined, 16384],
    [[16385, 2], undefined, 16384],
    [[2, 2049, 2], undefined, 2048],
    [[2, 2049, 2], 16384, 2048],
    [[2, 50], 10, 10],
    [[2, 4, 125], 10, 10],
    [[100], 10, 10],
  ])('a grid of %j is folded for the limit %s', (shape, maxTextureSize, limit) => {
    const { data, width, height, depth } = textureOf(shape, { maxTextureSize });
    expect(Math.max(width, height, depth)).toBeLessThanOrEqual(limit);
    if (shape.length < 3) expect(depth).toBe(1);
    expect(data.length).toBe(width * height * depth);
    expect(data.subarray(0, product(shape))).toEqual(Float32Array.from({ length: product(shape) }, (_, at) => at));
  });

  test('only a grid that no fold fits is refused', () => {
    expect(() => textureOf([101], { maxTextureSize: 10 })).toThrow(/101 nodes do not fit a 2D texture of at most 10 /);
    expect(() => textureOf([2, 51], { maxTextureSize: 10 })).toThrow(/102 nodes .* at most 10 /);
    expect(() => textureOf([2, 4, 126], { maxTextureSize: 10 })).toThrow(/3D texture of at most 10 /);
    for (const maxTextureSize of [0, 1.5, '4096', null]) {
      expect(() => textureOf([4], { maxTextureSize })).toThrow(/maxTextureSize must be/);
    }
  });
});

describe('the data', () => {
  const HOLE = Math.fround(-3e38);

  // More nodes than are written at once, on a region in two pieces and an axis with a repeated seam.
  test.each([
    [Float32Array, {}],
    [Float64Array, { channels: 2 }],
    [Uint8Array, { channels: 3 }],
    [Float32Array, { noData: 7 }],
    [Int16Array, { channels: 2, noData: 7, scale: [0.5, -2], offset: [1, 3] }],
  ])('are the values at the nodes, in their order: %#', (Type, options) => {
    const { channels = 1 } = options;
    const region = { list: [0, 10, 20, 340, 350], inOrder: [340, 350, 0, 10, 20], wrap: 360 };
    const seam = { list: [0, 90, 180, 270, 360], inOrder: [0, 90, 180, 270], wrap: 360 };
    const long = { list: linspace(0, 4500, 4501), inOrder: [...linspace(0, 4500, 4501)], wrap: null };
    for (const axes of [
      [region, long],
      [long, region],
      [seam, long],
      [long, seam],
    ]) {
      const lists = axes.map(({ list }) => list);
      const length = channels * product(lists.map((list) => list.length));
      const values = Type.from({ length }, (_, at) => (at % 9973 === 5 ? Number.NaN : at % 251));
      const f = interpn(lists, values, { ...options, k: 0, wrap: axes.map(({ wrap }) => wrap) });
      const atNodes = f.onGrid(...axes.map(({ inOrder }) => inOrder));
      expect(wgsl(f).data).toEqual(Float32Array.from(atNodes, (value) => (Number.isNaN(value) ? HOLE : value)));
    }
  });

  test('take a hole or a huge value at any place', () => {
    for (let at = 0; at < 7; at++) {
      const dataWith = (value) => wgsl(interp1d(0, 6, 1, new Float64Array(7).with(at, value))).data;
      expect(dataWith(-Infinity)).toEqual(new Float32Array(7).with(at, HOLE));
      expect(dataWith(-2e38)).toEqual(new Float32Array(7).with(at, -2e38));
      expect(() => dataWith(2.1e38)).toThrow(/got 2.1e\+38/);
      expect(() => dataWith(1e300)).toThrow(/got 1e\+300/);
    }
  });
});
