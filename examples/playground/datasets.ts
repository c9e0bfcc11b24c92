// The grids, and how each is drawn.
import type { ShapedArray } from 'fast-interp';
import { parse } from 'npyjs';
import { wrapLongitude } from './globe.js';

export type Colour = readonly [red: number, green: number, blue: number];

export interface Dataset {
  readonly title: string;
  readonly values: ShapedArray;
  /** The first node and the spacing, down the rows and then across. */
  readonly first: readonly [number, number];
  readonly spacing: readonly [number, number];
  /** 1 if the first coordinate grows down the screen, and -1 if it grows up. */
  readonly downward: number;
  /** Whether its coordinates are the latitude and the longitude of the whole Earth. */
  readonly isGlobal: boolean;
  /** Turns the gradient into a slope that is steep enough to see. */
  readonly relief: number;
  /** No node lies outside these. */
  readonly heights: readonly [low: number, high: number];
  readonly palette: readonly Colour[];
  readonly credit: string;
  place(down: number, across: number): string;
}

export function lastNode({ first, spacing, values }: Dataset, axis: number): number {
  return first[axis] + spacing[axis] * (values.shape[axis] - 1);
}

/** The length after which the data repeat, if they are periodic across. */
export function periodOf({ spacing, values }: Dataset): number {
  return spacing[1] * values.shape[1];
}

/** Takes whole periods off a coordinate across. */
export function wrapAcross(dataset: Dataset, across: number): number {
  const period = periodOf(dataset);
  return across - period * Math.floor((across - dataset.first[1]) / period);
}

/** Extrapolation reaches past the poles and the date line, where a coordinate is no latitude or longitude. */
function placeOnEarth(north: number, east: number): string {
  const longitude = `longitude ${wrapLongitude(east).toFixed(3)}°`;
  const pastPole = Math.abs(north) - 90;
  if (pastPole <= 0) return `latitude ${north.toFixed(3)}°, ${longitude}`;
  return `${pastPole.toFixed(3)}° past the ${north > 0 ? 'north' : 'south'} pole, ${longitude}`;
}

async function fetchGrid(url: URL): Promise<ShapedArray> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Could not load ${url.pathname}: ${response.status}.`);
  return parse(await response.arrayBuffer());
}

const MESAS = [
  '00000000000',
  '00000000000',
  '00444400900',
  '00444400000',
  '00499400000',
  '00499400200',
  '00444402520',
  '00000000200',
  '00000000000',
  '00000000000',
];

export async function loadDatasets(): Promise<Record<string, Dataset>> {
  const [terrain, geoid] = await Promise.all([
    fetchGrid(new URL('../data/jacksboro-elevation.npy', import.meta.url)),
    fetchGrid(new URL('../data/egm96-geoid-half-degree.npy', import.meta.url)),
  ]);
  return {
    terrain: {
      title: 'Terrain',
      values: terrain,
      first: [0, 0],
      spacing: [3, 3],
      downward: 1,
      isGlobal: false,
      relief: 1 / 20,
      heights: [236, 1076],
      palette: [
        [84, 140, 98],
        [170, 190, 124],
        [222, 200, 146],
        [186, 146, 116],
        [250, 246, 240],
      ],
      credit: "Terrain near the Jacksboro fault, Tennessee, from matplotlib's sample data.",
      place: (down, across) => `${down.toFixed(2)}″ down, ${across.toFixed(2)}″ across`,
    },
    mesas: {
      title: 'Mesas',
      values: { data: Array.from(MESAS.join(''), Number), shape: [MESAS.length, MESAS[0].length] },
      first: [0, 0],
      spacing: [1, 1],
      downward: 1,
      isGlobal: false,
      relief: 1 / 4,
      heights: [0, 9],
      palette: [
        [214, 204, 170],
        [196, 140, 92],
        [250, 236, 214],
      ],
      credit: 'Made-up steps. Magenta marks overshoot: below the lowest node, or above the highest.',
      place: (down, across) => `${down.toFixed(2)} down, ${across.toFixed(2)} across`,
    },
    geoid: {
      title: 'Geoid',
      values: geoid,
      first: [-90, -180],
      spacing: [0.5, 0.5],
      downward: -1,
      isGlobal: true,
      relief: 1 / 6,
      heights: [-107, 86],
      palette: [
        [54, 74, 170],
        [86, 158, 210],
        [196, 226, 210],
        [244, 204, 110],
        [204, 72, 56],
      ],
      credit: 'EGM96 geoid height, from NGA and NASA, every half degree.',
      place: placeOnEarth,
    },
  };
}
