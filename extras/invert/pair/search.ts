// The search of `invertPair`: from a guess at each place, and if that fails, in every cell that may hold it.
import type { AxisNodes, OwnCall, Query } from '../../../runtime/for-extras.js';
import { Boxes } from './boxes.js';
import { PLANE, SPHERE, TARGET } from './geometry.js';
import { Guesses } from './guesses.js';
import { type Places, type Region, type Stretch, Trials } from './newton.js';
import { type Surface, surfaceOf } from './surface.js';

/** Enough for SIMD code to pay, and few enough for the trials to stay in the cache. */
const PLACES_AT_ONCE = 2048;

/** A walk across a smooth grid takes two steps or so. Where a cell folds or collapses, each step only halves the miss. */
const MOST_STEPS = { acrossGrid: 8, inCell: 40 } as const;

/** The cells of one place are tried in groups of this many, so that its answer does not depend on the other places. */
const CELLS_IN_GROUP = 16;

/** Where a trial starts in its cell, as a share of each side. */
type Start = readonly [down: number, across: number];

const MIDDLE: readonly Start[] = [[0.5, 0.5]];

/** In a cell that is folded or not convex, a trial arrives only from nearby. */
const SHARES = [0, 0.3, 0.7, 1];
const LATTICE = /* @__PURE__ */ SHARES.flatMap((down) => SHARES.map((across): Start => [down, across]));

const along = ({ low, high }: Stretch, share: number): number => low + share * (high - low);

/** This many times an axis's resolution is sure to lie inside a cell. */
const INSIDE = 2;

function wholeStretch(nodes: AxisNodes): Stretch {
  const { firstCell, endCell, period } = nodes;
  let narrowest = Infinity;
  for (let cell = firstCell; cell < endCell; cell++) narrowest = Math.min(narrowest, nodes.widthOf(cell));
  const ends = [nodes.coordinateOf(firstCell), nodes.coordinateOf(endCell)];
  return { low: Math.min(...ends), high: Math.max(...ends), cell: narrowest, goesRound: period !== undefined };
}

/** It stops just short of the nodes, where the stencil may be that of the next cell. */
function stretchOfCell(nodes: AxisNodes, cell: number): Stretch {
  const ends = [nodes.coordinateOf(cell), nodes.coordinateOf(cell + 1)];
  const inset = INSIDE * nodes.resolutionIn(cell);
  return {
    low: Math.min(...ends) + inset,
    high: Math.max(...ends) - inset,
    cell: nodes.widthOf(cell),
    goesRound: false,
  };
}

class SurfaceSearch {
  private readonly guesses: Guesses;
  private readonly whole: Region;
  private readonly trials: Trials;
  private readonly targets = new Float64Array(TARGET.length * PLACES_AT_ONCE);
  private readonly guessed = new Float64Array(2 * PLACES_AT_ONCE);
  /** They are made when the first place needs them. */
  private boxes: Boxes | undefined;

  constructor(private readonly surface: Surface) {
    this.guesses = new Guesses(surface);
    this.whole = { rows: wholeStretch(surface.rows), columns: wholeStretch(surface.columns) };
    this.trials = new Trials(PLACES_AT_ONCE, surface.geometry.isSphere ? 1 : Infinity);
  }

  readonly solve: OwnCall['solve'] = ([us, vs], [rows, columns]) => {
    const { surface, targets } = this;
    for (let place = 0; place < us.length; place++) {
      surface.geometry.writeTarget(us[place], vs[place], targets, TARGET.length * place);
    }
    const places = { targets, rows, columns };
    this.walkFromGuesses(places);
    this.tryEveryCell(places, MIDDLE);
    this.tryEveryCell(places, LATTICE);
    for (let place = 0; place < us.length; place++) {
      rows[place] = surface.rows.shown(rows[place]);
      columns[place] = surface.columns.shown(columns[place]);
    }
  };

  private walkFromGuesses(places: Places): void {
    const { guessed } = this;
    const count = places.rows.length;
    // In a loop of their own, the reads of the large tables wait for memory side by side.
    for (let place = 0; place < count; place++)
      this.guesses.write(places.targets, TARGET.length * place, guessed, 2 * place);
    for (let place = 0; place < count; place++) {
      if (!Number.isNaN(guessed[2 * place]))
        this.trials.add(place, guessed[2 * place], guessed[2 * place + 1], this.whole);
    }
    this.trials.run(this.surface.strictField, places, MOST_STEPS.acrossGrid);
  }

  private tryEveryCell(places: Places, starts: readonly Start[]): void {
    const { trials, surface } = this;
    const run = (): void => trials.run(surface.field, places, MOST_STEPS.inCell);
    for (let place = 0; place < places.rows.length; place++) {
      const target = TARGET.length * place;
      if (!Number.isNaN(places.rows[place]) || Number.isNaN(places.targets[target])) continue;
      if (trials.room < CELLS_IN_GROUP * starts.length) run();
      let cells = 0;
      this.boxes ??= new Boxes(surface);
      this.boxes.eachCellAround(places.targets, target, (row, column) => {
        if (!Number.isNaN(places.rows[place])) return;
        const region = { rows: stretchOfCell(surface.rows, row), columns: stretchOfCell(surface.columns, column) };
        for (const [down, across] of starts) {
          trials.add(place, along(region.rows, down), along(region.columns, across), region);
        }
        if (++cells % CELLS_IN_GROUP === 0) run();
      });
    }
    run();
  }
}

export function searchSurface(queries: readonly [Query, Query], isSphere: boolean): OwnCall {
  const { solve } = new SurfaceSearch(surfaceOf(queries, isSphere ? SPHERE : PLANE));
  return { freeAxes: [0, 1], outputs: 2, pointsAtOnce: PLACES_AT_ONCE, solve };
}
