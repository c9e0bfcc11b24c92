// An axis that is read once and then serves many grids, each of which holds all of its nodes or only some.
import { type Axis, type AxisOptions, changedAxisRecord, turnOf, withOutside } from '../grid/axis.js';
import { createGrid, type Grid } from '../grid/grid.js';
import { intervalsOf } from '../grid/intervals.js';
import { type ListedAxis, readListedAxis } from '../grid/listed.js';
import { type ColumnReader, columnReader } from '../grid/placing.js';
import { AxisRange } from '../grid/range.js';
import { coordinateOfNode, windowAxis } from '../grid/window-axis.js';
import type { Coordinates } from '../input/coordinates.js';
import { NO_MARKERS, shortestDecimal } from '../input/no-data.js';
import { readSettings } from '../input/options.js';
import { range } from '../input/shapes.js';
import { locateAll } from './locate.js';

/** Neighbouring stored nodes. */
export interface NodeRun {
  readonly start: number;
  readonly length: number;
}

/** An axis for a grid, with the stored nodes of the whole axis that this grid's values must hold. */
export interface AxisPart extends ListedAxis {
  readonly runs: readonly NodeRun[];
}

/** A window of a periodic axis leaves out at least this many nodes. Fewer are not worth giving up the turn for. */
const LEAST_GAP = 3;

/** A share of a turn that is more than rounding, and less than any cell. */
const TURN_ROUNDING = 1e-9;

/** A grid changes the records of its axes. */
const withOwnRecord = (axis: Axis): Axis => ({ ...axis, record: changedAxisRecord(axis.record, {}) });

/** A grid without values, on which the generated stages locate points. */
function gridForLocating(axis: Axis): Grid {
  const stored = { values: new Float64Array(0), isLive: false, markers: NO_MARKERS };
  return createGrid({ axes: [withOwnRecord(axis)], shape: [1], stored, settings: readSettings({}, 1), dispatch: {} });
}

export class WholeAxis {
  readonly axis: Axis;
  readonly range: AxisRange;
  /** How many distinct nodes there are. */
  readonly nodes: number;
  /** How many nodes a stencil has. None counts twice. */
  readonly taps: number;
  private readonly storedNodes: number;
  private readonly locating: Grid;

  /** `timeRefusal` is the message for a Date, if the axis can take none. */
  constructor(
    coordinates: unknown,
    private readonly options: AxisOptions,
    timeRefusal?: string,
  ) {
    const { axis, storedNodes } = readListedAxis(coordinates, options);
    this.axis = timeRefusal ? { ...axis, clock: axis.clock.refusingTimes(timeRefusal) } : axis;
    this.range = new AxisRange(axis);
    this.nodes = axis.record.nodes;
    this.storedNodes = storedNodes;
    this.taps = Math.min(axis.k + 1, axis.record.nodes);
    this.locating = gridForLocating({ ...axis, rotation: 0 });
  }

  /** The coordinates of the first and the last node. */
  get ends(): [number, number] {
    return [coordinateOfNode(this.axis, 0), coordinateOfNode(this.axis, this.axis.record.nodes - 1)];
  }

  /** Reads the coordinates of a call as the axis has them: counted from its epoch, and turned towards its range. */
  readerOf(given: Coordinates): ColumnReader {
    return columnReader(given, this.axis);
  }

  /** The first node of each coordinate's stencil. A stencil that has all nodes starts at 0. */
  firstNodes(coordinates: Float64Array): Float64Array {
    if (this.taps === this.axis.record.nodes) return new Float64Array(coordinates.length);
    return locateAll(this.locating, 0, 0, coordinates).subarray(0, coordinates.length);
  }

  /** Where a node is stored. It must be 0 or more, and may lie in a later turn. */
  storedAt(node: number): number {
    const { skipped = 0, rotation = 0, record } = this.axis;
    const rotated = node + rotation;
    return skipped + (rotated < record.nodes ? rotated : rotated % record.nodes);
  }

  /** Where some neighbouring nodes are stored: in one run, or in two if they cross a seam. */
  runsOf(first: number, nodes: number): NodeRun[] {
    const { skipped = 0, record } = this.axis;
    const start = this.storedAt(first);
    const length = Math.min(nodes, skipped + record.nodes - start);
    const afterSeam = length < nodes ? [{ start: skipped, length: nodes - length }] : [];
    return [{ start, length }, ...afterSeam];
  }

