// The text of a shader, which grows a declaration at a time.
import { shortestDecimal } from '../../runtime/for-extras.js';
import type { ShaderPiece } from '../../runtime/types/generated.js';
import type { Language, Typed } from './language.js';

export const LARGEST_FLOAT = 3.4e38;

/** The nearest number of single precision, as both languages write a float. */
export function literal(value: number): string {
  const text = `${shortestDecimal(Math.fround(Math.min(Math.max(value, -LARGEST_FLOAT), LARGEST_FLOAT)))}`;
  return /[.e]/.test(text) ? text : `${text}.0`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** The statement that returns one float, or several as a vector, an array or a struct. */
export function returnOf(type: string, parts: readonly string[]): string {
  return parts.length === 1 ? `return ${parts[0]};` : `return ${type}(\n    ${parts.join(',\n    ')});`;
}

const wordsOf = (code: string): string[] => code.match(/(?<![.\w])\w+/g) ?? [];

export class Source {
  /** By name. Each comes after those that it uses. */
  private readonly declarations = new Map<string, string>();

  constructor(
    readonly language: Language,
    readonly name: string,
  ) {}

  /** Declares something once, and gives its name. */
  declare(suffix: string, spell: (name: string) => string): string {
    const name = this.name + suffix;
    if (!this.declarations.has(name)) this.declarations.set(name, spell(name));
    return name;
  }

  declareFunction(suffix: string, parameters: Typed, result: string, body: () => readonly string[]): string {
    return this.declare(suffix, (name) => {
      const lines = [`${this.language.signature(name, parameters, result)} {`, ...indented(body()), '}'];
      return `\n${lines.join('\n')}`;
    });
  }

  /** The statements that some of a piece's results need. `inputs` has an expression for each of the piece's inputs. */
  stepsFor({ steps }: ShaderPiece<unknown>, inputs: Typed, results: readonly string[]): string[] {
    const { define, real } = this.language;
    const own = steps.split('\n').map((step) => step.split(' = '));
    const needed = new Set(results.flatMap(wordsOf));
    const statements: string[] = [];
    for (const [name, value] of [...Object.entries(inputs), ...own].reverse()) {
      if (!needed.has(name)) continue;
      for (const word of wordsOf(value)) needed.add(word);
      statements.unshift(`${define(real, name, value)};`);
    }
    return statements;
  }

  loop(counter: string, count: number, body: readonly string[]): string[] {
    const start = this.language.variable(this.language.int, counter, '0');
    return [`for (${start}; ${counter} < ${count}; ${counter}++) {`, ...indented(body), '}'];
  }

  toString(): string {
    return this.language.respell(`${[...this.declarations.values()].join('\n')}\n`);
  }
}
