// The means of an interpolator's cells, with what its options say of holes and of the outside.
import { unpack } from '../calls/output-grid/results.js';
import { checkAttached, type Field } from '../grid/field.js';
import { coordinateName } from '../input/coordinates.js';
import { product } from '../input/shapes.js';
import type { Query } from '../plan/query.js';
import type { Edges } from './edges.js';
import type { Cells } from './pieces.js';
import { reachesOutside, stretchesOf, turnOf } from './stretches.js';
import { addPieces, addWeighted, shapeOf } from './sums.js';

/** One half, allowing for the rounding of the shares. */
const LEAST_COVER = 0.5 - 1e-12;

/** Throws for what is refused, so that nothing is written before. */
export function placeCells({ axes, settings, dispatch }: Field, given: readonly Edges[]): Cells[] {
  if (dispatch.contract && axes.length > 1) {
    throw new RangeError(
      `${dispatch.method} is not linear in the values, so on ${axes.length} axes it has no exact integral. ` +
        'Use it in 1D, or k: 1, whose means cannot overshoot either.',
    );
  }
  return given.map(({ list: edges }, index) => {
    const axis = axes[index];
    const isOutside = new Uint8Array(edges.length - 1);
    for (let cell = 0; cell < isOutside.length && settings.outside !== 'clamp'; cell++) {
      isOutside[cell] = Number(reachesOutside(axis, stretchesOf(axis, edges, cell)));
      if (!isOutside[cell] || settings.outside !== 'throw') continue;
      const where = `on axis ${index} (${coordinateName(index, axes.length)})`;
      const got = `got [${edges[cell]}, ${edges[cell + 1]}]`;
      throw new RangeError(
        `Cell ${cell} reaches outside the range ${where}: expected [${axis.range.join(', ')}], ${got}.`,
      );
    }
    return { index, k: axis.k, edges, isOutside };
  });
}

/** Gives the cells that are NaN the mean of their valid nodes. Along an axis that is evaluated, those are its cell's ends. */
function mend(field: Field, cells: readonly Cells[], means: Float64Array): void {
  const coarse = cells.map((each) => ({ ...each, k: each.edges[0] === each.edges[1] ? Math.min(each.k, 1) : 0 }));
  const [sums, covers] = [false, true].map((counts) => {
    const totals = new Float64Array(means.length);
    addWeighted(
      field,
      coarse,
      coarse.map(() => 0),
      totals,
      (samples) => {
        for (let at = 0; at < samples.length; at++)
          samples[at] = Number.isNaN(samples[at]) ? 0 : counts ? 1 : samples[at];
      },
    );
    return totals;
  });
  for (let at = 0; at < means.length; at++) {
    if (Number.isNaN(means[at]) && covers[at] >= LEAST_COVER) means[at] = sums[at] / covers[at];
  }
}

function fillOutside(field: Field, cells: readonly Cells[], means: Float64Array): void {
  const shape = shapeOf(field, cells);
  for (const { index, isOutside } of cells.filter((each) => each.isOutside.includes(1))) {
    const inner = product(shape.slice(index + 1));
    for (let run = 0; run * inner < means.length; run++) {
      if (isOutside[run % isOutside.length]) means.fill(field.grid.fill, run * inner, (run + 1) * inner);
    }
  }
}

/** Fills `means`. `scale` changes them before the fill value goes in. */
export function findMeans(
  query: Query,
  cells: readonly Cells[],
  means: Float64Array,
  scale?: (means: Float64Array) => void,
): void {
  const {
    field,
    derivatives: [derivative],
  } = query;
  checkAttached(field);
  const hasNoPlace = cells.some(({ edges: [x], index }) => Number.isNaN(turnOf(field.axes[index]) ? x - x : x));
  means.fill(hasNoPlace ? Number.NaN : 0);
  if (hasNoPlace) return;
  if (field.dispatch.contract) addPieces(field, cells[0], derivative, means);
  else addWeighted(field, cells, derivative, means);
  if (field.settings.missing === 'reduce' && !derivative.some(Boolean) && means.includes(Number.NaN))
    mend(field, cells, means);
  unpack(query, means);
  scale?.(means);
  fillOutside(field, cells, means);
}
