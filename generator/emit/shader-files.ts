// Writes generated/shaders/: each piece as its steps, and an expression for each of its results.
import { printShaderPiece } from '../backends/shader.js';
import type { Expr } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { routine } from '../ir/routine.js';
import { AXIS_FIELDS } from '../layout.js';
import { compileForShaders } from '../passes/pipeline.js';
import { PIECE_FILES } from '../shaders/catalogue.js';
import type { Piece, PieceFile, Results } from '../shaders/piece.js';
import { render } from './templates.js';

const INDENT = '  ';

function leavesOf(results: Results): Expr[] {
  if ('op' in results) return [results];
  return ('named' in results ? Object.values(results.named) : results).flatMap(leavesOf);
}

/** `texts` has an expression for each leaf, and is used up. */
function printResults(results: Results, texts: string[], indent: string): string {
  if ('op' in results) return `'${texts.shift()}'`;
  const line = (key: string, part: Results): string =>
    `${indent}${INDENT}${key}${printResults(part, texts, indent + INDENT)},\n`;
  if (!('named' in results)) return `[\n${results.map((part) => line('', part)).join('')}${indent}]`;
  const lines = Object.entries(results.named).map(([key, part]) => line(`${key}: `, part));
  return `{\n${lines.join('')}${indent}}`;
}

function printPiece({ results, passes = [] }: Piece, indent: string): string {
  // No step may take the name of an input.
  const source = routine('', '', [...Object.keys(AXIS_FIELDS), 'coordinate'], (code) => {
    for (const leaf of leavesOf(results)) code.store(at('io', 0), leaf);
  });
  const printed = printShaderPiece(compileForShaders(source, passes));
  const inner = indent + INDENT;
  const steps = printed.steps === '' ? "''" : `\`\n${printed.steps}\``;
  return `{\n${inner}steps: ${steps},\n${inner}results: ${printResults(results, printed.results, inner)},\n${indent}}`;
}

function printTable(pieces: readonly Piece[]): string {
  if (pieces[0].path.length === 1) return printPiece(pieces[0], '');
  return `{\n${pieces.map((piece) => `${INDENT}'${piece.path[1]}': ${printPiece(piece, INDENT)},\n`).join('')}}`;
}

function shaderFile({ name, tables, pieces }: PieceFile): [string, string] {
  const printed = Object.entries(tables).map(([table, { doc, type }]) => ({
    name: table,
    doc,
    type,
    value: printTable(pieces.filter(({ path }) => path[0] === table)),
  }));
  const hasTable = printed.some(({ type }) => type.startsWith('Table'));
  return [`shaders/${name}.ts`, render('shader-pieces.ts', { hasTable, tables: printed })];
}

export function shaderFiles(): [string, string][] {
  return PIECE_FILES.map(shaderFile);
}
