// The functions that give one channel of a value or a derivative. Under `missing: 'reduce'` each hands a stencil with
// a hole on to the next: the lower orders in turn, and last the valid corners of the cell.
import { VALID_MEAN } from '../../generated/shaders/missing.js';
import { type Derivative, upTo } from '../../runtime/for-extras.js';
import type { ShaderAxis } from './axes.js';
import { indexOf, suffixOf, titleOf } from './derivatives.js';
import { lineAt } from './monotone.js';
import { literal } from './source.js';
import { eachTap, isHole, locateAxes, placeName, readSample, type Shader, tapName, weigh } from './stencils.js';

export const MOST_AXES = 3;

/** The axes, with none of a higher k than this. */
function lowered({ axes }: Shader, highest: number): ShaderAxis[] {
  return axes.map((axis) => ({ ...axis, k: Math.min(axis.k, highest) }));
}

/** The statement that returns a result, which is a derivative in cells, as one by the coordinates. */
function returning({ axes }: Shader, derivative: Derivative, result: string): string {
  const factors = axes.flatMap((axis, index) => Array(derivative[index]).fill(`${placeName(axis)}.factor`));
  return `return ${[result, ...factors].join(' * ')};`;
}

/** Declares a function of a point and a channel, which locates the point before it goes on to `rest`. */
function declareChannel(
  shader: Shader,
  suffix: string,
  axes: readonly ShaderAxis[],
  rest: () => readonly string[],
): string {
  const { source, grid, missing } = shader;
  const { int, real, vector } = source.language;
  const { outside } = grid.settings;
  const body = (): string[] => {
    const located = locateAxes(shader, axes);
    if (typeof outside !== 'number') return [...located, ...rest()];
    const isOutside = `${axes.map((axis) => `${placeName(axis)}.outside`).join(' + ')} > 0.0`;
    return [
      ...located,
      `if (${isOutside}) { return ${Number.isNaN(outside) ? missing : literal(outside)}; }`,
      ...rest(),
    ];
  };
  return source.declareFunction(suffix, { point: vector(axes.length), channel: int }, real, body);
}

function validCorners(shader: Shader, derivative: Derivative): string {
  const { source, missing } = shader;
  const { real, variable } = source.language;
  const axes = lowered(shader, 1);
  const weightsName = ({ letter }: ShaderAxis, order: number): string => `${order > 0 ? 'slopes' : 'weights'}${letter}`;
  const linear = derivative.map((order) => Math.min(order, 1));
  const sums = upTo(linear).map((each) => ({
    suffix: suffixOf(each, MOST_AXES),
    weight: axes.map((axis, index) => `${weightsName(axis, each[index])}[${tapName(axis)}]`).join(' * '),
  }));
  const isZero = derivative.some((order, index) => order > shader.axes[index].k);
  const mean = isZero ? '0.0' : VALID_MEAN.results.means[indexOf(derivative)];
  return declareChannel(shader, `Corners${titleOf(derivative)}`, axes, () => [
    ...axes.flatMap((axis, index) =>
      upTo([linear[index]]).map(([order]) => weigh(shader, axis, order, weightsName(axis, order))),
    ),
    ...sums.flatMap(({ suffix }) => ['sum', 'total'].map((stem) => `${variable(real, stem + suffix, '0.0')};`)),
    ...eachTap(shader, axes, [
      readSample(shader),
      `if (${isHole('value')}) { continue; }`,
      ...sums.flatMap(({ suffix, weight }) => [`sum${suffix} += ${weight} * value;`, `total${suffix} += ${weight};`]),
    ]),
    `if (${VALID_MEAN.results.isTooLittle}) { return ${missing}; }`,
    ...source.stepsFor(VALID_MEAN, {}, [mean]),
    returning(shader, derivative, `(${mean})`),
  ]);
}

/** Statements that leave the weighted sum in `sumX`, and the least sample in `least`. The last axis is summed first. */
function weightedSum(shader: Shader, axes: readonly ShaderAxis[], derivative: Derivative): string[] {
  const { source } = shader;
  const { real, variable } = source.language;
  const sumFrom = (index: number): string[] => {
    if (index === axes.length) return [readSample(shader), 'least = min(least, value);'];
    const axis = axes[index];
    const term = index === axes.length - 1 ? `select(value, 0.0, ${isHole('value')})` : `sum${axes[index + 1].letter}`;
    const adding = `sum${axis.letter} += weights${axis.letter}[${tapName(axis)}] * ${term};`;
    return [
      `${variable(real, `sum${axis.letter}`, '0.0')};`,
      ...source.loop(tapName(axis), axis.k + 1, [...sumFrom(index + 1), adding]),
    ];
  };
  return [...axes.map((axis, index) => weigh(shader, axis, derivative[index], `weights${axis.letter}`)), ...sumFrom(0)];
}

/** The function that gives one channel at a point, with no axis at a higher k than `highest`. */
export function channelFunction(shader: Shader, derivative: Derivative, highest: number): string {
  const { source, grid, missing } = shader;
  const reduces = grid.settings.missing === 'reduce';
  // Where no corner is a hole, their mean is the linear result.
  if (reduces && highest <= 1) return validCorners(shader, derivative);
  const axes = lowered(shader, highest);
  return declareChannel(shader, `K${highest}${titleOf(derivative)}`, axes, () => {
    const least = `${source.language.variable(source.language.real, 'least', '0.0')};`;
    const fallback = reduces ? `${channelFunction(shader, derivative, highest - 2)}(point, channel)` : missing;
    const onHole = `if (${isHole('least')}) { return ${fallback}; }`;
    if (grid.dispatch.method !== 'monotone' || highest < 3) {
      return [least, ...weightedSum(shader, axes, derivative), onHole, returning(shader, derivative, 'sumX')];
    }
    const scan = eachTap(shader, axes, [readSample(shader), 'least = min(least, value);']);
    return [least, ...scan, onHole, returning(shader, derivative, lineAt(shader, derivative, []))];
  });
}
