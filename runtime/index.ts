export { cellMeans, integrate } from './integrals/index.js';
export { interp1d, interp2d, interp3d } from './interp.js';
export { interpn } from './interpn.js';
export { monotone, smooth, spline } from './methods/index.js';
export { setSerialCutoff, setThreads } from './settings.js';
export type {
  ArrayData,
  AsyncOptions,
  Coordinate,
  GridValues,
  InterpnOptions,
  InterpOptions,
  Interpolator,
  KernelInfo,
  Method,
  OutArray,
  ShapedArray,
  ShapedResult,
} from './types/public.js';
