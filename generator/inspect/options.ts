import { parseArgs } from 'node:util';
import type { AxisMode } from '../../runtime/types/generated.js';
import { DIMENSIONS, type KernelSpec } from '../kernels.js';
import { ORDERS } from '../layout.js';
import { range } from '../lists.js';
import { METHODS } from '../methods/index.js';
import type { GeneratedMethod } from '../methods/method.js';

const NAMES = METHODS.map(({ family }) => family.name);

export const HELP = `Shows how a generated kernel came to be.

Usage: npm run inspect -- [options]

  --dim N             the number of axes: ${DIMENSIONS.join(', ')} (default: the length of the lists below, or 1)
  --k N               the order: ${ORDERS.join(', ')} (default: 3)
  --periodic LIST     1 or 0 for all axes, or one for each, as in 0,1 (default: 0)
  --extrapolate LIST  cells past each end, in the same form; a periodic axis ignores it (default: 0)
  --method NAME       ${NAMES.join(', ')}: show that method's derivation and stages
  --emit ts|wat       print the kernel's file, or its SIMD code, in place of the report
  --emit glsl|wgsl    print the shader for a small grid with such axes
  --help              print this text

Example: npm run inspect -- --dim 2 --k 5 --periodic 0,1 --extrapolate 1,0`;

export class UsageError extends Error {}

export type FileType = 'ts' | 'wat';

const EMITTED = ['ts', 'wat', 'glsl', 'wgsl'] as const;

export interface Request {
  readonly spec: KernelSpec;
  readonly method: GeneratedMethod | undefined;
  readonly emit: (typeof EMITTED)[number] | undefined;
}

function choose<T extends string | number>(flag: string, given: string, choices: readonly T[]): T {
  const choice = choices.find((each) => String(each) === given);
  if (choice === undefined) throw new UsageError(`--${flag} must be one of ${choices.join(', ')}, got "${given}".`);
  return choice;
}

function perAxis(flag: string, given: string, dimension: number, form: RegExp, expected: string): boolean[] {
  const entries = given.split(',').map((entry) => entry.trim());
  if (!entries.every((entry) => form.test(entry))) throw new UsageError(`--${flag} takes ${expected}, got "${given}".`);
  if (entries.length !== 1 && entries.length !== dimension) {
    throw new UsageError(`--${flag} takes one value, or one for each axis (${dimension}), got ${entries.length}.`);
  }
  return range(dimension)
    .map((axis) => entries[axis % entries.length])
    .map((entry) => entry === 'true' || Number(entry) > 0);
}

type Flags = Partial<Record<'dim' | 'k' | 'periodic' | 'extrapolate' | 'method' | 'emit', string>> & { help?: boolean };

function parse(args: string[]): Flags {
  const text = { type: 'string' } as const;
  const options = {
    dim: text,
    k: text,
    periodic: text,
    extrapolate: text,
    method: text,
    emit: text,
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw new UsageError(error instanceof Error ? error.message : String(error));
  }
}

export function readRequest(args: string[]): Request | 'help' {
  const { dim, k = '3', periodic = '0', extrapolate = '0', method: name, emit, help } = parse(args);
  if (help) return 'help';
  const listed = Math.max(periodic.split(',').length, extrapolate.split(',').length);
  const dimension = choose('dim', dim ?? String(listed), DIMENSIONS);
  const repeats = perAxis('periodic', periodic, dimension, /^(0|1|true|false)$/, '1 or 0');
  const overhangs = perAxis('extrapolate', extrapolate, dimension, /^(\d*\.?\d+|true|false)$/, 'cells, 0 or more');
  const modes = range(dimension).map((axis): AxisMode => {
    if (repeats[axis]) return 'periodic';
    return overhangs[axis] ? 'extrapolating' : 'bounded';
  });
  const method = name === undefined ? undefined : METHODS[NAMES.indexOf(choose('method', name, NAMES))];
  return {
    spec: { k: choose('k', k, method?.family.orders ?? ORDERS), modes },
    method,
    emit: emit === undefined ? undefined : choose('emit', emit, EMITTED),
  };
}
