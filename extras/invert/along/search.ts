// The search of `invert`: the first cell that encloses each value, and then the place in that cell.
import { BareGrid, type OwnCall, type Query } from '../../../runtime/for-extras.js';
import { CellFinder, Walk } from './cells.js';
import { inLockstep } from './lockstep.js';
import { Root } from './root.js';
import { trendAlong } from './trend.js';

/** Enough for SIMD code to pay, and few enough for the searches to stay in the cache. */
const POINTS_AT_ONCE = 2048;

/** A point with a NaN among its arguments has no answer. */
function walksOf(columns: readonly Float64Array[], axis: number): Walk[] {
  const walks: Walk[] = [];
  for (let point = 0; point < columns[axis].length; point++) {
    const value = columns[axis][point];
    if (Number.isFinite(value) && !columns.some((column) => Number.isNaN(column[point])))
      walks.push(new Walk(point, value));
  }
  return walks;
}

export function searchAlong(query: Query, axis: number): OwnCall {
  const grid = new BareGrid(query);
  const nodes = grid.axes[axis];
  if (nodes.k === 0) {
    const cause = nodes.count === 1 ? 'it has only one node' : 'it has k=0, so f only jumps from value to value';
    throw new RangeError(`Cannot invert along axis ${axis}: ${cause}.`);
  }
  // 'reduce' fills a hole from the neighbouring lines, whose values may be higher or lower.
  const holesBreak = query.grid.settings.missing === 'reduce' && grid.axes.length > 1;
  const cells = new CellFinder(grid, axis, trendAlong(grid, axis, { holesBreak }));

  const solve: OwnCall['solve'] = (columns, [coordinates]) => {
    const lines = { columns, axis };
    let walks = walksOf(columns, axis);
    cells.start(lines, walks);
    while (walks.length > 0) {
      const roots = cells.findNext(lines, walks).map((walk) => new Root(walk, nodes));
      inLockstep(grid.evaluate, lines, roots, (root, found) => root.advance(found));
      for (const { isFound, point, probe } of roots) if (isFound) coordinates[point] = nodes.shown(probe);
      // A cell has no root if its stencil has a hole, or if `f` jumps over the value at its node.
      walks = roots.filter(({ isFound }) => !isFound).map(({ walk }) => walk);
    }
  };
  return { freeAxes: [axis], outputs: 1, pointsAtOnce: POINTS_AT_ONCE, solve };
}
