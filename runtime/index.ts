export { interp1d, interp2d, interp3d } from './interp.js';
export { interpn } from './interpn.js';
export { setThreads } from './threads/pool.js';
export { setSerialCutoff } from './threads/settings.js';
export type {
  ArrayData,
  AsyncOptions,
  InterpnOptions,
  InterpOptions,
  Interpolator,
  KernelInfo,
  ShapedArray,
  ShapedResult,
} from './types.js';
