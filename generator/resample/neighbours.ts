// Reads and writes a group of neighbouring numbers in `io`, which may be elements of any type of value.
// In SIMD code an expression holds two of them. TypeScript takes them one by one, and only as doubles.
import type { ValueType } from '../../runtime/types/generated.js';
import { type Expr, mul, node, type Operation } from '../ir/expr.js';
import { at } from '../ir/memory.js';
import { type Builder, load, type Place } from '../ir/routine.js';
import { range } from '../lists.js';
import { type Target, VALUE_BYTES } from '../stages/target.js';

const VECTOR_BYTES = 16;

/** Where an array starts, in its own elements. `start` counts doubles. */
export function inElements(start: Expr, type: ValueType): Expr {
  return mul(start, 8 / VALUE_BYTES[type]);
}

export function loadNeighbours({ index, offset }: Place, count: number, element: ValueType, target: Target): Expr[] {
  if (target === 'js') return range(count).map((each) => load(at('io', index, offset + each)));
  return range(count / 2).map((pair) => node({ op: 'loadPair', element, offset: offset + 2 * pair }, 'real', index));
}

/** Joins the first with the second, the third with the fourth, and so on. One that is left over joins itself. */
function inTwos(vectors: readonly Expr[], operation: Operation): Expr[] {
  return range(Math.ceil(vectors.length / 2)).map((two) =>
    node(operation, 'real', vectors[2 * two], vectors[2 * two + 1] ?? vectors[2 * two]),
  );
}

/** Vectors of elements, from pairs of doubles. */
function packed(pairs: readonly Expr[], element: ValueType): readonly Expr[] {
  if (element === 'f64') return pairs;
  const each = (op: 'demote' | 'round'): Expr[] => pairs.map((pair) => node({ op }, 'real', pair));
  if (element === 'f32') return inTwos(each('demote'), { op: 'zip', lane: 0 });
  const words = inTwos(each('round'), { op: 'joinRounded' });
  const halves = inTwos(words, { op: 'joinNarrowed', element: element === 'u8' ? 'i16' : element });
  return element === 'u8' ? inTwos(halves, { op: 'joinNarrowed', element }) : halves;
}

/** Integers are rounded and saturated. For that, the numbers must be within the range of 32-bit integers. */
export function storeNeighbours(
  code: Builder,
  { index, offset }: Place,
  numbers: readonly Expr[],
  element: ValueType,
  target: Target,
): void {
  if (target === 'js') {
    for (const [each, number] of numbers.entries()) code.store(at('io', index, offset + each), number);
    return;
  }
  const count = Math.min(2 * numbers.length, VECTOR_BYTES / VALUE_BYTES[element]);
  for (const [each, vector] of packed(numbers, element).entries()) {
    code.store({ ...at('io', index, offset + each * count), packed: { element, count } }, vector);
  }
}
