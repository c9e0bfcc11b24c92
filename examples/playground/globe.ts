// An orthographic globe: the latitude and longitude that a pixel shows, in JavaScript and in GLSL.
import type { Pair } from './pair.js';

export const RADIANS = Math.PI / 180;

export function wrapLongitude(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

/** `up` and `right` are in radii from the middle of the globe, which is at the given latitude and longitude. */
export function onGlobe(up: number, right: number, latitude: number, longitude: number): [number, number] | null {
  const squared = 1 - up * up - right * right;
  if (squared < 0) return null;
  const near = Math.sqrt(squared);
  const sin = Math.sin(latitude * RADIANS);
  const cos = Math.cos(latitude * RADIANS);
  const outward = near * cos - up * sin;
  const north = Math.atan2(near * sin + up * cos, Math.hypot(right, outward));
  const east = longitude + Math.atan2(right, outward) / RADIANS;
  return [north / RADIANS, wrapLongitude(east)];
}

/** The reverse of `onGlobe`: how many radii up and to the right a place is seen. */
export function seenAt([north, east]: Pair, [latitude, longitude]: Pair): Pair {
  const turn = (east - longitude) * RADIANS;
  const outward = Math.cos(north * RADIANS) * Math.cos(turn);
  const up = Math.sin(north * RADIANS) * Math.cos(latitude * RADIANS) - outward * Math.sin(latitude * RADIANS);
  const right = Math.cos(north * RADIANS) * Math.sin(turn);
  return [up, right];
}

/**
 * The middle for which a place is seen at `up` and `right`, with north at the top. Near a pole there may be none.
 * Where there are two, it takes the one on the side of the present middle.
 */
export function middleThatShows(place: Pair, [up, right]: Pair, present: Pair): Pair | null {
  const [north, east] = place;
  const nearSquared = 1 - up * up - right * right;
  const outwardSquared = Math.cos(north * RADIANS) ** 2 - right * right;
  if (nearSquared < 0 || outwardSquared < 0) return null;
  const isBeyondPole = Math.abs(wrapLongitude(east - present[1])) > 90;
  const outward = Math.sqrt(outwardSquared) * (isBeyondPole ? -1 : 1);
  const tilt = Math.atan2(Math.sin(north * RADIANS), outward) - Math.atan2(up, Math.sqrt(nearSquared));
  if (Math.abs(tilt) > Math.PI / 2) return null;
  return [tilt / RADIANS, wrapLongitude(east - Math.atan2(right, outward) / RADIANS)];
}

export const ON_GLOBE = `
vec2 onGlobe(float up, float right, vec2 middle) {
  float squared = 1.0 - up * up - right * right;
  if (squared < 0.0) discard;
  float near = sqrt(squared);
  float tilt = radians(middle.x);
  float outward = near * cos(tilt) - up * sin(tilt);
  float north = atan(near * sin(tilt) + up * cos(tilt), length(vec2(right, outward)));
  float east = middle.y + degrees(atan(right, outward));
  return vec2(degrees(north), east - 360.0 * round(east / 360.0));
}`;
