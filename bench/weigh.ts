// Prints the peak memory that one problem adds to a fresh process, beyond its grid and points.
import { setThreads } from 'fast-interp';
import { errorAt, onUnitCube, randomPoints, sampleCube } from './problem.js';

const { nodes, points: count, k, backend, threads } = JSON.parse(process.argv[2]);
const [values, points] = [sampleCube(2, nodes), randomPoints(2, count)];
setThreads(threads);

const before = process.memoryUsage.rss();
const results = onUnitCube(2, nodes, values, { k, backend })(...points);
console.log(JSON.stringify({ bytes: 1024 * process.resourceUsage().maxRSS - before, error: errorAt(points, results) }));
