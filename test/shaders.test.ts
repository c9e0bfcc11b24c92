// What the shaders' entry does without a GPU. test/browser runs the sources.
import { interp1d, interp2d, interp3d, interpn, monotone } from 'fast-interp';
import { glsl, wgsl } from 'fast-interp/shaders';
import { describe, expect, test } from 'vitest';
import { linspace, rough } from './support/grids.js';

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
