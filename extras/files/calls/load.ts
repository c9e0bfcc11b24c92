// `load`: reads a grid, or a window of it, into an interpolator.
import type { Pausable } from '../../../runtime/for-extras.js';
import type { FileGrid } from '../file-grid.js';
import { checkAxisNames } from '../grid/indices.js';
import type { LoadAtOptions } from '../types.js';
import { callAt } from './at.js';
import { checkIsObject, prepareCall } from './call.js';
import { readWindow } from './read-window.js';
import { type FileInterpolator, interpolatorOfWindow } from './window.js';
import { partWithin } from './within.js';

/** An option that has an entry for some axes, by their names. */
function readByAxis({ name, axes }: FileGrid, option: string, given: object): Map<string, unknown> {
  checkIsObject(option, given);
  const names = axes.map((axis) => axis.name);
  checkAxisNames(Object.keys(given), name, names);
  return new Map(Object.entries(given).filter(([, entry]) => entry !== undefined));
}

export function* load(file: FileGrid, given: Partial<LoadAtOptions>): Pausable<FileInterpolator> {
  const { within = {}, at = {}, signal, ...options } = given;
  const limits = readByAxis(file, 'within', within);
  const coordinates = readByAxis(file, 'at', at);
  const inBoth = [...coordinates.keys()].find((name) => limits.has(name));
  if (inBoth !== undefined) throw new RangeError(`The axis "${inBoth}" is named in both at and within. Give one.`);

  const call = callAt(prepareCall(file, options, ['at', 'within', 'signal']), coordinates);
  const window = call.grid.axes.map(({ name }, axis) => {
    const whole = call.axes[axis];
    if (!limits.has(name)) return whole.whole();
    const part = partWithin(`within.${name}`, limits.get(name), whole);
    return call.maker.method.hasEndConditions && whole.axis.k > 1 ? whole.whole() : part;
  });
  return interpolatorOfWindow(call, window, yield* readWindow(call.grid, window, signal));
}
