// Where stencils can lie in the copy of a grid, for generated code that reads it without the ordinary stages.
import type { Axis } from '../../grid/axis.js';
import { firstNodeOf } from '../../grid/counted-axis.js';
import type { Extent } from '../../grid/range.js';
import type { AxisWindow } from '../../plan/plan.js';
import { copiedNodes } from './grid-copy.js';

/** Along one even axis that is counted in cells. */
export interface StencilLimits {
  /** The nodes at which a stencil can begin. */
  readonly earliest: number;
  readonly latest: number;
  /** The positions whose stencils begin there when they are centred. The greatest is not among them. */
  readonly interior: Extent;
  /** The positions to which any others are clamped. */
  readonly clamp: Extent;
  /** The positions that get a result from the grid. */
  readonly reached: Extent;
}

const ENDLESS: Extent = { low: -Infinity, high: Infinity };

/** For the positions of an extent. Nothing if their stencils run off the end of a periodic axis's copy. */
export function stencilLimits(axis: Axis, window: AxisWindow | undefined, extent: Extent): StencilLimits | undefined {
  const { k, mode, outside, record } = axis;
  const start = window?.start ?? 0;
  const lead = k >> 1;
  const isPeriodic = mode === 'periodic';
  const turns = isPeriodic ? Math.floor((Math.floor(extent.low) - lead - start) / record.nodes) : 0;
  const firstNode = firstNodeOf(axis);
  const earliest = firstNode + start + turns * record.nodes;
  const latest = earliest + copiedNodes(axis, window) - 1 - k;
  const interior = { low: earliest + lead, high: k === 0 ? latest : latest + lead + 1 };
  const isOneTurn = extent.high < interior.high && Math.max(-extent.low, extent.high) < record.far;
  if (isPeriodic && !isOneTurn) return undefined;
  const clamp = isPeriodic ? ENDLESS : { low: firstNode + record.lower, high: firstNode + record.upper };
  const reached = outside === 'clamp' ? ENDLESS : { low: record.least, high: record.greatest };
  return { earliest, latest, interior, clamp, reached };
}
