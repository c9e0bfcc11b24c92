// What even and uneven axes have in common.
import { axisRecord, insetOf, modeOf } from '../core/axis.js';
import { countWhile } from '../input/shapes.js';
import type { Clock } from '../input/times.js';
import type { AxisMode, AxisRecord, Floats, MethodTraits } from '../types/generated.js';
import type { NodePick, Outside } from '../types/public.js';
import { type Handover, handoverOf } from './pick.js';
import { type AxisPlace, type Precision, placeOfNode, roundingAt } from './precision.js';

/** What an axis is asked to do, apart from where its nodes lie. */
export interface AxisOptions {
  /** What a message calls it: its index, or the name that a file gives it. */
  readonly label: number | string;
  readonly k: number;
  readonly pick: NodePick;
  /** The length after which a periodic axis repeats. */
  readonly period: number | undefined;
  readonly wrap: number | undefined;
  /** How many cells past each end stay accurate. */
  readonly overhang: number;
  readonly outside: Outside;
  /** A longer overhang past just the first node, and past just the last. */
  readonly endOverhangs?: readonly [number, number] | undefined;
  readonly isInteriorOnly: boolean;
  readonly shortOrders: MethodTraits['shortOrders'];
  /** Whether too few nodes lower k, where they would otherwise be refused. */
  readonly lowersK?: boolean;
  /** How far the ends may be from those that were meant, by a rounding that the coordinates no longer show. */
  readonly hiddenRounding?: number | undefined;
}

/** Where an axis's nodes are stored, if not simply one after another from the first. */
export interface Storage {
  /** The stored nodes before the first that is read. */
  readonly skipped?: number;
  /** A region that is stored in two runs: how many nodes on from there its first one lies. */
  readonly rotation?: number;
}

/** An axis before its record is made. */
export interface AxisSpec extends AxisOptions, Storage {
  readonly clock: Clock;
  readonly precision: Precision;
}

/** An axis with its nodes listed, before it is known to be even or not. */
export interface ListedSpec extends AxisSpec {
  /** The distinct nodes: without a repeated seam. */
  readonly nodes: Float64Array;
  /** 1 if they ascend, and -1 if they descend. */
  readonly direction: number;
}

/** One axis of an interpolator. */
export interface Axis extends Storage {
  readonly record: AxisRecord;
  readonly k: number;
  /** Where in a cell it changes node, when it is taken at k=0. */
  readonly handover: Handover;
  readonly mode: AxisMode;
  readonly isEven: boolean;
  /** The coordinates between which results are accurate, ascending. */
  readonly range: readonly [number, number];
  /** The middle of the range, or of the nodes if the range has no end. A region's turn is centred there. */
  readonly middle: number;
  /** What a point outside the range gives. */
  readonly outside: Outside;
  readonly clock: Clock;
  readonly precision: Precision;
  /** The option `wrap`. The axis is then periodic if its nodes go round, and otherwise a region. */
  readonly wrap: number | undefined;
  /** An uneven axis's nodes, in the order of their positions. */
  readonly coordinates?: Float64Array;
  /** An uneven axis's part of the grid's tables, from whose start its record counts until it has a place there. */
  readonly table?: Float64Array;
  /** Whether the axis has three nodes, and the fourth of a cubic's stencil wraps round to one of them. */
  readonly isShort?: boolean;
  /** Whether it is some nodes of a longer even axis, on which its points are located. */
  readonly isWindow?: boolean;
  /** The nodes as they were given, if they are not even. A method may take the axis for an even one. */
  readonly listedNodes?: Float64Array | undefined;
  /** The nodes as they were given, if they are even. A method may put others in the record, or take them as uneven. */
  readonly evenNodes?: { readonly count: number; readonly spacing: number } | undefined;
}

/** Each real starts as a double, so that all records share one hidden class and no kernel is deoptimised. */
class StableAxisRecord implements AxisRecord {
  nodes = 0;
  stride = 0;
  origin = Number.NaN;
  spacing = Number.NaN;
  scale = Number.NaN;
  period = Number.NaN;
  turnsPerNode = Number.NaN;
  far = Number.NaN;
  tie = Number.NaN;
  least = Number.NaN;
  greatest = Number.NaN;
  fills = Number.NaN;
  fill = Number.NaN;
  lower = Number.NaN;
  upper = Number.NaN;
  knots = 0;
  buckets = 0;
  bucketDensity = Number.NaN;
  lastBucket = Number.NaN;
  searchSteps = 0;
  firstJump = Number.NaN;
  methodTable = 0;
  rotation = 0;
  wholeOrigin = Number.NaN;
  nodesBefore = Number.NaN;
}

/** What even and uneven axes each work out for themselves. */
export interface AxisOutline {
  readonly nodes: number;
  readonly origin: number;
  /** The coordinate step for one unit of position: on an even axis, from one node to the next. */
  readonly spacing: number;
  /** The inverse of that. */
  readonly scale: number;
  /** The two ends of the range, the one at the first node first. */
  readonly ends: readonly [AxisPlace, AxisPlace];
  readonly coordinates?: Float64Array;
  readonly table?: Float64Array;
}

/** How many cells inside its first and its last node the range ends. Negative where it extrapolates. */
export function insetsOf(spec: AxisOptions): number[] {
  const { endOverhangs = [0, 0], k, isInteriorOnly } = spec;
  return endOverhangs.map((own) => insetOf({ k, isInteriorOnly, overhang: Math.max(own, spec.overhang) }));
}

