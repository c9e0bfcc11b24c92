// The public types of `fast-interp/shaders`.
import type { Coordinate } from '../../runtime/index.js';

export interface ShaderOptions {
  /** The function's name, with which every other name of the source starts. The default is 'height'. */
  readonly name?: string | undefined;
  /** What the shader gives where `f` gives NaN. The default is -1e38. */
  readonly fill?: number | undefined;
  /** The coordinates from which the shader's points count: one for all axes, or one for each. The default is 0. */
  readonly origin?: Coordinate | ArrayLike<Coordinate> | undefined;
  /** Whether to declare the gradient too. It needs one channel. */
  readonly gradient?: boolean | undefined;
}

export interface GlslOptions extends ShaderOptions {
  /**
   * The longest side that the device takes: its MAX_TEXTURE_SIZE, or for three axes its MAX_3D_TEXTURE_SIZE. A grid
   * with a longer side is folded. The default is 16384. For three axes it is 2048, which is also the most that counts.
   */
  readonly maxTextureSize?: number | undefined;
}

export interface WgslOptions extends ShaderOptions {
  /** The bind group of the storage buffer. The default is 0. */
  readonly group?: number | undefined;
  /** Its binding in that group. The default is 0. */
  readonly binding?: number | undefined;
  /**
   * The name of an `array<f32>` that you or a framework declare and bind, such as 'heights.value'. The source then
   * reads the values from that, and declares no buffer of its own.
   */
  readonly buffer?: string | undefined;
}

/** The contents of a texture of 32-bit floats. It is a 3D texture for a grid of three axes, and otherwise a 2D one. */
export interface ShaderTexture {
  readonly data: Float32Array<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly channels: 1 | 2 | 4;
}

export interface GlslShader {
  /** GLSL ES 3.00, with no `#version` line. */
  readonly source: string;
  readonly texture: ShaderTexture;
}

export interface WgslShader {
  readonly source: string;
  /** The contents of the storage buffer. */
  readonly data: Float32Array<ArrayBuffer>;
}
