// Writes generated/shaders/: each formula as its definitions, and an expression for each of its outputs.
import type { ShaderExpression } from '../../runtime/types/generated.js';
import { formulaOf } from '../backends/shader.js';
import { at } from '../ir/memory.js';
import { routine } from '../ir/routine.js';
import { AXIS_FIELDS } from '../layout.js';
import { compileForShaders } from '../passes/pipeline.js';
import { FORMULA_FILES } from '../shaders/catalogue.js';
import { ALL_ORDERS, SHADER_AXES, suffixOf } from '../shaders/derivatives.js';
import type { FormulaExport, FormulaSpec } from '../shaders/formula.js';
import { render } from './templates.js';

function printExpression(expression: ShaderExpression): string {
  if (typeof expression === 'number') return `${expression}`;
  return typeof expression === 'string' ? `'${expression}'` : `[${expression.map(printExpression).join(', ')}]`;
}

/** Puts each entry of an object or a list on a line of its own. */
function bracketed([open, close]: string, entries: readonly string[]): string {
  if (entries.length === 0) return open + close;
  const indented = entries.map((entry) => `  ${entry.replaceAll('\n', '\n  ')},\n`);
  return `${open}\n${indented.join('')}${close}`;
}

function printByName(names: readonly string[], expressions: readonly ShaderExpression[]): string {
  const entries = names.map((name, index) => `${name}: ${printExpression(expressions[index])}`);
  return bracketed('{}', entries);
}

function printFormula({ outputs, passes = [] }: FormulaSpec): string {
  // No definition may take the name of an input.
  const source = routine('', '', [...Object.keys(AXIS_FIELDS), 'coordinate'], (code) => {
    for (const output of Object.values(outputs)) code.store(at('io', 0), output);
  });
  const compiled = formulaOf(compileForShaders(source, passes));
  const printedDefinitions = printByName(Object.keys(compiled.definitions), Object.values(compiled.definitions));
  const printedOutputs = Array.isArray(outputs)
    ? bracketed('[]', compiled.outputs.map(printExpression))
    : printByName(Object.keys(outputs), compiled.outputs);
  return bracketed('{}', [`definitions: ${printedDefinitions}`, `outputs: ${printedOutputs}`]);
}

function printExport({ name, doc, outputsType, formulas }: FormulaExport): Record<string, string> {
  const type = `ShaderFormula<${outputsType}>`;
  if (!(formulas instanceof Map)) return { name, doc, type, value: printFormula(formulas) };
  const entries = [...formulas].map(([key, formula]) => `'${key}': ${printFormula(formula)}`);
  return { name, doc, type: `Table<string, ${type}>`, value: bracketed('{}', entries) };
}

export function shaderFiles(): [string, string][] {
  const suffixes = ALL_ORDERS.map((orders) => ({ orders: orders.join(''), suffix: suffixOf(orders) }));
  const formulaFiles = Object.entries(FORMULA_FILES).map(([name, exports]): [string, string] => [
    `shaders/${name}.ts`,
    render('shader-formulas.ts', { exports: exports.map(printExport) }),
  ]);
  return [['shaders/names.ts', render('shader-names.ts', { axes: SHADER_AXES, suffixes })], ...formulaFiles];
}
