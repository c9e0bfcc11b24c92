// The search of `invert`: the first cell that encloses each value, and then the place in that cell.
import { BareGrid, type OwnCall, type Query } from '../../../runtime/for-extras.js';
import { Cells } from './cells.js';
import { Lines, POINTS_AT_ONCE } from './lines.js';
import { Roots } from './root.js';
import { trendAlong } from './trend.js';

export function searchAlong(query: Query, axis: number): OwnCall {
  const grid = new BareGrid(query);
  const nodes = grid.axes[axis];
  if (nodes.k === 0) {
    const cause = nodes.count === 1 ? 'it has only one node' : 'it has k=0, so f only jumps from value to value';
    throw new RangeError(`Cannot invert along axis ${axis}: ${cause}.`);
  }
  // 'reduce' fills a hole from the neighbouring lines, whose values may be higher or lower.
  const gapsBreak = query.grid.settings.missing === 'reduce' && grid.axes.length > 1;
  const lines = new Lines(axis, grid.axes.length);
  const cells = new Cells(grid, axis, lines, trendAlong(grid, axis, { gapsBreak }));
  const roots = new Roots(nodes, lines, cells);

  const solve: OwnCall['solve'] = (columns, [coordinates]) => {
    let points = lines.load(columns);
    cells.start(points);
    while (points.length > 0) {
      const enclosed = cells.findNext(points);
      for (const point of enclosed) roots.begin(point);
      lines.inLockstep(grid.evaluate, enclosed, roots.advance);
      for (const point of enclosed) if (roots.isFound[point]) coordinates[point] = nodes.shown(lines.probes[point]);
      // A cell has no root if its stencil has a hole, or if `f` jumps over the value at its node.
      points = enclosed.filter((point) => !roots.isFound[point]);
    }
  };
  return { freeAxes: [axis], outputs: 1, pointsAtOnce: POINTS_AT_ONCE, solve };
}
