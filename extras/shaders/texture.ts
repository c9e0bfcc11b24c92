// Where GLSL keeps the values: in a texture that has the grid's own shape if it can, and is folded if not.
import { type Grid, product, readInteger } from '../../runtime/for-extras.js';
import { flatIndex, type NodeCode, type NodeReader } from './nodes.js';
import type { ShaderTexture } from './types.js';
import { shapeOf } from './values.js';

/** The longest sides that common devices take. */
const LONGEST_SIDE_2D = 16384;
const LONGEST_SIDE_3D = 2048;

/** Every device with WebGL 2 takes a 2D texture this wide. */
const WIDTH_IN_1D = 2048;

export interface TextureLayout extends Omit<ShaderTexture, 'data'> {
  /** Whether the texels just hold the nodes one after another, in rows that are no rows of the grid. */
  readonly isFolded: boolean;
}

function dimensionOf({ axes }: Grid): number {
  return Math.max(2, axes.length);
}

function longestSide(grid: Grid, maxTextureSize: unknown): number {
  const isVolume = dimensionOf(grid) === 3;
  if (maxTextureSize === undefined) return isVolume ? LONGEST_SIDE_3D : LONGEST_SIDE_2D;
  const given = readInteger('maxTextureSize', maxTextureSize, 1, 2 ** 31 - 1);
  // A device's limit for 2D textures is easily given by mistake, and a volume never needs more than the usual one.
  return isVolume ? Math.min(given, LONGEST_SIDE_3D) : given;
}

/** The width, height and depth of a fold. It is close to a square or a cube, which fits the most devices. */
function foldedSides(grid: Grid, limit: number): number[] {
  const nodes = product(shapeOf(grid));
  const dimension = dimensionOf(grid);
  if (nodes > limit ** dimension) {
    throw new RangeError(
      `The grid's ${nodes} nodes do not fit a ${dimension}D texture of at most ${limit} a side. ` +
        "Give the device's own limit as maxTextureSize, or use tiles.",
    );
  }
  let side = grid.axes.length === 1 ? WIDTH_IN_1D : 1;
  while (side ** dimension < nodes) side *= 2;
  const width = Math.min(side, limit, nodes);
  const rows = Math.ceil(nodes / width);
  const height = Math.min(rows, width);
  return [width, height, Math.ceil(rows / height)];
}

export function textureLayout(grid: Grid, maxTextureSize: unknown): TextureLayout {
  const limit = longestSide(grid, maxTextureSize);
  const ownSides = [...shapeOf(grid)].reverse();
  const isFolded = ownSides.length === 1 || Math.max(...ownSides) > limit;
  const [width, height, depth = 1] = isFolded ? foldedSides(grid, limit) : ownSides;
  // Textures of three floats are slow or missing on many devices.
  const channels = grid.channels === 1 || grid.channels === 2 ? grid.channels : 4;
  return { width, height, depth, channels, isFolded };
}

/** The result is the list of a texel's coordinates. */
function findTexel(grid: Grid, { width, height, isFolded }: TextureLayout, nodes: readonly string[]): NodeCode {
  if (!isFolded) return { statements: [], result: [...nodes].reverse().join(', ') };
  if (nodes.length === 1 && height === 1) return { statements: [], result: `${nodes[0]}, 0` };
  const index = `int index = ${flatIndex(grid, nodes, 1)};`;
  const row = `int row = index / ${width}; // The nodes are folded into rows of ${width}.`;
  const rest = dimensionOf(grid) === 2 ? 'row' : `row % ${height}, row / ${height}`;
  return { statements: [index, row], result: `index % ${width}, ${rest}` };
}

export function textureReader(grid: Grid, layout: TextureLayout): NodeReader {
  const dimension = dimensionOf(grid);
  const swizzle = grid.channels === 4 ? '' : `.${'rgb'.slice(0, grid.channels)}`;
  return (text, nodes) => {
    const values = text.declare('Values', (name) => [
      'precision highp float;',
      'precision highp int;',
      '',
      `// The numbers at the grid's nodes, ${layout.isFolded ? 'one after another' : 'with the last axis across'}.`,
      `uniform highp sampler${dimension}D ${name};`,
    ]);
    const { statements, result: texel } = findTexel(grid, layout, nodes);
    return { statements, result: `texelFetch(${values}, ivec${dimension}(${texel}), 0)${swizzle}` };
  };
}
