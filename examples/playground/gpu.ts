// Draws the view with WebGL 2, from the shader that fast-interp writes for the interpolator.
import type { Interpolator } from 'fast-interp';
import { glsl, type ShaderTexture } from 'fast-interp/shaders';
import type { Dataset } from './datasets.js';
import { ON_GLOBE } from './globe.js';
import { LIGHT, OVERSHOOT } from './paint.js';
import type { Projection } from './projection.js';
import { pointsPerSecond } from './speed.js';

/** One triangle that covers the canvas. */
const VERTEX = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';

/** The colours are those of paint.ts. The palette is a uniform, as some phones refuse an array constructor. */
function fragment(source: string, { palette, relief, downward, heights }: Dataset): string {
  return `${source}${ON_GLOBE}
    uniform float rows;
    uniform bool isGlobe;
    uniform vec2 anchor;
    uniform vec2 middle;
    uniform vec2 perPixel;
    uniform vec3 palette[${palette.length}];
    out vec4 colour;
    const vec2 range = vec2(${heights});

    void main() {
      vec2 pixel = vec2(rows - gl_FragCoord.y, gl_FragCoord.x);
      vec2 offset = (pixel - anchor) * perPixel;
      vec2 point = isGlobe ? onGlobe(offset.x, offset.y, middle) : middle + offset;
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

const LOST = 'The browser has lost its connection to the GPU.';

export class GpuPainter {
  private readonly surface = document.createElement('canvas');
  private readonly gl: WebGL2RenderingContext;
  private program: WebGLProgram | undefined;

  constructor(onLost: (error: Error) => void) {
    const gl = this.surface.getContext('webgl2', { antialias: false });
    if (!gl) throw new Error('This browser has no WebGL 2.');
    this.gl = gl;
    this.surface.addEventListener('webglcontextlost', () => onLost(new Error(LOST)));
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  /** Compiles the shader for `f`, and returns its source. */
  load(f: Interpolator<2>, dataset: Dataset): string {
    const { gl } = this;
    const maxTextureSize: number = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const { source, texture } = glsl(f, { name: 'height', gradient: true, maxTextureSize });
    const program = this.link(fragment(source, dataset));
    gl.uniform3fv(gl.getUniformLocation(program, 'palette'), dataset.palette.flat());
    this.upload(texture);
    // A driver may put off compiling until the first draw, which must not count towards the speed.
    gl.viewport(0, 0, 1, 1);
    this.drawAndWait();
    return source;
  }

  /** Returns the pixels a second at which the shader ran. */
  paint(canvas: HTMLCanvasElement, { isGlobe, anchor, middle, perPixel }: Projection): number {
    const { gl, program, surface } = this;
    if (!program) throw new Error('No shader is loaded.');
    const { width, height } = canvas;
    if (surface.width !== width) surface.width = width;
    if (surface.height !== height) surface.height = height;
    gl.viewport(0, 0, width, height);
    gl.uniform1f(gl.getUniformLocation(program, 'rows'), height);
    gl.uniform1i(gl.getUniformLocation(program, 'isGlobe'), Number(isGlobe));
    gl.uniform2f(gl.getUniformLocation(program, 'anchor'), ...anchor);
    gl.uniform2f(gl.getUniformLocation(program, 'middle'), ...middle);
    gl.uniform2f(gl.getUniformLocation(program, 'perPixel'), ...perPixel);
    gl.clear(gl.COLOR_BUFFER_BIT);
    const speed = pointsPerSecond(width * height, () => this.drawAndWait());
    canvas.getContext('2d')?.drawImage(surface, 0, 0);
    return speed;
  }

  private drawAndWait(): void {
    const { gl } = this;
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    // Reading a pixel waits for the GPU, which `finish` does not do in every browser.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    if (this.isLost) throw new Error(LOST);
  }

  private link(fragmentCode: string): WebGLProgram {
    const { gl } = this;
    const program = gl.createProgram();
    const attach = (type: number, code: string): void => {
      const shader = gl.createShader(type);
      if (!shader) throw new Error(LOST);
      gl.shaderSource(shader, `#version 300 es\n${code}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    };
    attach(gl.VERTEX_SHADER, VERTEX);
    attach(gl.FRAGMENT_SHADER, fragmentCode);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      throw new Error(this.isLost ? LOST : `The GPU refused the shader: ${gl.getProgramInfoLog(program)}`);
    }
    gl.useProgram(program);
    if (this.program) gl.deleteProgram(this.program);
    this.program = program;
    return program;
  }

  private upload({ data, width, height }: ShaderTexture): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, gl.getParameter(gl.TEXTURE_BINDING_2D) ?? gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, width, height, 0, gl.RED, gl.FLOAT, data);
  }
}
