// How each shading language spells what a source is made of.
import { GLSL_WORDS, WGSL_WORDS } from './reserved.js';

/** Names with their types, in order. */
export type Typed = Readonly<Record<string, string>>;

export interface Language {
  /** The words that cannot name a function. */
  readonly reserved: RegExp;
  readonly real: string;
  readonly int: string;
  /** The type of this many floats, which is a float itself if there is one. */
  vector(length: number): string;
  array(length: number): string;
  /** A number that the user's code can refer to. */
  constant(name: string, value: string): string;
  /** A name for a value within a function. Like `variable`, it leaves out the semicolon. */
  define(type: string, name: string, value: string): string;
  variable(type: string, name: string, value: string): string;
  signature(name: string, parameters: Typed, result: string): string;
  struct(name: string, members: Typed): string;
  /** Respells the generated pieces. */
  respell(code: string): string;
}

const typeFirst = (typed: Typed): string[] => Object.entries(typed).map(([name, type]) => `${type} ${name}`);
const nameFirst = (typed: Typed): string[] => Object.entries(typed).map(([name, type]) => `${name}: ${type}`);

export const GLSL: Language = {
  reserved: GLSL_WORDS,
  real: 'float',
  int: 'int',
  vector: (length) => (length === 1 ? 'float' : `vec${length}`),
  array: (length) => `float[${length}]`,
  constant: (name, value) => `const float ${name} = ${value};`,
  define: (type, name, value) => `${type} ${name} = ${value}`,
  variable: (type, name, value) => `${type} ${name} = ${value}`,
  signature: (name, parameters, result) => `${result} ${name}(${typeFirst(parameters).join(', ')})`,
  struct: (name, members) => `struct ${name} { ${typeFirst(members).join('; ')}; };`,
  // With a condition as its last argument, `mix` chooses and does not blend.
  respell: (code) => code.replace(/\bselect\(/g, 'mix('),
};

export const WGSL: Language = {
  reserved: WGSL_WORDS,
  real: 'f32',
  int: 'i32',
  vector: (length) => (length === 1 ? 'f32' : `vec${length}f`),
  array: (length) => `array<f32, ${length}>`,
  constant: (name, value) => `const ${name}: f32 = ${value};`,
  define: (_, name, value) => `let ${name} = ${value}`,
  variable: (_, name, value) => `var ${name} = ${value}`,
  signature: (name, parameters, result) => `fn ${name}(${nameFirst(parameters).join(', ')}) -> ${result}`,
  struct: (name, members) => `struct ${name} { ${nameFirst(members).join(', ')} }`,
  respell: (code) => code,
};
