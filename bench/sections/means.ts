// Cell means beside sampling: their time on a global grid, and their pictures of the terrain.
import { writeFileSync } from 'node:fs';
import { cellMeans, integrate, interp2d } from 'fast-interp';
import { loadTerrain } from '../../examples/load-data.js';
import { checked, evenNodes, sample } from '../problem.js';
import { printRatios } from './ratios.js';

const steps = (first: number, step: number, length: number): Float64Array =>
  Float64Array.from({ length }, (_, index) => first + step * index);

/** Shows the slope from west to east, which has the fine ridges that alias, on every tenth row and column. */
function drawTerrain(): void {
  const [step, rows, columns, size] = [10, 34, 40, 9];
  const slope = interp2d([0, 0], [343, 402], [1, 1], loadTerrain()).derivative([0, 1]);
  const panels = {
    'onGrid: every tenth node': slope.onGrid(steps(step / 2, step, rows), steps(step / 2, step, columns)),
    'cellMeans: 10 x 10 cells': cellMeans(slope, steps(0, step, rows + 1), steps(0, step, columns + 1)),
  };
  const drawn = Object.entries(panels).map(([title, slopes], panel) => {
    const paths = new Map<number, string>();
    for (const [cell, metres] of slopes.entries()) {
      const grey = 8 * Math.round(Math.min(31, Math.max(0, 16 + metres / 2)));
      paths.set(grey, `${paths.get(grey) ?? ''}M${cell % columns} ${Math.floor(cell / columns)}h1v1h-1z`);
    }
    const cells = [...paths].map(([grey, path]) => `<path fill="rgb(${grey},${grey},${grey})" d="${path}"/>`);
    return `<g transform="translate(${10 + 380 * panel} 30)"><text y="-10">${title}</text><g transform="scale(${size})">${cells.join('')}</g></g>`;
  });
  const attributes =
    'xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 346" width="760" font-family="sans-serif" font-size="15" shape-rendering="crispEdges"';
  const text = `<svg ${attributes}><title>Sampling beside averaging</title><rect width="100%" height="100%" fill="white"/>${drawn.join('')}</svg>\n`;
  writeFileSync(new URL('../../docs/figures/means.svg', import.meta.url), text);
}

export function means(): Promise<void> {
  drawTerrain();
  // The shape and type of the quarter-degree geoid. Times do not depend on the values.
  const values = Float32Array.from(sample([evenNodes(721), evenNodes(1440)]));
  const f = interp2d([-90, -180], [90, 179.75], [0.25, 0.25], values, { wrap: [null, 360] });
  const [lats, lons, out] = [steps(-90, 2, 91), steps(-180, 2, 181), new Float64Array(values.length)];
  const meanOf = (cell: number): number =>
    integrate(f, steps(lats[Math.floor(cell / 180)], 2, 2), steps(lons[cell % 180], 2, 2)) / 4;
  const once = integrate(f, [0, 10], [0, 360]);
  const turns = (count: number) =>
    checked(
      () => [integrate(f, [0, 10], [0, 360 * count]) / count],
      () => once,
      1,
    );
  return printRatios('Cell means on 721 x 1440, k=3, for each call', [
    {
      name: '`cellMeans` to 90 x 180, over `onGrid` at the nodes',
      readings: () => [
        checked(() => cellMeans(f, lats, lons), meanOf, 1),
        checked(
          () => f.onGrid(steps(-90, 0.25, 721), steps(-180, 0.25, 1440), out),
          (node) => values[node],
          1,
        ),
      ],
    },
    { name: '`integrate` over a million turns, over two', readings: () => [turns(1e6), turns(2)] },
  ]);
}