function fillOf(outside: Outside): Pick<AxisRecord, 'fills' | 'fill'> {
  return typeof outside === 'number' ? { fills: 1, fill: outside } : { fills: 0, fill: Number.NaN };
}

/** An infinite position would count as no place, though it has a nearest node. */
export function holdFinite(record: AxisRecord): void {
  record.lower = Math.max(record.lower, -Number.MAX_VALUE);
  record.upper = Math.min(record.upper, Number.MAX_VALUE);
}

/** An axis with the core's record, and with the further fields that every axis has. The grid sets the stride. */
export function createAxis(spec: AxisSpec, outline: AxisOutline): Axis {
  const { k, period, precision, wrap, outside, skipped, rotation, hiddenRounding = 0 } = spec;
  const { nodes, origin, spacing, scale, ends, coordinates, table } = outline;
  const low = ends[scale > 0 ? 0 : 1];
  const high = ends[scale > 0 ? 1 : 0];
  const range: Axis['range'] = period ? [-Infinity, Infinity] : [low.coordinate, high.coordinate];
  const [inset, lastInset] = insetsOf(spec);
  const forKernels = axisRecord({ nodes, origin, spacing, period: period ?? Number.NaN, inset });
  const record = Object.assign(new StableAxisRecord(), forKernels, fillOf(outside));
  record.upper = nodes - 1 - lastInset;
  if (k === 0) holdFinite(record);
  record.rotation = (rotation ?? 0) | 0;
  record.scale = scale;
  record.least = range[0] - Math.max(roundingAt(precision, low), hiddenRounding);
  record.greatest = range[1] + Math.max(roundingAt(precision, high), hiddenRounding);
  const clock = wrap ? spec.clock : spec.clock.checkedAgainst(spec.label, record);
  const mode = modeOf(period !== undefined, Math.max(spec.overhang, -inset, -lastInset));
  const isEven = coordinates === undefined;
  const last = coordinates?.at(-1) ?? origin + (nodes - 1) * spacing;
  const middle = range.every(Number.isFinite) ? range[0] / 2 + range[1] / 2 : origin / 2 + last / 2;
  const evenNodes = isEven ? { count: nodes, spacing } : undefined;
  return {
    record,
    k,
    handover: handoverOf(spec.pick, scale),
    mode,
    isEven,
    range,
    middle,
    outside,
    clock,
    precision,
    wrap,
    skipped,
    rotation,
    coordinates,
    table,
    listedNodes: coordinates,
    evenNodes,
  };
}

export function changedAxisRecord(record: AxisRecord, changes: Partial<AxisRecord>): AxisRecord {
  return Object.assign(new StableAxisRecord(), record, changes);
}

export function withOutside(axis: Axis, outside: Outside): Axis {
  if (Object.is(outside, axis.outside)) return axis;
  return { ...axis, outside, record: changedAxisRecord(axis.record, fillOf(outside)) };
}

/** What a point outside gives, if that is the same on all axes. */
export function commonOutside(axes: readonly Axis[]): Outside | undefined {
  return axes.every(({ outside }) => Object.is(outside, axes[0].outside)) ? axes[0].outside : undefined;
}

/** NaN is not outside. It takes a place in a list, as a double that crossed the call would be boxed. */
export function isOutside({ least, greatest }: AxisRecord, list: Floats, at: number): boolean {
  return list[at] < least || list[at] > greatest;
}

/** The length of a turn of a periodic axis or a region, and 0 on any other. */
export function turnOf({ wrap, record }: Axis): number {
  return wrap ?? (record.period || 0);
}

/** The length of a turn, if the axis has `wrap` and its nodes do not go round. */
export function turnOfRegion({ wrap, mode }: Axis): number | undefined {
  return mode === 'periodic' ? undefined : wrap;
}

/** The width of the narrower cell beside the node that is nearest to a coordinate. */
export function cellWidthAt({ record, coordinates }: Axis, coordinate: number): number {
  if (!coordinates) return record.nodes > 1 ? Math.abs(record.spacing) : Infinity;
  const isPastMiddleOf = (cell: number): boolean =>
    (coordinate - (coordinates[cell] / 2 + coordinates[cell + 1] / 2)) * record.scale > 0;
  return placeOfNode(coordinates, countWhile(coordinates.length - 1, isPastMiddleOf)).cell;
}

/** The order that a method's cubic has on three nodes, until the method has given that axis a stencil of four. */
export const PARABOLA = 2;

/** The order of an axis with this many nodes. Files often hold a single level or time, which takes k=0. */
export function orderFor(options: AxisOptions, nodes: number): number {
  const { label, k, period, shortOrders, isInteriorOnly, lowersK } = options;
  const fewest = period === undefined ? k + 1 : 1;
  if (nodes >= fewest) return k;
  if (nodes === 1) return 0;
  const wantsCubic = k === 3 || (lowersK && nodes < 4);
  if (nodes > 1 && wantsCubic && shortOrders && !isInteriorOnly) return shortOrders[nodes - 2];
  const highest = nodes - 1 - (nodes % 2);
  if (nodes > 1 && lowersK) return highest;
  const advice = nodes > 0 ? `Use k=${highest} or more nodes.` : 'It is empty.';
  throw new RangeError(
    `Axis ${label} has too few nodes for k=${k}: expected at least ${k + 1}, got ${nodes}. ${advice}`,
  );
}
