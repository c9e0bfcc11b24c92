// The text that the inspector prints.
import { finiteDifferenceStencils, nodeOffsets } from '../derive/stencils.js';
import { centredWeights, factorWeight, nodeWeights } from '../derive/weights.js';
import { calleesOf } from '../ir/routine.js';
import { type KernelSpec, kernel, kernelName, planeSum } from '../kernels.js';
import { countByPass } from './count.js';
import { findEmitted } from './emitted.js';
import type { Language } from './options.js';

/** The first column is aligned left, and the others as asked. */
function table(rows: readonly (readonly (string | number)[])[], align: 'padStart' | 'padEnd' = 'padStart'): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  return rows.map((row) =>
    row
      .map((cell, column) => String(cell)[column === 0 ? 'padEnd' : align](widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

function section(title: string, lines: readonly string[]): string {
  return [title, ...lines.map((line) => `  ${line}`)].join('\n');
}

function stencilLines(k: number): string[] {
  return table([
    ['node at t =', ...nodeOffsets(k).map((offset) => offset.toFraction())],
    ...finiteDifferenceStencils(k).map((stencil, order) => [
      `derivative ${order}`,
      ...stencil.map((share) => share.toFraction()),
    ]),
  ]);
}

function factoredLines(k: number): string[] {
  return nodeWeights(k).map((weight, tap) => {
    const { constant, roots } = factorWeight(weight);
    return `w${tap} = ${constant.toFraction()} ${roots.map((root) => (root === 0 ? 's' : `(s - ${root})`)).join(' ')}`;
  });
}

function countLines(spec: KernelSpec): string[] {
  const [whole, plane] = [kernel(spec, 'js'), planeSum(spec)];
  const rows = countByPass([whole, ...calleesOf(whole).flatMap(() => plane ?? [])]).map(
    ([label, { additions, multiplications, divisions }]) => [
      label,
      additions,
      multiplications,
      divisions,
      additions + multiplications + divisions,
    ],
  );
  return table([['', 'add', 'multiply', 'divide', 'total'], ...rows]);
}

export function report(spec: KernelSpec): string {
  const { k, modes } = spec;
  const emitted = [...findEmitted(spec, 'ts'), ...findEmitted(spec, 'wat')];
  const places = emitted.map(({ name, path, line }) => [`${path}:${line}`, name]);
  return [
    `${kernelName(spec)}: ${modes.length}D, k=${k}, ${modes.join(' by ')}`,
    section('Finite-difference stencils at the middle of the cell, for a spacing of 1', stencilLines(k)),
    section(
      'Weight polynomials in t, the offset from that middle',
      centredWeights(k).map((weight, tap) => `w${tap} = ${weight.format('t')}`),
    ),
    section(`Factored form in s = t + ${k}/2, the offset from the first node`, factoredLines(k)),
    section(
      "Operation counts for one point in TypeScript (before the passes, weights by Horner's rule)",
      countLines(spec),
    ),
    section('Emitted code', table(places, 'padEnd')),
  ].join('\n\n');
}

export function emittedCode(spec: KernelSpec, language: Language): string {
  const comment = language === 'ts' ? '//' : '  ;;';
  return findEmitted(spec, language)
    .map(({ path, line, code }) => `${comment} ${path}:${line}\n${code}`)
    .join('\n\n');
}
