// The text of a shader, which grows a declaration at a time.
import type { Dialect, TypedName } from './dialect.js';

export interface FunctionParts {
  readonly comment: string;
  readonly parameters: readonly TypedName[];
  readonly statements: readonly string[];
}

export interface ValueFunctionParts extends FunctionParts {
  readonly resultType: string;
  /** The expression that is returned after the statements. */
  readonly result: string;
}

export interface ArrayFunctionParts extends FunctionParts {
  /** What the array is called within the function, and the type of its elements. */
  readonly array: TypedName;
  readonly elements: readonly string[];
}

function commented(comment: string): string[] {
  return comment.split('\n').map((line) => `// ${line}`);
}

function braced(head: string, statements: readonly string[]): string[] {
  return [`${head} {`, ...statements.map((statement) => `  ${statement}`), '}'];
}

export class ShaderText {
  /** By name. Each comes after those that it uses. */
  private readonly declarations = new Map<string, string>();
  private readonly usersNames = new Set<string>();

  constructor(
    readonly dialect: Dialect,
    /** That of the main function. Every other name is this and a suffix. */
    readonly name: string,
  ) {}

  /** Notes a name that the source uses, but that its user declares. */
  leaveToUser(name: string): void {
    this.usersNames.add(name);
  }

  /** Declares something once, and gives its name. */
  declare(suffix: string, linesFor: (name: string) => readonly string[]): string {
    const name = this.name + suffix;
    if (!this.declarations.has(name)) this.declarations.set(name, linesFor(name).join('\n'));
    if (this.usersNames.has(name)) {
      throw new TypeError(`buffer cannot be named "${name}", which the source declares. Choose another name.`);
    }
    return name;
  }

  declareConstant(suffix: string, comment: string, value: string): string {
    return this.declare(suffix, (name) => [...commented(comment), this.dialect.constant(name, value)]);
  }

  declareFunction(suffix: string, makeParts: () => ValueFunctionParts): string {
    return this.declare(suffix, (name) => {
      const { comment, parameters, resultType, statements, result } = makeParts();
      const signature = this.dialect.signature(name, parameters, resultType);
      return [...commented(comment), ...braced(signature, [...statements, `return ${result};`])];
    });
  }

  declareArrayFunction(suffix: string, parts: ArrayFunctionParts): string {
    return this.declare(suffix, (name) => {
      const { comment, parameters, statements, elements } = parts;
      const array = { ...parts.array, length: elements.length };
      const signature = this.dialect.arraySignature(name, parameters, array);
      return [
        ...commented(comment),
        ...braced(signature, [...statements, ...this.dialect.returnArray(array, elements)]),
      ];
    });
  }

  loop(counter: string, count: number, body: readonly string[]): string[] {
    const start = this.dialect.variable(this.dialect.int, counter, '0');
    return braced(`for (${start} ${counter} < ${count}; ${counter}++)`, body);
  }

  toString(): string {
    return `${[...this.declarations.values()].join('\n\n')}\n`;
  }
}
