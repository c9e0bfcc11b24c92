// How each shading language spells what a source is made of.
//
// The GLSL has no struct and no array constructor. Some Android drivers hold a struct's members in 16 bits
// (KhronosGroup/WebGL#3351), and some refuse the constructors.
import { isReservedInGlsl, isReservedInWgsl } from './reserved.js';

export type ComparisonOperator = '<' | '<=' | '==';

/** A name with its type, which is that of each element if it has a `length`. */
export interface TypedName {
  readonly name: string;
  readonly type: string;
  readonly length?: number;
}

export interface Dialect {
  /** Whether a word cannot name a function. */
  isReserved(word: string): boolean;
  readonly int: string;
  /** The type of this many floats, which is a float itself if there is one. */
  floats(width: number): string;
  booleans(width: number): string;
  /** Declares a number for all functions. */
  constant(name: string, value: string): string;
  /** Names a value within a function. */
  define(type: string, name: string, value: string): string;
  /** The same for one that is changed later. */
  variable(type: string, name: string, value: string): string;
  /** Declares an array whose elements are set later. */
  array(array: TypedName): string;
  signature(name: string, parameters: readonly TypedName[], resultType: string): string;
  /** The signature of a function that gives an array, the statements that end it, and those that call it. */
  arraySignature(name: string, parameters: readonly TypedName[], array: TypedName): string;
  returnArray(array: TypedName, elements: readonly string[]): string[];
  callForArray(name: string, args: readonly string[], array: TypedName): string[];
  /** The function that compares vectors, if the operator itself does not. */
  vectorComparison(operator: ComparisonOperator): string | undefined;
  /** The function of (otherwise, then, condition) that chooses by so many conditions, if `?:` does not. */
  chooser(conditions: number): string | undefined;
}

function glslDeclaration({ name, type, length }: TypedName): string {
  return length === undefined ? `${type} ${name}` : `${type} ${name}[${length}]`;
}

const GLSL_COMPARISONS: Readonly<Record<ComparisonOperator, string>> = {
  '<': 'lessThan',
  '<=': 'lessThanEqual',
  '==': 'equal',
};

export const GLSL: Dialect = {
  isReserved: isReservedInGlsl,
  int: 'int',
  floats: (width) => (width === 1 ? 'float' : `vec${width}`),
  booleans: (width) => (width === 1 ? 'bool' : `bvec${width}`),
  constant: (name, value) => `const float ${name} = ${value};`,
  define: (type, name, value) => `${type} ${name} = ${value};`,
  variable: (type, name, value) => `${type} ${name} = ${value};`,
  array: (array) => `${glslDeclaration(array)};`,
  signature: (name, parameters, resultType) => `${resultType} ${name}(${parameters.map(glslDeclaration).join(', ')})`,
  arraySignature(name, parameters, array) {
    const all = [...parameters.map(glslDeclaration), `out ${glslDeclaration(array)}`];
    return `void ${name}(${all.join(', ')})`;
  },
  returnArray: ({ name }, elements) => elements.map((element, index) => `${name}[${index}] = ${element};`),
  callForArray: (name, args, array) => [GLSL.array(array), `${name}(${[...args, array.name].join(', ')});`],
  vectorComparison: (operator) => GLSL_COMPARISONS[operator],
  // With conditions as its last argument, `mix` chooses and does not blend.
  chooser: (conditions) => (conditions > 1 ? 'mix' : undefined),
};

function wgslType({ type, length }: TypedName): string {
  return length === undefined ? type : `array<${type}, ${length}>`;
}

function wgslDeclaration(typed: TypedName): string {
  return `${typed.name}: ${wgslType(typed)}`;
}

export const WGSL: Dialect = {
  isReserved: isReservedInWgsl,
  int: 'i32',
  floats: (width) => (width === 1 ? 'f32' : `vec${width}f`),
  booleans: (width) => (width === 1 ? 'bool' : `vec${width}<bool>`),
  constant: (name, value) => `const ${name}: f32 = ${value};`,
  define: (_, name, value) => `let ${name} = ${value};`,
  variable: (_, name, value) => `var ${name} = ${value};`,
  array: (array) => `var ${wgslDeclaration(array)};`,
  signature: (name, parameters, resultType) =>
    `fn ${name}(${parameters.map(wgslDeclaration).join(', ')}) -> ${resultType}`,
  arraySignature: (name, parameters, array) => WGSL.signature(name, parameters, wgslType(array)),
  returnArray: (array, elements) => [`return ${wgslType(array)}(`, ...elements.map((each) => `  ${each},`), ');'],
  // Only a variable's elements are sure to be reached by a counter.
  callForArray: (name, args, array) => [`var ${array.name} = ${name}(${args.join(', ')});`],
  vectorComparison: () => undefined,
  chooser: () => 'select',
};
