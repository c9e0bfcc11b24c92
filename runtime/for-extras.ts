// All that extras/ may use of the runtime beyond its public API, by purpose. None of it is public.

// Reading arguments, and refusing them in the runtime's words.

export { isFloats } from './core/arrays.js';
export { viewArray, viewList } from './input/arrays.js';
export { describe, mustBe, readInteger, readNumber } from './input/describe.js';
export { markersFor, shortestDecimal } from './input/no-data.js';
export { perAxis, readFlag, readOptions } from './input/options.js';
export { asScalar } from './input/times.js';
export { isList } from './input/typed.js';

// Arithmetic on shapes and indices.

export { checkSize, countWhile, product, range, rowMajorStrides, unravel } from './input/shapes.js';

// Looking into an interpolator: its grid, and which derivative it gives.

export { checkAttached, type Grid } from './grid/grid.js';
export { type Derivative, isDerivative, upTo } from './plan/plan.js';
export { type Query, queryOf } from './plan/query.js';

// Placing coordinates on an axis: its turns, its range and its rounding.

export {
  type Axis,
  changedAxisRecord,
  commonOutside,
  isOutside,
  turnOf,
  turnOfRegion,
  withOutside,
} from './grid/axis.js';
export { columnReader, turner } from './grid/placing.js';
export { roundingAt, roundingOfNodes } from './grid/precision.js';

// Making interpolators on parts of axes that are read only once.

export type { AxisOptions } from './grid/axis.js';
export { readMethod } from './grid/method.js';
export { type CheckedOptions, INTERPN_OPTIONS, interpolatorOn, readInterpnOptions } from './interpn.js';
export { type AxisPart, type NodeRun, WholeAxis } from './plan/whole-axis.js';

// Evaluating a query on the engine that suits it.

export { evaluateOnGrid } from './calls/output-grid/on-grid.js';
export { evaluateColumns, mostPointsInChunk, runOwnChunks } from './calls/own-points.js';
export { asPixels, type PixelAxis } from './grid/pixels.js';
export { type Division, storeMeansOrSamples } from './integrals/means.js';
export type { Extent } from './plan/window.js';
export type { Capacity, Chunk, Chunking, Work } from './plan/work.js';

// Searching an interpolator's cells, in a call with the forms of its own.

export { BareGrid, type Evaluate, type OnNodes } from './calls/bare-grid.js';
export { type OwnCall, ownCall } from './calls/own-call.js';
export type { AxisNodes } from './grid/nodes.js';

// Putting generated stages into plans of an extra's own.

export { OVERRUN, passAlong, resamplingStep } from './calls/output-grid/passes.js';
export { weightsAt, weightsThatCopy } from './calls/output-grid/weights.js';
export { runArraySteps } from './engines/javascript.js';
export { type Plan, type PointPlan, type Step, step } from './plan/plan.js';
export { type Narrowing, narrowingStep } from './plan/query.js';

// Writing results to an `out` of any type.

export { copyInSlices, overwritesValues } from './calls/batch.js';
export { type Box, type BoxLimits, cutBox, eachRun, wholeBox } from './calls/output-grid/boxes.js';
export { arrayLike, copyFitted, fitted, limitsOf, readOut, resultsIn, resultTypeOf, store } from './input/results.js';

// Running a long call: to its end, or in slices with progress and aborts.

export { checkAsyncOptions } from './calls/async.js';
export { progressCounter } from './calls/batch.js';
export { runInSlices } from './calls/slices.js';
export { type Pausable, runToEnd } from './plan/work.js';

// Node's own modules, where the host has them.

export { builtin } from './engines/host/builtins.js';
