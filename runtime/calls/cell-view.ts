// An interpolator counted in cells, for an extra that makes its own points and so has no arguments to read.
import { runWork } from '../engines/choose.js';
import { type Axis, commonOutside } from '../grid/axis.js';
import { checkAttached } from '../grid/grid.js';
import { mapRoundingOn, Ruler } from '../grid/ruler.js';
import { store } from '../input/results.js';
import { pointCost } from '../plan/cost.js';
import type { Query } from '../plan/query.js';
import type { Pausable, Work } from '../plan/work.js';
import type { Outside } from '../types/public.js';
import { CHUNK_DOUBLES, CHUNK_NANOSECONDS, type PointStream, pointWork } from './chunks.js';
import { type OwnChunks, runOwnChunks } from './own-chunks.js';

export interface CellOptions {
  /** If not, the coordinates stay as they are, and only the other options apply. */
  readonly countsCells: boolean;
  /** How many cells past the range still count as inside. */
  readonly margin: number;
  /** What a point gives that is outside on each axis. */
  readonly outsides: readonly Outside[];
}

/** An engine knows its copy of the values by the grid, so a further call with the same options gets the same view. */
const madeViews = /* @__PURE__ */ new WeakMap<Query, Map<string, CellView>>();

const MOST_KEPT_VIEWS = 4;

export class CellView {
  readonly rulers: readonly Ruler[];
  /** It takes the coordinates that the rulers give. */
  readonly query: Query;
  /** What a point outside gives, if that is the same on all axes. */
  readonly outside: Outside | undefined;

  private constructor(given: Query, { countsCells, margin, outsides }: CellOptions) {
    const { axes } = given.grid;
    const mapRounding = countsCells ? mapRoundingOn(axes) : undefined;
    const keepsScale = given.isDerivative;
    this.rulers = axes.map(
      (axis, index) => new Ruler(axis, { mapRounding, keepsScale, margin, outside: outsides[index] }),
    );
    this.query = given.onAxes(this.rulers.map(({ axis }) => axis));
    this.outside = commonOutside(this.query.grid.axes);
  }

  /** It throws if the values are gone. */
  static of(query: Query, options: CellOptions): CellView {
    checkAttached(query.grid);
    const key = [options.countsCells, options.margin, ...options.outsides].join();
    const views = madeViews.get(query) ?? new Map<string, CellView>();
    const view = views.get(key) ?? new CellView(query, options);
    if (!views.has(key) && views.size === MOST_KEPT_VIEWS) views.clear();
    madeViews.set(query, views.set(key, view));
    return view;
  }

  /**
   * Whether each result is the default weights times neighbouring stored numbers, with nothing done to it afterwards.
   * All axes must be even, and extrapolate by `mostOverhang` cells at most.
   */
  isPlainSum(mostOverhang: number): boolean {
    const { axes, dispatch, settings } = this.query.grid;
    const isPlain = ({ isEven, rotation, isShort, record }: Axis): boolean =>
      isEven && !rotation && !isShort && record.lower >= -mostOverhang;
    const isChanged = settings.packing || settings.missing === 'reduce' || this.query.isDerivative;
    return !dispatch.method && !isChanged && axes.every(isPlain);
  }

  /** The most points that one chunk should have. Unless they lie in the columns of `io`, only their time limits them. */
  mostPointsInChunk({ areInColumns }: { areInColumns: boolean }): number {
    const { grid, columns } = this.query;
    const inTime = CHUNK_NANOSECONDS / pointCost(grid, 1);
    return areInColumns ? Math.min(inTime, CHUNK_DOUBLES / columns) : inTime;
  }

  /** The results at points whose coordinates lie in one array, with a column for each axis. Nothing is checked. */
  *evaluateColumns(columns: Float64Array, options: Pick<Work, 'mayBlock'>): Pausable<Float64Array> {
    const { axes, channels } = this.query.grid;
    const count = columns.length / axes.length;
    const results = new Float64Array(count * channels);
    const stream: PointStream = {
      count,
      read: (axis, start, some) => columns.subarray(axis * count + start, axis * count + start + some),
      write: (_, part, start) => store(results, part, start * channels),
    };
    yield* runWork(pointWork(this.query, stream, options));
    return results;
  }

  runChunks(chunks: OwnChunks): Pausable {
    return runOwnChunks(this.query, chunks);
  }
}
