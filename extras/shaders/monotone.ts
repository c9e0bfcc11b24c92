// `monotone` is no weighted sum. It takes a stencil one line at a time, the last axis first.
import { LINE } from '../../generated/shaders/lines.js';
import { type Derivative, range, upTo } from '../../runtime/for-extras.js';
import { indexOf, suffixOf, titleOf } from './derivatives.js';
import { returnOf } from './source.js';
import { PLACE_INPUTS, placeName, placeType, type Shader, sampleAt } from './stencils.js';

const INNER_AXES = 2;

/**
 * The call for the line along an axis, at the given nodes of the axes before it. The first axis gives the wanted
 * derivative. A later one gives all derivatives up to that, along itself and the axes after it.
 */
export function lineAt(shader: Shader, derivative: Derivative, nodes: readonly string[]): string {
  const { source, axes } = shader;
  const index = nodes.length;
  if (index === axes.length) return sampleAt(shader, nodes);
  const { array, define, int, real } = source.language;
  const typeOf = ({ length }: readonly unknown[]): string => (length === 1 ? real : array(length));
  const axis = axes[index];
  const outerNodes = axes.slice(0, index).map(({ letter }) => `node${letter}`);
  const places = axes.slice(index).map(placeName);
  const parameters = Object.fromEntries([
    ...outerNodes.map((name) => [name, int]),
    ...places.map((name) => [name, placeType(shader)]),
    ['channel', int],
  ]);
  const given = upTo(derivative.slice(index + 1));
  const wanted = index === 0 ? [derivative] : upTo(derivative.slice(index));

  const body = (): string[] => {
    const piece = LINE[axis.k];
    const results = wanted.map(([order, ...inner]) => piece.results[order][indexOf(inner)]);
    const taps = range(axis.k + 1).map((tap) => {
      const line = lineAt(shader, derivative, [...outerNodes, `place.first + ${tap}`]);
      return `${define(typeOf(given), `tap${tap}`, line)};`;
    });
    const samples = range(axis.k + 1).flatMap((tap) =>
      given.map((inner, at) => [
        `tap${tap}${suffixOf(inner, INNER_AXES)}`,
        given.length === 1 ? `tap${tap}` : `tap${tap}[${at}]`,
      ]),
    );
    return [
      `${define(placeType(shader), 'place', placeName(axis))};`,
      ...taps,
      ...source.stepsFor(piece, { ...PLACE_INPUTS, ...Object.fromEntries(samples) }, results),
      returnOf(typeOf(results), results),
    ];
  };
  const suffix = `Line${axis.letter}${titleOf(derivative.slice(index))}`;
  const line = source.declareFunction(suffix, parameters, typeOf(wanted), body);
  return `${line}(${[...nodes, ...places, 'channel'].join(', ')})`;
}
