// All that extras/ may use of the runtime beyond its public API, by purpose. None of it is public.

// Reading arguments, and refusing them in the runtime's words.

export { viewArray } from './input/arrays.js';
export { describe, mustBe, readInteger, readNumber } from './input/describe.js';
export { perAxis, readFlag, readOptions } from './input/options.js';
export { asScalar } from './input/times.js';
export { isList } from './input/typed.js';

// Arithmetic on shapes and indices.

export { countWhile, product, range, rowMajorStrides, unravel } from './input/shapes.js';
export { type Derivative, upTo } from './plan/plan.js';

// What rounding may have done to stored numbers.

export { roundingOfNodes } from './grid/precision.js';
export { markersFor, shortestDecimal } from './input/no-data.js';

// Looking into an interpolator: its grid, the range of an axis, and the decoded values.

export type { Axis } from './grid/axis.js';
export { DecodedValues } from './grid/decoded.js';
export type { Grid } from './grid/grid.js';
export { AxisRange, type Extent } from './grid/range.js';
export { type Query, queryOf } from './plan/query.js';

// Making interpolators on parts of axes that are read only once.

export type { AxisOptions } from './grid/axis.js';
export { GridMaker } from './grid-maker.js';
export { type AxisPart, WholeAxis } from './plan/whole-axis.js';

// An interpolator counted in cells, and evaluated at points that an extra's own generated steps work out.

export { CellView } from './calls/cell-view.js';
export { SmallResampling } from './calls/output-grid/small-resampling.js';
export { type ChunkEngine, type OwnChunk, runSteps } from './calls/own-chunks.js';
export type { StencilLimits } from './engines/wasm/stencil-limits.js';
export type { Ruler } from './grid/ruler.js';
export { type Step, step } from './plan/plan.js';

// Filling an `out` of any type: box by box, or as a picture with other pixels.

export type { Box, BoxLimits } from './calls/output-grid/boxes.js';
export { Output } from './calls/output-grid/output.js';
export { resamplePixels } from './integrals/pixels.js';

// Searching an interpolator's cells, in a call with the forms of its own.

export { BareGrid } from './calls/bare-grid.js';
export { type OwnCall, ownCall } from './calls/own-call.js';
export type { AxisNodes } from './grid/nodes.js';

// Running a long call: to its end, or in slices with progress and aborts.

export { runAsync } from './calls/async.js';
export { progressCounter } from './calls/batch.js';
export { type Pausable, runToEnd } from './plan/work.js';

// Node's own modules, where the host has them.

export { builtin } from './engines/host/builtins.js';
