// Prints the peak memory that one problem adds to a fresh process, beyond its values and points.
import { interp3d, setThreads } from 'fast-interp';
import { errorAt, largestError, onUnitCube, randomPoints, sampleCube } from './problem.js';

const { nodes, volume, points: count, k, backend, threads } = JSON.parse(process.argv[2]);

/** Sets up, evaluates and gives the largest error. */
type Work = () => number;

function square(): Work {
  const [values, points] = [sampleCube(2, nodes), randomPoints(2, count)];
  return () => errorAt(points, onUnitCube(2, nodes, values, { k, backend })(...points));
}

/** Thirty batches on an Int16Array that holds the number of its slice. */
function scan([slices, rows, columns]: number[]): Work {
  const values = new Int16Array(slices * rows * columns);
  for (let slice = 0; slice < slices; slice++) values.fill(slice, slice * rows * columns, (slice + 1) * rows * columns);
  const [[xs, ys, zs], out] = [randomPoints(3, count), new Float64Array(count).fill(Number.NaN)];
  const steps = [slices, rows, columns].map((length) => 1 / (length - 1));
  return () => {
    const f = interp3d([0, 0, 0], [1, 1, 1], steps, values, { k });
    for (let batch = 0; batch < 30; batch++) f(xs, ys, zs, out);
    return largestError(out, (point) => xs[point] * (slices - 1));
  };
}

const work = volume ? scan(volume) : square();
setThreads(threads);

const before = process.memoryUsage.rss();
const error = work();
console.log(JSON.stringify({ bytes: 1024 * process.resourceUsage().maxRSS - before, error }));
