// Interpolators from npm. All take one point a call.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export function optional<Module>(name: string): Module | undefined {
  try {
    return require(name);
  } catch {
    return undefined;
  }
}

const ndarray = optional<(data: Float64Array, shape: number[]) => object>('ndarray');
const linear = optional<{ d2(grid: object, x: number, y: number): number }>('ndarray-linear-interpolate');
const bicubic = optional<{
  createGridInterpolator(rows: number[][], options: object): (x: number, y: number) => number;
}>('bicubic-interpolate');

/** Sets up on a square grid, and returns a function that evaluates points of the unit square. */
export type SetUp = (
  values: Float64Array,
  nodes: number,
) => (xs: Float64Array, ys: Float64Array, out: Float64Array) => void;

export const setUpLinear: SetUp | undefined =
  ndarray &&
  linear &&
  ((values, nodes) => {
    const [grid, { d2 }, cells] = [ndarray(values, [nodes, nodes]), linear, nodes - 1];
    return (xs, ys, out) => {
      for (let point = 0; point < out.length; point++) out[point] = d2(grid, xs[point] * cells, ys[point] * cells);
    };
  });

export const setUpBicubic: SetUp | undefined =
  bicubic &&
  ((values, nodes) => {
    const rows = Array.from({ length: nodes }, (_, row) => Array.from(values.subarray(row * nodes, (row + 1) * nodes)));
    const [f, cells] = [bicubic.createGridInterpolator(rows, { extrapolate: true }), nodes - 1];
    return (xs, ys, out) => {
      for (let point = 0; point < out.length; point++) out[point] = f(xs[point] * cells, ys[point] * cells);
    };
  });

/** Fits a curve to nodes and values. */
export type Fit = (nodes: Float64Array, values: Float64Array) => (x: number) => number;

const Spline = optional<new (nodes: Float64Array, values: Float64Array) => { at(x: number): number }>('cubic-spline');
const commons = optional<Record<`create${'Cubic' | 'Akima'}SplineInterpolator`, Fit>>('commons-math-interpolation');

export const fitCubicSpline: Fit | undefined =
  Spline &&
  ((nodes, values) => {
    const curve = new Spline(nodes, values);
    return (x) => curve.at(x);
  });
export const fitCommonsCubic = commons?.createCubicSplineInterpolator;
export const fitCommonsAkima = commons?.createAkimaSplineInterpolator;
