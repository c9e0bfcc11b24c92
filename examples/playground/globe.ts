// An orthographic globe: the latitude and longitude that a pixel shows, in JavaScript and in GLSL.

const RADIANS = Math.PI / 180;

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
  return [north / RADIANS, east - 360 * Math.round(east / 360)];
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
