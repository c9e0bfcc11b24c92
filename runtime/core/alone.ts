// What each constructor of `fast-interp/kernels` does with its kernel.
import type { AxisMode, Floats, Kernel, KernelOptions } from '../types/generated.js';
import { checkOverhang, evenGrid } from './grid.js';
import type { CallMaker } from './point.js';
import { refuse, typeName } from './refuse.js';

type Arguments = readonly [a: unknown, b: unknown, h: unknown, values: Floats, options: KernelOptions | undefined];

function refusePoint(...coordinates: unknown[]): never {
  refuse('a number for each coordinate', typeof coordinates.find((each) => typeof each !== 'number'), TypeError);
}

export function kernelAlone<F>(
  call: CallMaker,
  bind: Kernel['bind'],
  k: number,
  modes: AxisMode[],
  args: Arguments,
): F {
  const [firsts, lasts, steps, values, { extrapolate = 1, ...others } = {}] = args;
  const type = typeName(values);
  if (!/^Float(64|32)Array$/.test(type)) refuse('a Float64Array or Float32Array of values', type, TypeError);
  if (Object.keys(others).length > 0) refuse('no option but extrapolate', Object.keys(others), TypeError);
  const dimension = modes.length;
  const [a, b, h, overhangs] = [firsts, lasts, steps, extrapolate].map((given) => {
    const list = (typeof given === 'object' ? given : modes.map(() => given)) as ArrayLike<number>;
    return list?.length === dimension ? list : refuse(`a number for each axis (${dimension})`, given);
  });
  const axes = modes.map((mode, at) => {
    const overhang = mode === 'extrapolating' ? checkOverhang(overhangs[at]) : 0;
    return { a: a[at], b: b[at], h: h[at], k, mode, inset: 0 - overhang };
  });
  const grid = evenGrid(axes, () => values);
  const io = new Float64Array(dimension + 1);
  const run = bind(grid, io);
  const one = (): number => {
    run(0);
    return io[dimension];
  };
  return call(io, () => true, one, refusePoint) as F;
}
