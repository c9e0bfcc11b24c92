// Prints straight-line arithmetic for shaders. GLSL and WGSL spell it alike, but for the name of `select`.
import type { ShaderPiece } from '../../runtime/types/generated.js';
import { add, constant, type Expr, mul, sub } from '../ir/expr.js';
import type { Routine } from '../ir/routine.js';
import { Binding, OPERATORS, type Operators } from './operators.js';

const INFIX: Operators = { ...OPERATORS, equal: ['==', Binding.comparison] };

/** The same number, as a person would write it. */
function tidied(expr: Expr): Expr {
  const [a, b] = expr.args;
  if (expr.op === 'add' && b.op === 'neg') return sub(a, b.args[0]);
  if (expr.op === 'sub' && b.op === 'constant' && b.value.lt(0)) return add(a, constant(b.value.neg()));
  // Differentiating twice leaves sums of the form (x + y) + y.
  if (expr.op === 'add' && a.op === 'add' && a.args[1] === b) return add(a.args[0], mul(b, 2));
  return expr;
}

class Printer {
  /** Conditions, and values with no label, are written out wherever they are used. A GPU's compiler shares them. */
  readonly unnamed = new Map<string, Expr>();

  print(expr: Expr, needed: number = Binding.or): string {
    const [text, binding] = this.withBinding(tidied(expr));
    return binding < needed ? `(${text})` : text;
  }

  private withBinding(expr: Expr): [string, number] {
    const [a, b, c] = expr.args;
    const infix = INFIX[expr.op];
    if (infix) return [`${this.print(a, infix[1])} ${infix[0]} ${this.print(b, infix[1] + 1)}`, infix[1]];
    const call = (...args: Expr[]): [string, number] => [
      `${expr.op}(${args.map((arg) => this.print(arg)).join(', ')})`,
      Binding.atom,
    ];
    switch (expr.op) {
      case 'constant':
        return [
          expr.value.toFraction().replace(/\d+/g, '$&.0').replace('/', ' / '),
          expr.value.d === 1n ? Binding.unary : Binding.product,
        ];
      case 'name': {
        const value = this.unnamed.get(expr.name);
        return value ? this.withBinding(value) : [expr.name, Binding.atom];
      }
      case 'neg':
        return [`-${this.print(a, Binding.atom)}`, Binding.unary];
      case 'floor':
      case 'min':
      case 'max':
        return call(...expr.args);
      case 'select':
        return call(c, b, a);
      default:
        throw new Error(`A shader has no form for ${expr.op}.`);
    }
  }
}

/** The routine's stores are the results, in their order. */
export function printShaderPiece({ body }: Routine): ShaderPiece<string[]> {
  const printer = new Printer();
  const steps: string[] = [];
  const results: string[] = [];
  for (const statement of body) {
    const [value] = statement.args;
    if (statement.kind === 'store') results.push(printer.print(value));
    else if (statement.kind !== 'let') throw new Error(`A shader's piece cannot have a ${statement.kind}.`);
    else if (value.type === 'flag' || !value.label) printer.unnamed.set(statement.name, value);
    else steps.push(`${statement.name} = ${printer.print(value)}`);
  }
  return { steps: steps.join('\n'), results };
}
