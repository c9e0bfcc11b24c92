// What the generator hands to the shaders' back end.
import type { Expr } from '../ir/expr.js';
import type { CompilerPass } from '../passes/pipeline.js';

/** Arithmetic that extras/shaders/ puts into a function. It takes only what leads to the outputs that it wants. */
export interface FormulaSpec {
  /** In a list, or by name. */
  readonly outputs: readonly Expr[] | Readonly<Record<string, Expr>>;
  readonly passes?: readonly CompilerPass[];
}

/** An export of generated/shaders/: one formula, or a table of them by key. */
export interface FormulaExport {
  readonly name: string;
  readonly doc: string;
  /** The type of a formula's outputs. */
  readonly outputsType: string;
  readonly formulas: FormulaSpec | Map<string, FormulaSpec>;
}
