// Writing a time step for a shader.
import { type InterpOptions, interp2d } from 'fast-interp';
import { glsl } from 'fast-interp/shaders';
import { checkError, evenNodes, sample } from '../problem.js';
import { timed } from '../timing.js';
import { printRatios, type Ratio } from './ratios.js';

const PROBE = 654_321;

function writeOverCopy(name: string, values: Float32Array | Int16Array, options: InterpOptions): Ratio {
  const f = interp2d([0, 0], [1, 1], [1 / 720, 1 / 1439], values, options);
  let written: Float32Array = new Float32Array(0);
  const check = (scale: number) => (): void => checkError(name, Math.abs(written[PROBE] - scale * values[PROBE]), 1e-6);
  const write = (): void => {
    written = glsl(f).texture.data;
  };
  const copy = (): void => {
    written = new Float32Array(values);
  };
  const scale = Number(options.scale ?? 1);
  return { name, readings: () => [timed(write, check(scale), values.length), timed(copy, check(1), values.length)] };
}

export function shaderData(): Promise<void> {
  const values = sample([evenNodes(721), evenNodes(1440)]);
  const packed = Int16Array.from(values, (value) => 1000 * value);
  return printRatios('`glsl` on 721 x 1440, over a copy into a new Float32Array, for each value', [
    writeOverCopy('floats', Float32Array.from(values), {}),
    writeOverCopy('packed integers with holes', packed, { scale: 0.001, noData: -32768 }),
  ]);
}
