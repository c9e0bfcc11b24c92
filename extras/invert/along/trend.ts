// Looks once at all nodes, to tell whether the values only rise or only fall along an axis.
import { type BareGrid, product } from '../../../runtime/for-extras.js';

export interface Trend {
  /** 1 if no line along the axis ever falls, -1 if none ever rises, and 0 otherwise. */
  readonly direction: number;
  /** How far the value at a node may be off, whatever its own size. */
  readonly noise: number;
  /** False if each line is known to have only holes or none. */
  readonly hasGaps: boolean;
}

const VALUES_AT_ONCE = 2 ** 18;

/** A fit gives its nodes to about this share of the largest value. */
const NOISE_OF_FIT = 64 * Number.EPSILON;

class Survey {
  validValues = 0;
  hasInfinity = false;
  largest = 0;
  steepestRise = 0;
  steepestFall = 0;

  /** `previous` has the last valid value of each line. `inner` lines lie side by side in memory. */
  constructor(
    private readonly previous: Float64Array,
    private readonly inner: number,
  ) {}

  /** Takes the values at some further nodes of every line. */
  add(values: Float64Array): void {
    const { previous, inner } = this;
    const slab = (values.length / previous.length) * inner;
    let { largest, steepestRise, steepestFall, validValues } = this;
    let firstLine = 0;
    let line = 0;
    let slabEnd = slab;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (Number.isFinite(value)) {
        const rise = value - previous[line];
        if (rise > steepestRise) steepestRise = rise;
        if (-rise > steepestFall) steepestFall = -rise;
        if (Math.abs(value) > largest) largest = Math.abs(value);
        previous[line] = value;
        validValues++;
      } else if (!Number.isNaN(value)) this.hasInfinity = true;
      if (++line < firstLine + inner) continue;
      if (at + 1 === slabEnd) {
        slabEnd += slab;
        firstLine += inner;
      }
      line = firstLine;
    }
    Object.assign(this, { largest, steepestRise, steepestFall, validValues });
  }

  /** Once it has had all `nodes` of each line. */
  hasGaps(nodes: number): boolean {
    const linesWithValues = this.previous.reduce((lines, value) => lines + Number(!Number.isNaN(value)), 0);
    return this.hasInfinity || this.validValues < linesWithValues * nodes;
  }
}

/** `gapsBreak` says that a gap may turn a line between the nodes round. Otherwise gaps are passed over. */
export function trendAlong(grid: BareGrid, axis: number, { gapsBreak }: { gapsBreak: boolean }): Trend {
  const counts = grid.axes.map(({ count }) => count);
  const lines = product(counts) / counts[axis];
  const survey = new Survey(new Float64Array(lines).fill(Number.NaN), product(counts.slice(axis + 1)));
  const nodesAtOnce = Math.ceil(VALUES_AT_ONCE / lines);
  for (let start = 0; start < counts[axis]; start += nodesAtOnce) {
    survey.add(grid.valuesAtNodes(axis, start, Math.min(start + nodesAtOnce, counts[axis])));
    const goesBothWays = grid.isExactAtNodes && survey.steepestRise > 0 && survey.steepestFall > 0;
    if (goesBothWays) return { direction: 0, noise: 0, hasGaps: true };
  }
  const noise = grid.isExactAtNodes ? 0 : NOISE_OF_FIT * survey.largest;
  const hasGaps = survey.hasGaps(counts[axis]);
  if (gapsBreak && hasGaps) return { direction: 0, noise, hasGaps };
  if (survey.steepestFall <= noise) return { direction: 1, noise, hasGaps };
  return { direction: survey.steepestRise <= noise ? -1 : 0, noise, hasGaps };
}
