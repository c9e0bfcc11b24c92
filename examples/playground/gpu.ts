// Draws the view with WebGL 2, from the shader that fast-interp writes for the interpolator.
import type { Interpolator } from 'fast-interp';
import { glsl, type ShaderTexture } from 'fast-interp/shaders';
import type { Dataset } from './datasets.js';
import { ON_GLOBE } from './globe.js';
import { LIGHT, OVERSHOOT } from './paint.js';
import type { View } from './view.js';

/** One triangle that covers the canvas. */
const VERTEX = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';

/** The colours are those of paint.ts. The palette is a uniform, as some phones refuse an array constructor. */
function fragment(source: string, { palette, relief, downward, heights }: Dataset): string {
  return `${source}${ON_GLOBE}
    uniform vec2 size;
    uniform vec2 middle;
    uniform vec2 perPixel;
    uniform float radius;
    uniform vec3 palette[${palette.length}];
    out vec4 colour;
    const vec2 range = vec2(${heights});

    void main() {
      vec2 pixels = (gl_FragCoord.yx - size / 2.0) * vec2(-1, 1);
      vec2 point = radius > 0.0 ? onGlobe(-pixels.x / radius, pixels.y / radius, middle) : middle + pixels * perPixel;
      float value = height(point);
      if (value == heightMissing) discard;
      vec3 normal = normalize(vec3(-heightGradient(point) * vec2(${downward * relief}, ${relief}), 1));
      float brightness = 0.4 + 0.75 * max(0.0, dot(normal, vec3(${LIGHT})));
      float share = (value - range.x) / (range.y - range.x);
      float level = clamp(share, 0.0, 0.999999) * float(${palette.length - 1});
      vec3 own = mix(palette[int(level)], palette[int(level) + 1], fract(level));
      float beyond = clamp(20.0 * max(-share, share - 1.0), 0.0, 1.0);
      colour = vec4(brightness * mix(own, vec3(${OVERSHOOT}), beyond) / 255.0, 1);
    }`;
}

export class GpuPainter {
  private readonly surface = new OffscreenCanvas(1, 1);
  private readonly gl = this.surface.getContext('webgl2');
  private program: WebGLProgram | undefined;

  /** Compiles the shader for `f`, and returns its source. */
  load(f: Interpolator<2>, dataset: Dataset): string {
    const gl = this.context;
    const maxTextureSize: number = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const { source, texture } = glsl(f, { name: 'height', gradient: true, maxTextureSize });
    const program = this.link(fragment(source, dataset));
    gl.uniform3fv(gl.getUniformLocation(program, 'palette'), dataset.palette.flat());
    this.upload(texture);
    return source;
  }

  paint(canvas: HTMLCanvasElement, view: View): void {
    const { gl, program, surface } = this;
    if (!gl || !program) return;
    const size = { width: Math.max(1, canvas.clientWidth), height: Math.max(1, canvas.clientHeight) };
    Object.assign(surface, size);
    gl.viewport(0, 0, size.width, size.height);
    gl.uniform2f(gl.getUniformLocation(program, 'size'), size.height, size.width);
    gl.uniform2fv(gl.getUniformLocation(program, 'middle'), view.middle);
    const perPixel = [0, 1].map((axis) => view.coordinate(axis, 1) - view.coordinate(axis, 0));
    gl.uniform2fv(gl.getUniformLocation(program, 'perPixel'), perPixel);
    gl.uniform1f(gl.getUniformLocation(program, 'radius'), view.isGlobe ? view.radius : 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    Object.assign(canvas, size).getContext('2d')?.drawImage(surface, 0, 0);
  }

  private get context(): WebGL2RenderingContext {
    if (!this.gl) throw new Error('This browser has no WebGL 2. Choose another back end.');
    return this.gl;
  }

  private link(fragmentCode: string): WebGLProgram {
    const gl = this.context;
    const program = gl.createProgram();
    const attach = (type: number, code: string): void => {
      const shader = gl.createShader(type);
      if (!shader) throw new Error('The WebGL context is lost.');
      gl.shaderSource(shader, `#version 300 es\n${code}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    };
    attach(gl.VERTEX_SHADER, VERTEX);
    attach(gl.FRAGMENT_SHADER, fragmentCode);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`${gl.getProgramInfoLog(program)}`);
    gl.useProgram(program);
    if (this.program) gl.deleteProgram(this.program);
    this.program = program;
    return program;
  }

  private upload({ data, width, height }: ShaderTexture): void {
    const gl = this.context;
    gl.bindTexture(gl.TEXTURE_2D, gl.getParameter(gl.TEXTURE_BINDING_2D) ?? gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, width, height, 0, gl.RED, gl.FLOAT, data);
  }
}
