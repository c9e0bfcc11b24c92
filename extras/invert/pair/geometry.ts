// Makes vectors of places, so that one search serves a plane and a sphere.

/** The numbers of a vector. In a plane the third is 0. */
export const PARTS = 3;

/**
 * A target is a place that is looked for. Its row has its vector, and two directions along the surface there.
 * Each direction is followed by the size of the numbers that a miss along it is the difference of.
 */
export const TARGET = { vector: 0, firstDirection: 3, secondDirection: 7, length: 11 } as const;

export interface Geometry {
  /** Whether all vectors have the length 1, so that an interpolated one counts by its direction alone. */
  readonly isSphere: boolean;
  /** Writes a target's row from `at` on. Its vector has a NaN if the two numbers are no place. */
  writeTarget(u: number, v: number, row: Float64Array, at: number): void;
}

export const PLANE: Geometry = {
  isSphere: false,
  writeTarget(u, v, row, at) {
    const isPlace = Number.isFinite(u) && Number.isFinite(v);
    writeVector(row, at + TARGET.vector, isPlace ? u : Number.NaN, v, 0);
    writeDirection(row, at + TARGET.firstDirection, 1, 0, 0, Math.abs(u));
    writeDirection(row, at + TARGET.secondDirection, 0, 1, 0, Math.abs(v));
  },
};

/** A latitude in single precision may pass the pole by rounding. */
export const GREATEST_LATITUDE = 90.001;

const HALF_RADIANS = Math.PI / 360;

export const SPHERE: Geometry = {
  isSphere: true,
  writeTarget(latitude, longitude, row, at) {
    // One tangent of half an angle gives both its sine and its cosine, in less time than those two take.
    const ofLatitude = Math.abs(latitude) <= GREATEST_LATITUDE ? Math.tan(latitude * HALF_RADIANS) : Number.NaN;
    const ofLongitude = Math.tan((Math.abs(longitude) <= 360 ? longitude : longitude % 360) * HALF_RADIANS);
    const sinLatitude = sineFrom(ofLatitude);
    const cosLatitude = cosineFrom(ofLatitude);
    const sinLongitude = sineFrom(ofLongitude);
    const cosLongitude = cosineFrom(ofLongitude);
    writeVector(row, at + TARGET.vector, cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    // North, and then east.
    writeDirection(
      row,
      at + TARGET.firstDirection,
      -sinLatitude * cosLongitude,
      -sinLatitude * sinLongitude,
      cosLatitude,
      1,
    );
    writeDirection(row, at + TARGET.secondDirection, -sinLongitude, cosLongitude, 0, 1);
  },
};

const sineFrom = (halfTangent: number): number => (2 * halfTangent) / (1 + halfTangent * halfTangent);
const cosineFrom = (halfTangent: number): number => (1 - halfTangent * halfTangent) / (1 + halfTangent * halfTangent);

function writeVector(row: Float64Array, at: number, x: number, y: number, z: number): void {
  row[at] = x;
  row[at + 1] = y;
  row[at + 2] = z;
}

function writeDirection(row: Float64Array, at: number, x: number, y: number, z: number, size: number): void {
  writeVector(row, at, x, y, z);
  row[at + PARTS] = size;
}
