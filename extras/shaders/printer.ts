// Prints expressions in either language. One that takes in a vector is a vector too, so a formula serves all channels.
import { shortestDecimal } from '../../runtime/for-extras.js';
import type { ShaderExpression } from '../../runtime/types/generated.js';
import type { ComparisonOperator, Dialect } from './dialect.js';

export const LARGEST_FLOAT = 3.4e38;

/** The nearest number of single precision, in the fewest digits. */
export function inSingle(value: number): number {
  const finite = Math.min(Math.max(value, -LARGEST_FLOAT), LARGEST_FLOAT);
  return shortestDecimal(Math.fround(finite));
}

/** A float, as both languages write it. */
export function literal(value: number): string {
  const text = `${inSingle(value)}`;
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** How tightly the outermost operator of an expression binds. */
const TIGHTNESS = { choice: 0, or: 1, comparison: 2, sum: 3, product: 4, negation: 5, atom: 6 } as const;

/** What an expression holds: so many floats, or so many conditions. */
interface Contents {
  readonly width: number;
  readonly isCondition: boolean;
}

interface Printed extends Contents {
  readonly text: string;
  readonly tightness: number;
}

const ONE_FLOAT: Contents = { width: 1, isCondition: false };

/** An operand, in brackets if it binds less tightly than its place needs. */
function operand({ text, tightness }: Printed, needed: number): string {
  return tightness < needed ? `(${text})` : text;
}

function infix(left: Printed, operator: string, right: Printed, tightness: number, contents: Contents): Printed {
  return { ...contents, tightness, text: `${operand(left, tightness)} ${operator} ${operand(right, tightness + 1)}` };
}

function call(name: string, args: readonly Printed[], contents: Contents): Printed {
  return { ...contents, tightness: TIGHTNESS.atom, text: `${name}(${args.map(({ text }) => text).join(', ')})` };
}

/** Prints the expressions of one function. */
export class ExpressionPrinter {
  /** A name that is not listed holds one float. */
  private readonly contentsByName = new Map<string, Contents>();

  constructor(private readonly dialect: Dialect) {}

  /** Notes that names which are declared elsewhere hold this many floats. */
  setWidth(names: readonly string[], width: number): void {
    for (const name of names) this.contentsByName.set(name, { width, isCondition: false });
  }

  /** The statement that gives an expression a name. */
  define(name: string, expression: ShaderExpression): string {
    const { text, width, isCondition } = this.visit(expression);
    this.contentsByName.set(name, { width, isCondition });
    const type = isCondition ? this.dialect.booleans(width) : this.dialect.floats(width);
    return this.dialect.define(type, name, text);
  }

  /** A lone float is repeated to fill `width`. */
  print(expression: ShaderExpression, width = 1): string {
    return this.widened(this.visit(expression), width).text;
  }

  private widened(printed: Printed, width: number): Printed {
    if (printed.width >= width) return printed;
    return call(this.dialect.floats(width), [printed], { width, isCondition: false });
  }

  private visit(expression: ShaderExpression): Printed {
    if (typeof expression === 'number') {
      const tightness = expression < 0 ? TIGHTNESS.negation : TIGHTNESS.atom;
      return { ...ONE_FLOAT, tightness, text: literal(expression) };
    }
    if (typeof expression === 'string') {
      const contents = this.contentsByName.get(expression) ?? ONE_FLOAT;
      return { ...contents, tightness: TIGHTNESS.atom, text: expression };
    }
    const [operator, ...rest] = expression;
    const operands = rest.map((each) => this.visit(each));
    const [a, b, c] = operands;
    const width = Math.max(...operands.map((each) => each.width));
    const floats: Contents = { width, isCondition: false };
    const widened = (printed: Printed): Printed => this.widened(printed, width);
    switch (operator) {
      case '+':
        return infix(a, operator, b, TIGHTNESS.sum, floats);
      case '-':
        if (b) return infix(a, operator, b, TIGHTNESS.sum, floats);
        return { ...floats, tightness: TIGHTNESS.negation, text: `-${operand(a, TIGHTNESS.atom)}` };
      case '*':
      case '/':
        return infix(a, operator, b, TIGHTNESS.product, floats);
      case '||':
        return infix(a, operator, b, TIGHTNESS.or, { width, isCondition: true });
      case '<':
      case '<=':
      case '==':
        return this.comparison(widened(a), operator, widened(b));
      case 'select':
        return this.choice(a, widened(b), widened(c));
      default:
        return call(operator, operands.map(widened), floats);
    }
  }

  private comparison(left: Printed, operator: ComparisonOperator, right: Printed): Printed {
    const contents: Contents = { width: left.width, isCondition: true };
    const name = left.width > 1 ? this.dialect.vectorComparison(operator) : undefined;
    return name ? call(name, [left, right], contents) : infix(left, operator, right, TIGHTNESS.comparison, contents);
  }

  private choice(condition: Printed, then: Printed, otherwise: Printed): Printed {
    const contents: Contents = { width: then.width, isCondition: false };
    const name = this.dialect.chooser(condition.width);
    if (name) return call(name, [otherwise, then, condition], contents);
    const [asked, first, second] = [condition, then, otherwise].map((each) => operand(each, TIGHTNESS.or));
    return { ...contents, tightness: TIGHTNESS.choice, text: `${asked} ? ${first} : ${second}` };
  }
}