  whole(): AxisPart {
    const { storedNodes } = this;
    return { axis: withOwnRecord(this.axis), storedNodes, runs: [{ start: 0, length: storedNodes }] };
  }

  /**
   * The part for two limits as a user gives them, or nothing if they miss the range. Under a clamp, the coordinates
   * outside the range need the nodes of the end that they are taken to.
   */
  within(limits: Float64Array): AxisPart | undefined {
    const { least, greatest } = this.axis.record;
    const intervals = intervalsOf(this.axis, limits);
    const meeting = intervals.filter(([low, high]) => low <= greatest && least <= high);
    if (meeting.length === 0) return undefined;
    const ends = (this.axis.outside === 'clamp' ? intervals : meeting).flat();
    return this.between(Math.min(...ends), Math.max(...ends));
  }

  /** The stored node that alone gives the value at a coordinate, if any does. `stored` is the axis's own list. */
  onlyNodeAt(coordinate: number, stored: Float64Array | Float32Array): number | undefined {
    const [first] = this.firstNodes(Float64Array.of(coordinate));
    const stencil = range(this.taps).map((tap) => this.storedAt(first + tap));
    const isAt = (place: number): boolean => place === coordinate || (place - coordinate) % turnOf(this.axis) === 0;
    // The decimal that a single precision coordinate was written as means it too.
    const isAtNode = (node: number): boolean =>
      isAt(stored[node]) || (stored instanceof Float32Array && isAt(shortestDecimal(stored[node])));
    return this.taps === 1 ? stencil[0] : stencil.find(isAtNode);
  }

  /** The part that has the stencils of all coordinates from `low` to `high`. A region takes them as they are. */
  between(low: number, high: number): AxisPart {
    const { k, mode, record } = this.axis;
    // At k=0 both ends of a cell are kept, as the window's range must cover the coordinates.
    const taps = Math.max(k, 1) + 1;
    const isPeriodic = mode === 'periodic';
    const isFar = isPeriodic && !(high - low < record.period && Math.abs(low) < record.far);
    if (record.nodes <= taps || isFar) return this.whole();
    const ends = record.scale > 0 ? Float64Array.of(low, high) : Float64Array.of(high, low);
    const locating = { ...this.locating, axes: [{ ...this.locating.axes[0], k: taps - 1 }] };
    const located = locateAll(locating, 0, 0, ends);
    const [first, last] = ends.map((end, at) => (isPeriodic ? this.inTurnOf(end, located[at]) : located[at]));
    const nodes = last - first + taps;
    if (record.nodes - nodes < (isPeriodic ? LEAST_GAP : 1)) return this.whole();
    const runs = this.runsOf(first - record.nodes * Math.floor(first / record.nodes), nodes);
    return { axis: windowAxis(this.axis, this.options, first, nodes), storedNodes: nodes, runs };
  }

  /** The same part for points that are known to be inside, so that it need not look for others. */
  clampedBetween(low: number, high: number): AxisPart {
    const part = this.between(low, high);
    return { ...part, axis: withOutside(part.axis, 'clamp') };
  }

  /**
   * The axis for a grid that holds one stencil at a time. Its points are located on the whole axis, and
   * `holdStencil` rotates it so that the stencil's first node is the first stored one. Only JavaScript can read it.
   * It clamps what is outside.
   */
  forOneStencil(): ListedAxis & { holdStencil(first: number): void } {
    const { nodes } = this.axis.record;
    const axis = { ...withOwnRecord(withOutside(this.axis, 'clamp')), skipped: 0, rotation: nodes };
    const holdStencil = (first: number): void => {
      axis.record.rotation = (nodes - first) | 0;
    };
    return { axis, storedNodes: this.taps, holdStencil };
  }

  /** Adds whole turns to a node, so that it is the last such node up to the coordinate. */
  private inTurnOf(coordinate: number, node: number): number {
    const { nodes, period, scale } = this.axis.record;
    const ahead = Math.sign(scale) * (coordinate - coordinateOfNode(this.axis, node));
    return node + nodes * Math.floor(ahead / period + TURN_ROUNDING);
  }
}
