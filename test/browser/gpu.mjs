// Runs in the page: evaluates an expression of `point` at each of a list of points, which take four floats each.

const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
gl.getExtension('EXT_color_buffer_float');
const device = await (await navigator.gpu.requestAdapter()).requestDevice();

function upload(unit, target, { data, width, height, depth, channels }) {
  const [internal, format] = { 1: [gl.R32F, gl.RED], 2: [gl.RG32F, gl.RG], 4: [gl.RGBA32F, gl.RGBA] }[channels];
  const texture = gl.createTexture();
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(target, texture);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(target, filter, gl.NEAREST);
  const floats = Float32Array.from(data);
  if (target === gl.TEXTURE_3D) gl.texImage3D(target, 0, internal, width, height, depth, 0, format, gl.FLOAT, floats);
  else gl.texImage2D(target, 0, internal, width, height, 0, format, gl.FLOAT, floats);
  return texture;
}

function link(fragment) {
  const vertex = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
  const program = gl.createProgram();
  for (const [type, code] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, `#version 300 es\n${code}`);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`${gl.getShaderInfoLog(shader)}\n${code}`);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

/** `shaders` holds the results of `glsl`, by name. */
export function glsl({ shaders, components, points }) {
  const width = points.length / 4;
  const program = link(`${Object.values(shaders)
    .map(({ source }) => source)
    .join('\n')}
    uniform highp sampler2D points;
    out vec4 result;
    void main() {
      vec4 point = texelFetch(points, ivec2(gl_FragCoord.xy), 0);
      result = vec4(${components});
    }`);
  gl.useProgram(program);
  const target = upload(0, gl.TEXTURE_2D, { data: points, width, height: 1, channels: 4 });
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);
  upload(0, gl.TEXTURE_2D, { data: points, width, height: 1, channels: 4 });
  for (const [index, [name, { source, texture }]] of Object.entries(shaders).entries()) {
    upload(index + 1, source.includes('sampler3D') ? gl.TEXTURE_3D : gl.TEXTURE_2D, texture);
    gl.uniform1i(gl.getUniformLocation(program, `${name}Values`), index + 1);
  }
  gl.viewport(0, 0, width, 1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const results = new Float32Array(points.length);
  gl.readPixels(0, 0, width, 1, gl.RGBA, gl.FLOAT, results);
  return Array.from(results);
}

function bufferOf(data, usage) {
  const buffer = device.createBuffer({ size: 4 * data.length, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, Float32Array.from(data));
  return buffer;
}

/** `shaders` holds the results of `wgsl`, by name, for the bindings from 0 on. */
export async function wgsl({ shaders, components, points }) {
  const all = Object.values(shaders);
  const code = `${all.map(({ source }) => source).join('\n')}
    @group(0) @binding(${all.length}) var<storage, read_write> points: array<vec4f>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
      let point = points[id.x];
      points[id.x] = vec4f(${components});
    }`;
  const module = device.createShaderModule({ code });
  const { messages } = await module.getCompilationInfo();
  if (messages.length > 0) throw new Error(`${messages[0].lineNum}: ${messages[0].message}\n${code}`);
  const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
  const { STORAGE, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const buffers = [...all.map(({ data }) => data), points].map((data) => bufferOf(data, STORAGE | COPY_SRC));
  const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const results = bufferOf(points, MAP_READ);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(points.length / 4);
  pass.end();
  encoder.copyBufferToBuffer(buffers.at(-1), 0, results, 0, results.size);
  device.queue.submit([encoder.finish()]);
  await results.mapAsync(GPUMapMode.READ);
  return Array.from(new Float32Array(results.getMappedRange()));
}
