// A first guess at the coordinates of a place: the step of Newton's method from a node near it, worked out in advance.
import { Buckets, NO_ENTRY } from './buckets.js';
import { PARTS } from './geometry.js';
import type { Surface } from './surface.js';

/** One coordinate as a linear function of the vector: a factor for each part, and then a constant. */
const RULE = PARTS + 1;

/** The part of a cross product that two vectors give, each from its index on. */
function crossPart(a: Float64Array, atA: number, b: Float64Array, atB: number, part: number): number {
  const next = (part + 1) % PARTS;
  const last = (part + 2) % PARTS;
  return a[atA + next] * b[atB + last] - a[atA + last] * b[atB + next];
}

const UP = /* @__PURE__ */ Float64Array.of(0, 0, 1);

/** For each node, the rule of its row and then that of its column. They invert the slopes of the surface there. */
function rulesAt({ coordinates, strictField, geometry }: Surface, nodes: readonly number[]): Float64Array {
  const width = coordinates[1].length;
  const rows = Float64Array.from(nodes.map((node) => coordinates[0][Math.floor(node / width)]));
  const columns = Float64Array.from(nodes.map((node) => coordinates[1][node % width]));
  const { value: vectors, gradient } = strictField.valueAndGradient(rows, columns);
  const [alongRows, alongColumns] = gradient;
  const normals = geometry.isSphere ? vectors : UP;
  const rules = new Float64Array(2 * RULE * nodes.length);
  for (let entry = 0; entry < nodes.length; entry++) {
    const at = PARTS * entry;
    const normal = geometry.isSphere ? at : 0;
    const ofRow = 2 * RULE * entry;
    const ofColumn = ofRow + RULE;
    rules[ofRow + PARTS] = rows[entry];
    rules[ofColumn + PARTS] = columns[entry];
    let area = 0;
    for (let part = 0; part < PARTS; part++)
      area += normals[normal + part] * crossPart(alongRows, at, alongColumns, at, part);
    // Beside a hole or a collapsed cell, the node itself is the guess.
    if (!area) continue;
    for (let part = 0; part < PARTS; part++) {
      rules[ofRow + part] = crossPart(alongColumns, at, normals, normal, part) / area;
      rules[ofColumn + part] = crossPart(normals, normal, alongRows, at, part) / area;
      rules[ofRow + PARTS] -= rules[ofRow + part] * vectors[at + part];
      rules[ofColumn + PARTS] -= rules[ofColumn + part] * vectors[at + part];
    }
  }
  return rules;
}

export class Guesses {
  private readonly buckets: Buckets;
  private readonly rules: Float64Array;

  constructor(surface: Surface) {
    this.buckets = new Buckets(surface);
    this.rules = rulesAt(surface, this.buckets.nodes);
  }

  /** Writes a row and a column to `guess`, from index `to` on. They are NaN for a vector that is far from all nodes. */
  write(vectors: Float64Array, at: number, guess: Float64Array, to: number): void {
    const { rules } = this;
    const entry = this.buckets.entryNear(vectors, at);
    for (let axis = 0; axis < 2; axis++) {
      const rule = RULE * (2 * entry + axis);
      guess[to + axis] =
        entry === NO_ENTRY
          ? Number.NaN
          : rules[rule] * vectors[at] +
            rules[rule + 1] * vectors[at + 1] +
            rules[rule + 2] * vectors[at + 2] +
            rules[rule + 3];
    }
  }
}
