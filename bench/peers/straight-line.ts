// What one would write by hand for one grid on the unit cube and one kind of call: no checks and no options.

// biome-ignore lint/complexity/useMathMinMax: a comparison is faster than Math.min, which must look for NaN and -0.
const clamp = (value: number, most: number): number => (value < 0 ? 0 : value > most ? most : value);

export function bilinear(values: Float64Array, nodes: number): (x: number, y: number) => number {
  const cells = nodes - 1;
  return (x, y) => {
    const u = clamp(x * cells, cells);
    const v = clamp(y * cells, cells);
    const i = clamp(u, cells - 1) | 0;
    const j = clamp(v, cells - 1) | 0;
    const at = i * nodes + j;
    const near = values[at] + (v - j) * (values[at + 1] - values[at]);
    const far = values[at + nodes] + (v - j) * (values[at + nodes + 1] - values[at + nodes]);
    return near + (u - i) * (far - near);
  };
}

export function bicubic(values: Float64Array, nodes: number): (x: number, y: number) => number {
  const cells = nodes - 1;
  return (x, y) => {
    const u = clamp(x * cells, cells);
    const v = clamp(y * cells, cells);
    const i = clamp(u - 1, cells - 3) | 0;
    const j = clamp(v - 1, cells - 3) | 0;
    const s = u - i;
    const t = v - j;
    const w0 = (t - 1) * (t - 2) * (t - 3) * (-1 / 6);
    const w1 = t * (t - 2) * (t - 3) * 0.5;
    const w2 = t * (t - 1) * (t - 3) * -0.5;
    const w3 = t * (t - 1) * (t - 2) * (1 / 6);
    const a = i * nodes + j;
    const b = a + nodes;
    const c = b + nodes;
    const d = c + nodes;
    const lineA = w0 * values[a] + w1 * values[a + 1] + w2 * values[a + 2] + w3 * values[a + 3];
    const lineB = w0 * values[b] + w1 * values[b + 1] + w2 * values[b + 2] + w3 * values[b + 3];
    const lineC = w0 * values[c] + w1 * values[c + 1] + w2 * values[c + 2] + w3 * values[c + 3];
    const lineD = w0 * values[d] + w1 * values[d + 1] + w2 * values[d + 2] + w3 * values[d + 3];
    return (
      (s - 2) * (s - 3) * (s * lineB * 0.5 - (s - 1) * lineA * (1 / 6)) +
      s * (s - 1) * ((s - 2) * lineD * (1 / 6) - (s - 3) * lineC * 0.5)
    );
  };
}

/** Trilinear, for three interleaved channels. */
export function colourTable(
  values: Float64Array,
  nodes: number,
): (x: number, y: number, z: number, out: Float64Array) => Float64Array {
  const [cells, line, plane] = [nodes - 1, 3 * nodes, 3 * nodes * nodes];
  const along = (at: number, r: number): number => values[at] + r * (values[at + 3] - values[at]);
  const across = (at: number, t: number, r: number): number => (1 - t) * along(at, r) + t * along(at + line, r);
  return (x, y, z, out) => {
    const u = clamp(x * cells, cells);
    const v = clamp(y * cells, cells);
    const w = clamp(z * cells, cells);
    const i = clamp(u, cells - 1) | 0;
    const j = clamp(v, cells - 1) | 0;
    const l = clamp(w, cells - 1) | 0;
    const at = i * plane + j * line + 3 * l;
    for (let channel = 0; channel < 3; channel++) {
      const near = across(at + channel, v - j, w - l);
      out[channel] = near + (u - i) * (across(at + channel + plane, v - j, w - l) - near);
    }
    return out;
  };
}
