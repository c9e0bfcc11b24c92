// The entry `fast-interp/shaders`.
import { product, queryOf, readOptions } from '../../runtime/for-extras.js';
import type { AnyInterpolator, SomeInterpolator } from '../../runtime/types/public.js';
import { bufferReader } from './buffer.js';
import { GLSL, WGSL } from './dialect.js';
import { textureLayout, textureReader } from './texture.js';
import type { GlslOptions, GlslShader, WgslOptions, WgslShader } from './types.js';
import { shapeOf, writeValues } from './values.js';
import { checkGrid, SHARED_OPTIONS, writeSource } from './write.js';

export type { GlslOptions, GlslShader, ShaderOptions, ShaderTexture, WgslOptions, WgslShader } from './types.js';

/** GLSL ES 3.00 that computes `f` in single precision, and the texture that it reads. */
export function glsl(f: SomeInterpolator, options?: GlslOptions): GlslShader;
export function glsl(f: AnyInterpolator, options?: GlslOptions): GlslShader;
export function glsl(f: unknown, options?: GlslOptions): GlslShader {
  const given: GlslOptions = readOptions(options, [...SHARED_OPTIONS, 'maxTextureSize']);
  const query = queryOf(f);
  const { grid } = query;
  checkGrid(grid);
  const layout = textureLayout(grid, given.maxTextureSize);
  const source = writeSource(query, GLSL, textureReader(grid, layout), given);
  const { width, height, depth, channels } = layout;
  const data = new Float32Array(width * height * depth * channels);
  writeValues(grid, data, channels);
  return { source, texture: { data, width, height, depth, channels } };
}

/** WGSL that computes `f` in single precision, and the contents of the storage buffer that it reads. */
export function wgsl(f: SomeInterpolator, options?: WgslOptions): WgslShader;
export function wgsl(f: AnyInterpolator, options?: WgslOptions): WgslShader;
export function wgsl(f: unknown, options?: WgslOptions): WgslShader {
  const given: WgslOptions = readOptions(options, [...SHARED_OPTIONS, 'group', 'binding', 'buffer']);
  const query = queryOf(f);
  const { grid } = query;
  checkGrid(grid);
  const source = writeSource(query, WGSL, bufferReader(grid, given), given);
  const data = new Float32Array(product(shapeOf(grid)) * grid.channels);
  writeValues(grid, data, grid.channels);
  return { source, data };
}
