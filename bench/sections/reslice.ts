// An oblique slice through a volume of 16-bit integers, beside vtk.js.
import { interp3d, smooth } from 'fast-interp';
import { type Plane, setUpReslice } from '../peers/vtk.js';
import { checked, cosines, type Formula, sampleCube } from '../problem.js';
import type { Reading } from '../timing.js';
import { printRatios } from './ratios.js';

const NODES = 256;
const PLANE: Plane = { corner: [20, 110, 40], right: [0.12, -0.18, 0.24], down: [0.28, 0.16, 0.05], pixels: 512 };

/** The values are rounded, and vtk.js truncates its cubic results. */
const TOLERANCE = 2;

/** Unsigned, as vtk.js's cubic gives wrong results in a signed array. */
const density: Formula = (point) => 2000 * (1 + cosines(point));

/** The coordinates of the pixels are part of the work, as vtk.js works them out too. */
function setUpOurs(values: Uint16Array, k: 1 | 3): (plane: Plane) => Uint16Array {
  const last = NODES - 1;
  // vtk.js's cubic is Catmull-Rom.
  const f = interp3d([0, 0, 0], [last, last, last], [1, 1, 1], values, { k, method: k === 3 ? smooth : undefined });
  const [xs, ys, zs] = PLANE.corner.map(() => new Float64Array(PLANE.pixels ** 2));
  return ({ corner, right, down, pixels }) => {
    for (const [axis, list] of [xs, ys, zs].entries()) {
      for (let row = 0; row < pixels; row++) {
        const [start, step] = [corner[axis] + row * down[axis], right[axis]];
        for (let column = 0; column < pixels; column++) list[row * pixels + column] = start + column * step;
      }
    }
    return f(xs, ys, zs, new Uint16Array(pixels ** 2));
  };
}

function timeSlice(cut: (plane: Plane) => Uint16Array): Reading {
  const { corner, right, down, pixels } = PLANE;
  const expected = (pixel: number): number => {
    const [row, column] = [Math.floor(pixel / pixels), pixel % pixels];
    const place = corner.map((start, axis) => start + row * down[axis] + column * right[axis]);
    return density(place.map((node) => node / (NODES - 1)));
  };
  return checked(() => cut(PLANE), expected, pixels ** 2, TOLERANCE);
}

export function reslice(): Promise<void> {
  const values = new Uint16Array(sampleCube(3, NODES, (point) => Math.round(density(point))));
  return printRatios(
    'A 512 x 512 oblique slice of 256 x 256 x 256 Uint16, for each pixel',
    ([1, 3] as const).map((k) => ({
      name: `${k === 1 ? 'linear' : 'cubic'}, over vtk.js's vtkImageReslice`,
      readings: () => [timeSlice(setUpOurs(values, k)), setUpReslice && timeSlice(setUpReslice(values, NODES, k))],
    })),
  );
}
