// Reads the grids in examples/data. Their README gives the sources.
import { readFileSync } from 'node:fs';
import { type NpyArray, parse } from 'npyjs';

function load<Data extends ArrayBufferView>(name: string): NpyArray<Data> {
  const bytes = readFileSync(new URL(`data/${name}.npy`, import.meta.url));
  return parse(Uint8Array.from(bytes).buffer) as NpyArray<Data>;
}

/** Metres. Latitude -90 to 90 by longitude -180 to 179.5, every half degree. */
export const loadGeoid = (): NpyArray<Float32Array> => load('egm96-geoid-half-degree');

/** Metres. 344 by 403 nodes, 3 arc seconds apart. */
export const loadTerrain = (): NpyArray<Int16Array> => load('jacksboro-elevation');
