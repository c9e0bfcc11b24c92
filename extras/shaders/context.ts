// What the parts that write a shader's functions hand to each other.
import type { Grid } from '../../runtime/for-extras.js';
import type { MethodTraits, ShaderExpression } from '../../runtime/types/generated.js';
import type { ShaderAxis } from './axes.js';
import type { ExpressionPrinter } from './printer.js';
import type { ShaderText } from './text.js';

/** A shader that is being written, with all that it is written from. */
export interface ShaderContext {
  readonly text: ShaderText;
  readonly grid: Grid;
  readonly axes: readonly ShaderAxis[];
  /** The name of the constant that stands for NaN. */
  readonly missing: string;
  /** The name of the constant below which a stored value is a hole. */
  readonly holeLimit: string;
  /** The name of the function that reads all channels at a node. */
  readonly readNode: string;
}

/** A function of a point that is being written. Its axes have the orders that it works at. */
export interface PointContext extends ShaderContext {
  /** How the name of the public function that it serves ends. */
  readonly publicSuffix: string;
  readonly printer: ExpressionPrinter;
}

/** One visit to each node of a located stencil. */
export interface StencilWalk {
  readonly statements: readonly string[];
  /** For each derivative that was asked for: its value in all channels, by cells and not yet by coordinates. */
  readonly results: readonly ShaderExpression[];
  /** The condition, for each channel, that the holes leave no result. */
  readonly isSpoilt: ShaderExpression;
}

/** Nothing for the default method, which every method is at k=0 and k=1. */
export function methodAt({ grid }: ShaderContext, k: number): MethodTraits | undefined {
  return k < 3 ? undefined : grid.dispatch.method;
}

/** How the generated tables of formulas call that method. */
export const methodKeyAt = (context: ShaderContext, k: number): string => methodAt(context, k)?.name ?? 'default';
