// The entry `fast-interp/shaders`.
import { type Grid, queryOf, readInteger, readOptions, rowMajorStrides } from '../../runtime/for-extras.js';
import type { Interpolator } from '../../runtime/index.js';
import { GLSL, WGSL } from './language.js';
import type { GlslShader, ShaderOptions, ShaderTexture, WgslOptions, WgslShader } from './types.js';
import { countNodes, writeValues } from './values.js';
import { checkGrid, SHARED_OPTIONS, type Storage, writeSource } from './write.js';

export type { GlslShader, ShaderOptions, ShaderTexture, WgslOptions, WgslShader } from './types.js';

type AnyInterpolator = Interpolator<number, number | Float64Array>;

/** Every device with WebGL 2 takes a texture this wide. */
const FOLDED_WIDTH = 2048;

const LARGEST_BINDING = 2 ** 31 - 1;

function textureLayout({ axes, channels }: Grid): Omit<ShaderTexture, 'data'> {
  const [nodes, height = 1, depth = 1] = axes.map(({ record }) => record.nodes).reverse();
  // Textures of three floats are slow or missing on many devices.
  const floats = channels === 1 || channels === 2 ? channels : 4;
  if (axes.length > 1) return { width: nodes, height, depth, channels: floats };
  return { width: Math.min(nodes, FOLDED_WIDTH), height: Math.ceil(nodes / FOLDED_WIDTH), depth, channels: floats };
}

function textureStorage({ axes }: Grid, width: number): Storage {
  const dimension = Math.max(2, axes.length);
  return {
    declare: (values) =>
      `precision highp float;\nprecision highp int;\n\nuniform highp sampler${dimension}D ${values};`,
    fetch: (values, nodes) => {
      const texel = nodes.length > 1 ? [...nodes].reverse() : [`${nodes[0]} % ${width}`, `${nodes[0]} / ${width}`];
      return `texelFetch(${values}, ivec${dimension}(${texel.join(', ')}), 0)[channel]`;
    },
  };
}

function bufferStorage({ axes, channels }: Grid, group: number, binding: number): Storage {
  const strides = rowMajorStrides([...axes.map(({ record }) => record.nodes), channels]);
  return {
    declare: (values) => `@group(${group}) @binding(${binding}) var<storage, read> ${values}: array<f32>;`,
    fetch: (values, nodes) =>
      `${values}[${nodes.map((node, axis) => `${node} * ${strides[axis]}`).join(' + ')} + channel]`,
  };
}

/** GLSL ES 3.00 that computes `f` in single precision, and the texture that it reads. */
export function glsl(f: AnyInterpolator, options?: ShaderOptions): GlslShader {
  const given: ShaderOptions = readOptions(options, SHARED_OPTIONS);
  const query = queryOf(f);
  const { grid } = query;
  checkGrid(grid);
  const layout = textureLayout(grid);
  const source = writeSource(query, GLSL, textureStorage(grid, layout.width), given);
  const data = new Float32Array(layout.width * layout.height * layout.depth * layout.channels);
  writeValues(grid, data, layout.channels);
  return { source, texture: { data, ...layout } };
}

/** WGSL that computes `f` in single precision, and the contents of the storage buffer that it reads. */
export function wgsl(f: AnyInterpolator, options?: WgslOptions): WgslShader {
  const given: WgslOptions = readOptions(options, [...SHARED_OPTIONS, 'group', 'binding']);
  const query = queryOf(f);
  const { grid } = query;
  checkGrid(grid);
  const { group = 0, binding = 0 } = given;
  readInteger('group', group, 0, LARGEST_BINDING);
  readInteger('binding', binding, 0, LARGEST_BINDING);
  const source = writeSource(query, WGSL, bufferStorage(grid, group, binding), given);
  const data = new Float32Array(countNodes(grid) * grid.channels);
  writeValues(grid, data, grid.channels);
  return { source, data };
}
