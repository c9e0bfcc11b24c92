// An axis as a user is given it. It is plain data that can be posted to a worker, and yet has the method `numberOf`.
import type { FileAxis } from '../file-grid.js';
import type { SourceAxis } from '../types.js';
import { numberOf } from './dates.js';

/**
 * A structured clone fails on a method that is enumerable, and a spread leaves out one that is not.
 * But a clone lists the enumerable keys before it reads any, and a spread asks about each key when it gets there.
 * So the method lies between two getters, and is enumerable from when the first is read until the second is.
 */
function addSpreadMethod(target: object, name: string, method: unknown): void {
  const switchTo = (enumerable: boolean): PropertyDescriptor => ({
    enumerable: true,
    get: () => void Reflect.defineProperty(target, name, { enumerable }),
  });
  Object.defineProperties(target, {
    _showMethod: switchTo(true),
    [name]: { value: method, configurable: true, writable: true },
    _hideMethod: switchTo(false),
  });
}

export function showAxis(axis: FileAxis): SourceAxis {
  // A copy, so that a user who sorts or reverses the list does not move the grid.
  const shown = { name: axis.name, units: axis.units, coordinates: axis.coordinates.slice() };
  const method = (date: string): number => numberOf(axis, date);
  // On any other axis it only throws, so a spread loses nothing.
  if (axis.time) addSpreadMethod(shown, 'numberOf', method);
  else Object.defineProperty(shown, 'numberOf', { value: method, configurable: true, writable: true });
  return shown as SourceAxis;
}
