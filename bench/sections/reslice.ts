// An oblique slice through a volume of 16-bit integers, beside vtk.js.
import { interp3d, smooth } from 'fast-interp';
import { warp } from 'fast-interp/warp';
import { type Plane, setUpReslice } from '../peers/vtk.js';
import { cosines, type Formula, largestError, sampleCube } from '../problem.js';
import { printMatches, type Trial, trialOf } from './errors.js';

const NODES = 256;
const PLANE: Plane = { corner: [20, 110, 40], right: [0.12, -0.18, 0.24], down: [0.28, 0.16, 0.05], pixels: 512 };

/** The values are rounded, and vtk.js truncates its cubic results. */
const TOLERANCE = 2;

/** Unsigned, as vtk.js's cubic gives wrong results in a signed array. */
const density: Formula = (point) => 2000 * (1 + cosines(point));

function setUpOurs(values: Uint16Array, k: 1 | 3): (plane: Plane) => Uint16Array {
  const last = NODES - 1;
  // vtk.js's cubic is Catmull-Rom.
  const f = interp3d([0, 0, 0], [last, last, last], [1, 1, 1], values, { k, method: k === 3 ? smooth : undefined });
  return ({ corner, right, down, pixels }) => {
    const matrix = corner.map((start, axis) => [down[axis], right[axis], start]);
    return warp(f, [pixels, pixels], matrix, { out: new Uint16Array(pixels ** 2) });
  };
}

function timeSlice(cut: (plane: Plane) => Uint16Array): Trial {
  const { corner, right, down, pixels } = PLANE;
  const expected = (pixel: number): number => {
    const [row, column] = [Math.floor(pixel / pixels), pixel % pixels];
    const place = corner.map((start, axis) => start + row * down[axis] + column * right[axis]);
    return density(place.map((node) => node / (NODES - 1)));
  };
  return trialOf(
    () => cut(PLANE),
    pixels ** 2,
    (results) => largestError(results, expected),
  );
}

export function reslice(): Promise<void> {
  const values = new Uint16Array(sampleCube(3, NODES, (point) => Math.round(density(point))));
  return printMatches(
    'A 512 x 512 oblique slice of 256 x 256 x 256 Uint16, for each pixel. Errors are in levels of 4000',
    ([1, 3] as const).map((k) => ({
      name: `${k === 1 ? 'linear' : 'cubic'}, over vtk.js's vtkImageReslice`,
      limit: TOLERANCE,
      trials: () => [timeSlice(setUpOurs(values, k)), setUpReslice && timeSlice(setUpReslice(values, NODES, k))],
    })),
  );
}
