// The surface that `u` and `v` describe: a vector for each node, and interpolators of those.
import { type AxisNodes, BareGrid, type Query } from '../../../runtime/for-extras.js';
import { type Interpolator, interpn } from '../../../runtime/index.js';
import { type Geometry, GREATEST_LATITUDE, PARTS, TARGET } from './geometry.js';

export type VectorField = Interpolator<2, Float64Array>;

export interface Surface {
  readonly geometry: Geometry;
  readonly rows: AxisNodes;
  readonly columns: AxisNodes;
  /** Those of the nodes of both axes. */
  readonly coordinates: readonly [Float64Array, Float64Array];
  /** Row-major. Those of a node whose place is missing are all NaN. */
  readonly vectors: Float64Array;
  /** It is NaN wherever a stencil has a missing node. */
  readonly strictField: VectorField;
  /** It lowers its order beside missing nodes if `u` and `v` do. In a cell that lacks a corner, it means nothing. */
  readonly field: VectorField;
}

const NAMES = ['u', 'v'];

function checkEach(name: string, { grid, isDerivative }: Query): void {
  if (grid.axes.length !== 2) {
    const hint = grid.axes.length > 2 ? " A file's source can leave some out, with load({ at })." : '';
    throw new RangeError(`${name} must have 2 axes, got ${grid.axes.length}.${hint}`);
  }
  if (isDerivative) throw new TypeError(`${name} must be an interpolator of values, got a derivative.`);
  const axis = grid.axes.findIndex(({ k }) => k === 0);
  if (axis >= 0)
    throw new RangeError(`${name} must have k=1 or more and so two nodes or more, but axis ${axis} has k=0.`);
}

function checkAlike([first, second]: readonly BareGrid[]): void {
  for (const [axis, own] of first.axes.entries()) {
    const other = second.axes[axis];
    if (own.k !== other.k)
      throw new RangeError(`u and v must have the same k, got ${own.k} and ${other.k} on axis ${axis}.`);
    if (own.isSameAs(other)) continue;
    const got =
      own.count === other.count ? 'differs in its nodes or its period' : `has ${own.count} and ${other.count} nodes`;
    throw new RangeError(`u and v must be on the same axes, but axis ${axis} ${got}.`);
  }
  if (first.method === second.method) return;
  const [own, other] = [first, second].map(({ method }) => method?.name ?? 'the default');
  const got = own === other ? `${own} with different ends` : `${own} and ${other}`;
  throw new RangeError(`u and v must have the same method, got ${got}.`);
}

function checkLatitudes(latitudes: Float64Array): void {
  for (const latitude of latitudes) {
    if (!(Math.abs(latitude) > GREATEST_LATITUDE && Number.isFinite(latitude))) continue;
    const advice = 'Latitude comes before longitude. If that number marks a missing node, give it as noData.';
    throw new RangeError(`With sphere, u must be latitudes from -90 to 90, got ${latitude}. ${advice}`);
  }
}

function vectorsOf(geometry: Geometry, us: Float64Array, vs: Float64Array): Float64Array {
  const vectors = new Float64Array(PARTS * us.length);
  const target = new Float64Array(TARGET.length);
  for (let node = 0; node < us.length; node++) {
    geometry.writeTarget(us[node], vs[node], target, 0);
    const isMissing = Number.isNaN(target[TARGET.vector]);
    for (let part = 0; part < PARTS; part++) {
      vectors[PARTS * node + part] = isMissing ? Number.NaN : target[TARGET.vector + part];
    }
  }
  return vectors;
}

export function surfaceOf(queries: readonly [Query, Query], geometry: Geometry): Surface {
  for (const [index, query] of queries.entries()) checkEach(NAMES[index], query);
  const grids = queries.map((query) => new BareGrid(query));
  checkAlike(grids);
  const [us, vs] = grids.map((grid) => grid.valuesAtNodes());
  if (geometry.isSphere) checkLatitudes(us);
  const vectors = vectorsOf(geometry, us, vs);

  const [rows, columns] = grids[0].axes;
  const { settings } = queries[0].grid;
  const coordinatesOf = (nodes: AxisNodes): Float64Array =>
    new Float64Array(nodes.count).map((_, node) => nodes.coordinateOf(node));
  const coordinates = [coordinatesOf(rows), coordinatesOf(columns)] as const;
  const fieldWith = (missing: 'propagate' | 'reduce'): VectorField =>
    interpn(coordinates, vectors, {
      k: [rows.k, columns.k],
      period: [rows.period ?? null, columns.period ?? null],
      method: grids[0].method,
      backend: settings.backend,
      channels: PARTS,
      missing,
      // A point that is clamped has no slope, and rounding can put one of the rim just outside.
      extrapolate: 1,
      // A copy can stay in WebAssembly's memory from one step to the next.
      copy: true,
    });
  const strictField = fieldWith('propagate');
  const reduces = queries.every(({ grid }) => grid.settings.missing === 'reduce') && vectors.includes(Number.NaN);
  return {
    geometry,
    rows,
    columns,
    coordinates,
    vectors,
    strictField,
    field: reduces ? fieldWith('reduce') : strictField,
  };
}

/** Where a node's vector starts. The node after the last of a periodic axis is its first. */
export function vectorAt({ rows, columns }: Surface, row: number, column: number): number {
  return PARTS * ((row % rows.count) * columns.count + (column % columns.count));
}
