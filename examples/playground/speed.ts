/** A browser may round its clock to a millisecond, so a shorter time says little. */
const LEAST_MILLISECONDS = 3;

/** Runs the work, and repeats it if it was too quick to time. */
export function pointsPerSecond(points: number, work: () => void): number {
  const start = performance.now();
  let runs = 0;
  let milliseconds = 0;
  while (milliseconds < LEAST_MILLISECONDS) {
    work();
    runs++;
    milliseconds = performance.now() - start;
  }
  return (1000 * runs * points) / milliseconds;
}
