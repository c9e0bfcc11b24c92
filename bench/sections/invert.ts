// `invertPair` beside scipy's k-d tree, and `invert` beside numpy.interp in a loop over columns.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { interp2d, interp3d } from 'fast-interp';
import { invert, invertPair } from 'fast-interp/invert';
import { scipyVersion } from '../peers/scipy.js';
import { checkError, largestError, randomList } from '../problem.js';
import { type Reading, timed } from '../timing.js';
import { printRatios, type Ratio } from './ratios.js';

const PEER = fileURLToPath(new URL('../peers/invert_peer.py', import.meta.url));

type Arrays = Readonly<Record<string, Float64Array>>;

const listOf = (length: number, entry: (at: number) => number): Float64Array =>
  new Float64Array(length).map((_, at) => entry(at));

function inPython(job: string, arrays: Arrays, check: (found: Float64Array) => void): Reading | undefined {
  if (!scipyVersion) return undefined;
  return () => {
    const folder = mkdtempSync(join(tmpdir(), 'fast-interp-'));
    try {
      for (const [name, array] of Object.entries(arrays)) writeFileSync(join(folder, name), array);
      const nanoseconds = Number(execFileSync('python3', [PEER, job, folder]));
      const found = new Float64Array(new Uint8Array(readFileSync(join(folder, 'found'))).buffer);
      check(found);
      return nanoseconds / found.length;
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
}

const SIDE = 600;
const PLACES = 2 ** 20;
const DEGREES = 180 / Math.PI;

/** The latitudes and longitudes of a stereographic grid that covers the north pole. */
function placesOf(rows: Float64Array, columns: Float64Array): [Float64Array, Float64Array] {
  const down = rows.map((row) => 0.0015 * (row - 290.4));
  const across = columns.map((column) => 0.0015 * (column - 250.7));
  return [
    down.map((own, at) => 90 - 2 * DEGREES * Math.atan(Math.hypot(own, across[at]) / 2)),
    down.map((own, at) => DEGREES * Math.atan2(across[at], own)),
  ];
}

function locating(rows: Float64Array, columns: Float64Array, k: number): ReturnType<Ratio['readings']> {
  const nodes = placesOf(
    listOf(SIDE ** 2, (at) => Math.floor(at / SIDE)),
    listOf(SIDE ** 2, (at) => at % SIDE),
  );
  const [latitudes, longitudes] = placesOf(rows, columns);
  let found: Float64Array = new Float64Array(PLACES);
  const run = (): void => {
    const [lat, lon] = nodes.map((values) => interp2d([0, 0], [SIDE - 1, SIDE - 1], [1, 1], values, { k }));
    [found] = invertPair(lat, lon, { sphere: true })(latitudes, longitudes);
  };
  const checkRows = (who: string, got: Float64Array, limit: number): void =>
    checkError(
      who,
      largestError(got, (at) => rows[at]),
      limit,
    );
  const arrays = { nodeLatitudes: nodes[0], nodeLongitudes: nodes[1], latitudes, longitudes };
  return [
    timed(run, () => checkRows('invertPair', found, 1e-3), PLACES),
    inPython('nearest', arrays, (nearest) =>
      checkRows(
        'cKDTree',
        nearest.map((node) => Math.floor(node / SIDE)),
        0.51,
      ),
    ),
  ];
}

const [LEVELS, ROWS, COLUMNS] = [50, 180, 360];
const LINES = ROWS * COLUMNS;

function findingLevels(k: number): ReturnType<Ratio['readings']> {
  const surface = (line: number): number => 900 + 100 * Math.sin(line / 37);
  const pressures = listOf(LEVELS * LINES, (at) => surface(at % LINES) * ((Math.floor(at / LINES) + 1) / LEVELS) ** 2);
  const [rows, columns] = [
    listOf(LINES, (line) => Math.floor(line / COLUMNS)),
    listOf(LINES, (line) => line % COLUMNS),
  ];
  const levels = new Float64Array(LINES);
  const run = (): void => {
    const pressure = interp3d([0, 0, 0], [LEVELS - 1, ROWS - 1, COLUMNS - 1], [1, 1, 1], pressures, { k: [k, 1, 1] });
    invert(pressure)(500, rows, columns, levels);
  };
  const check = (who: string, got: Float64Array): void =>
    checkError(
      who,
      largestError(got, (line) => LEVELS * Math.sqrt(500 / surface(line)) - 1),
      0.01,
    );
  const arrays = { pressures, wanted: listOf(LINES, () => 500) };
  return [
    timed(run, () => check('invert', levels), LINES),
    inPython('levels', arrays, (found) => check('numpy.interp', found)),
  ];
}

export function inverting(): Promise<void> {
  const inRows = (along: (at: number) => number): Float64Array =>
    listOf(PLACES, (at) => 1 + (along(at) * (SIDE - 3)) / 1024);
  const ratios = [1, 3].flatMap((k): Ratio[] => [
    {
      name: `scattered places, k=${k}, over cKDTree`,
      readings: () => locating(randomList(PLACES, 1, SIDE - 2), randomList(PLACES, 1, SIDE - 2), k),
    },
    {
      name: `places in rows, k=${k}, over cKDTree`,
      readings: () =>
        locating(
          inRows((at) => at >> 10),
          inRows((at) => at % 1024),
          k,
        ),
    },
    { name: `the level of 500 hPa, k=${k}, over numpy.interp`, readings: () => findingLevels(k) },
  ]);
  return printRatios('Inverse lookup with its set-up, for each point', ratios);
}
