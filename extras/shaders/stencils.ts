// The functions that find a point's stencil, its weights and its samples.
import { LOCATE, TURN } from '../../generated/shaders/locate.js';
import { WEIGHTS } from '../../generated/shaders/weights.js';
import type { Grid } from '../../runtime/for-extras.js';
import type { ShaderAxis } from './axes.js';
import type { Typed } from './language.js';
import { literal, returnOf, type Source } from './source.js';
import { LARGEST_VALUE } from './values.js';

/** All that a source is written from. */
export interface Shader {
  readonly source: Source;
  readonly grid: Grid;
  readonly axes: readonly ShaderAxis[];
  /** The name of the constant that stands for NaN. */
  readonly missing: string;
  /** The expression for the value of `channel` at a node of each axis. */
  fetch(nodes: readonly string[]): string;
}

/** What the weights' pieces take from a located point, which is called `place`. */
export const PLACE_INPUTS: Typed = { offset: 'place.offset', period: 'place.period' };

export const isHole = (value: string): string => `${value} < ${literal(-LARGEST_VALUE)}`;

/** The name of an axis's place within a function. */
export const placeName = ({ letter }: ShaderAxis): string => letter.toLowerCase();

/** Every method is the default one at k=0 and k=1. */
function methodAt({ grid }: Shader, k: number): string {
  return k < 3 ? 'default' : (grid.dispatch.method ?? 'default');
}

export function placeType({ source }: Shader): string {
  const { int, real, struct } = source.language;
  const members = { first: int, offset: real, outside: real, factor: real, period: real };
  return source.declare('Place', (name) => struct(name, members));
}

function locateFunction(shader: Shader, axis: ShaderAxis): string {
  const { source } = shader;
  const { int, real } = source.language;
  const { letter, k, isRegion, numbers } = axis;
  const kind = axis.kind === 'short' && k < 3 ? 'bounded' : axis.kind;
  const piece = LOCATE[`${methodAt(shader, k)} ${kind} ${k}`] ?? LOCATE[`default ${kind} ${k}`];
  return source.declareFunction(`Locate${letter}K${k}`, { point: real }, placeType(shader), () => {
    const { first, offset, outside, factor } = piece.results;
    const members = [`${int}(${first})`, offset, outside, factor, 'period'];
    const inputs = Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, literal(value)]));
    const steps = {
      ...piece,
      steps: `${TURN.steps}\ncoordinate = ${isRegion ? TURN.results : 'point'}\n${piece.steps}`,
    };
    return [...source.stepsFor(steps, inputs, members), returnOf(placeType(shader), members)];
  });
}

/** Statements that locate `point` on each axis. */
export function locateAxes(shader: Shader, axes: readonly ShaderAxis[]): string[] {
  return axes.map((axis) => {
    const place = placeName(axis);
    const call = `${locateFunction(shader, axis)}(${axes.length === 1 ? 'point' : `point.${place}`})`;
    return `${shader.source.language.define(placeType(shader), place, call)};`;
  });
}

/** A statement that gives a located axis's weights for a derivative of this order, in cells, the given name. */
export function weigh(shader: Shader, axis: ShaderAxis, order: number, name: string): string {
  const { source } = shader;
  const { k } = axis;
  const type = source.language.array(k + 1);
  const piece = WEIGHTS[`${methodAt(shader, k)} ${k}`];
  const weights = piece.results[order];
  const suffix = `${['Weights', 'Slopes', 'Curves'][order]}K${k}`;
  const weighing = source.declareFunction(suffix, { place: placeType(shader) }, type, () => [
    ...source.stepsFor(piece, PLACE_INPUTS, weights),
    returnOf(type, k === 0 ? [`${type}(${weights})`] : weights),
  ]);
  // Only a variable's elements are sure to be reached by a counter.
  return `${source.language.variable(type, name, `${weighing}(${placeName(axis)})`)};`;
}

/** The expression for the value of `channel` at these nodes, which may run past the end of an axis that wraps. */
export function sampleAt(shader: Shader, nodes: readonly string[]): string {
  const { source, axes } = shader;
  const { int, real } = source.language;
  const parameters = { ...Object.fromEntries(axes.map((axis) => [placeName(axis), int])), channel: int };
  const wrapped = axes.map((axis) =>
    axis.kind === 'bounded' ? placeName(axis) : `(${placeName(axis)} % ${axis.nodes})`,
  );
  const sample = source.declareFunction('Node', parameters, real, () => [`return ${shader.fetch(wrapped)};`]);
  return `${sample}(${nodes.join(', ')}, channel)`;
}

export const tapName = ({ letter }: ShaderAxis): string => `tap${letter}`;

/** Within loops over the taps: a statement that reads the current sample as `value`. */
export function readSample(shader: Shader): string {
  const { define, real } = shader.source.language;
  const nodes = shader.axes.map((axis) => `${placeName(axis)}.first + ${tapName(axis)}`);
  return `${define(real, 'value', sampleAt(shader, nodes))};`;
}

/** Puts statements in a loop over the taps of each axis. */
export function eachTap({ source }: Shader, axes: readonly ShaderAxis[], body: readonly string[]): readonly string[] {
  return axes.reduceRight((inner, axis) => source.loop(tapName(axis), axis.k + 1, inner), body);
}
