// The text that the inspector prints.
import { finiteDifferenceStencils, nodeOffsets } from '../derive/stencils.js';
import { centredWeights, factorWeight, nodeWeights } from '../derive/weights.js';
import { calleesOf } from '../ir/routine.js';
import { type KernelSpec, kernel, kernelName, planeSum } from '../kernels.js';
import { countByPass } from './count.js';
import { type Emitted, findEmitted, findMethod } from './emitted.js';
import type { FileType, Request } from './options.js';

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
    ...finiteDifferenceStencils(k).map((stencil, derivativeOrder) => [
      `derivative ${derivativeOrder}`,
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
  const whole = kernel(spec, 'js');
  const plane = planeSum(spec);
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

function find({ spec, method }: Request, language: FileType): Emitted[] {
  return method ? findMethod(method, spec.k, language) : findEmitted(spec, language);
}

function kernelSections(spec: KernelSpec): string[] {
  const { k, modes } = spec;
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
  ];
}

export function report(request: Request): string {
  const { spec, method } = request;
  const derivation = method
    ? [`${method.family.name}: k=${spec.k}`, ...method.explain(spec.k).map(([title, lines]) => section(title, lines))]
    : kernelSections(spec);
  const places = [...find(request, 'ts'), ...find(request, 'wat')].map(({ name, path, line }) => [
    `${path}:${line}`,
    name,
  ]);
  return [...derivation, section('Emitted code', table(places, 'padEnd'))].join('\n\n');
}

export function emittedCode(request: Request, language: FileType): string {
  const comment = language === 'ts' ? '//' : '  ;;';
  return find(request, language)
    .map(({ path, line, code }) => `${comment} ${path}:${line}\n${code}`)
    .join('\n\n');
}
