// Evaluates the patches. Each is one chunk, whose plan works out the coordinates, evaluates `f` there, and finishes the results.
import {
  type Box,
  type CellView,
  type ChunkEngine,
  type OwnChunk,
  type Pausable,
  product,
} from '../../runtime/for-extras.js';
import { type Canvas, numbersAmong, type Valued } from './canvas.js';
import { type LoopTable, loopTableFor } from './loop-table.js';
import { liesInside, type Patch } from './patch.js';
import { type PixelLoop, pixelLoopFor } from './pixel-loops.js';

/** After its columns, `io` holds the table for retouching, the numbers of each rule, and the table of a pixel loop. */
interface TablePlaces {
  readonly retouchAt: number;
  readonly rulesAt: readonly number[];
  readonly loopAt: number;
}

/** What patches have in common if they have the same shape and kinds of rule, and are evaluated alike. */
interface PatchPlan extends TablePlaces {
  readonly recipe: OwnChunk['recipe'];
  /** Where the results lie as doubles, before any narrowing. Nothing for a loop that narrows them itself. */
  readonly doublesAt: number | undefined;
  /** Where they lie in the type of `out`, if SIMD code gives them so. */
  readonly narrowedAt: number | undefined;
}

class PatchPlanner {
  private readonly known = new Map<string, PatchPlan>();
  private readonly loop: PixelLoop | undefined;
  private readonly channels: number;

  constructor(
    private readonly view: CellView,
    private readonly canvas: Canvas,
    private readonly engine: ChunkEngine,
  ) {
    this.loop = engine.isSimd ? pixelLoopFor(view, canvas) : undefined;
    this.channels = view.query.grid.channels;
  }

  chunkOf(patch: Patch): OwnChunk {
    const { loop, canvas } = this;
    const isInside = liesInside(this.view, patch);
    // Integers do not show which pixels are outside. Only for affine terms does the loop's table tell.
    const hidesKept = loop?.hidesOutside === true && !isInside;
    const takesLoop = loop && (!hidesKept || patch.rules.every(({ terms }) => terms));
    const table = takesLoop ? loopTableFor(this.engine, this.channels, patch, loop) : undefined;
    const evaluation = isInside ? 'inside' : 'anywhere';
    const kinds = patch.rules.map(({ expansion }) => expansion.key);
    const key = `${kinds} ${table ? 'loop' : evaluation}`;
    const plan = this.known.get(key) ?? this.makePlan(patch, table, evaluation);
    this.known.set(key, plan);
    const { recipe, loopAt, retouchAt, rulesAt } = plan;
    const load = (io: Float64Array): void => {
      io.set(canvas.retouch.table, retouchAt);
      for (const [axis, rule] of patch.rules.entries()) rule.load(io, rulesAt[axis]);
      table?.load(io, loopAt, rulesAt);
    };
    const store = (io: Float64Array): void =>
      this.paint(patch.box, plan, io, hidesKept ? table?.insideRuns(io, loopAt, rulesAt) : undefined);
    return { recipe, count: product(patch.box.shape), load, store };
  }

  private paint(box: Box, { doublesAt, narrowedAt }: PatchPlan, io: Float64Array, inside: Valued | undefined): void {
    const { canvas } = this;
    const length = product(box.shape) * this.channels;
    const doubles = doublesAt === undefined ? undefined : io.subarray(doublesAt, doublesAt + length);
    if (narrowedAt !== undefined) {
      const elements = canvas.output.narrowedIn(io, narrowedAt, length);
      const showingNaN = canvas.output.integers ? doubles : elements;
      canvas.paint(box, elements, canvas.keeps && showingNaN ? numbersAmong(showingNaN) : inside);
    } else if (doubles) canvas.paintDoubles(box, doubles);
  }

  private placeTables({ rules }: Patch, columnsEnd: number): TablePlaces {
    // A pixel loop may write one pixel past its results.
    const retouchAt = columnsEnd + 1;
    const rulesAt: number[] = [];
    let end = retouchAt + this.canvas.retouch.table.length;
    for (const { expansion } of rules) {
      rulesAt.push(end);
      end += expansion.doubles;
    }
    return { retouchAt, rulesAt, loopAt: end };
  }

  /** With a table, its loop takes the place of the runtime's evaluation. */
  private makePlan(patch: Patch, table: LoopTable | undefined, evaluation: 'inside' | 'anywhere'): PatchPlan {
    const { output, keeps, retouch, fill } = this.canvas;
    // SIMD code takes two points at a time.
    const pitch = 2 * Math.ceil(product(patch.box.shape) / 2);
    const resultColumn = patch.rules.length;
    const resultsAt = resultColumn * pitch;
    // With 'keep', integers get columns of their own, so that the doubles still show which results are NaN.
    const narrowColumn = keeps && output.integers ? resultColumn + this.channels : resultColumn;
    const places = this.placeTables(patch, (narrowColumn + this.channels) * pitch);
    const ioLength = places.loopAt + (table?.doubles ?? 0);

    const expanded = table?.addsTerms ? [] : patch.rules;
    const before = expanded.flatMap(({ expansion }, axis) => expansion.steps(axis * pitch, places.rulesAt[axis]));
    if (table) before.push(table.step(pitch, places.loopAt, places.rulesAt));
    const start = { pitch, ioLength, before, evaluation: table ? undefined : evaluation };
    if (table?.loop.finishes) {
      return { ...places, recipe: { ...start, after: [] }, doublesAt: undefined, narrowedAt: resultsAt };
    }

    const narrowing = this.engine.isSimd ? output.narrowing(fill, resultColumn, narrowColumn) : [];
    const after = [...retouch.steps(resultsAt, places.retouchAt), ...narrowing];
    const narrowedAt = narrowing.length > 0 ? narrowColumn * pitch : undefined;
    return { ...places, recipe: { ...start, after }, doublesAt: resultsAt, narrowedAt };
  }
}

export function runPatches(
  view: CellView,
  patches: readonly Patch[],
  canvas: Canvas,
  { mayBlock }: { readonly mayBlock: boolean },
): Pausable {
  return view.runChunks({
    points: patches.reduce((total, { box }) => total + product(box.shape), 0),
    mayBlock,
    extents: () => patches.map(({ rules }) => rules.map(({ extent }) => extent)),
    chunksFor: (engine) => {
      const planner = new PatchPlanner(view, canvas, engine);
      return patches.map((patch) => planner.chunkOf(patch));
    },
  });
}
