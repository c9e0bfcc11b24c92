// Derivatives, as the names in a shader tell them apart.
import { DERIVATIVE_SUFFIXES, SHADER_AXES } from '../../generated/shaders/names.js';
import type { Derivative } from '../../runtime/for-extras.js';

/** How the name of a derivative ends, such as `ByXYY`. The value itself has no suffix. */
export function suffixOf(derivative: Derivative): string {
  return DERIVATIVE_SUFFIXES[derivative.join('').padEnd(SHADER_AXES.length, '0')];
}

/** The same derivative, but for its order along one axis. */
export function withOrder(derivative: Derivative, axis: number, order: number): Derivative {
  return derivative.map((own, index) => (index === axis ? order : own));
}

export function withoutRepeats(derivatives: readonly Derivative[]): Derivative[] {
  return [...new Map(derivatives.map((derivative) => [suffixOf(derivative), derivative])).values()];
}
