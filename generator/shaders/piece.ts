// What the generator hands to the shaders' back end.
import type { Expr } from '../ir/expr.js';
import type { Pass } from '../passes/pipeline.js';

/** Expressions in lists and records, nested in any way. */
export type Results = Expr | readonly Results[] | ResultRecord;

export interface ResultRecord {
  readonly named: Readonly<Record<string, Results>>;
}

/** Arithmetic that extras/shaders/ puts into a function. It takes only the steps that lead to the results it wants. */
export interface Piece {
  /** The exported table, and then the piece's keys in it. */
  readonly path: readonly [string, ...string[]];
  readonly results: Results;
  readonly passes?: readonly Pass[];
}

/** A file of generated/shaders/. */
export interface PieceFile {
  readonly name: string;
  readonly tables: Readonly<Record<string, { readonly doc: string; readonly type: string }>>;
  readonly pieces: readonly Piece[];
}
