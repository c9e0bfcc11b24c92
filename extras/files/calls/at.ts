// The option `at`: interpolates along some axes as the values are read, which leaves a grid of the others.
import { type AxisPart, asScalar, mustBe, type Pausable, runAsync } from '../../../runtime/for-extras.js';
import type { BoxData, NodeBox } from '../file-grid.js';
import { nearestNodeAxis } from '../grid/axis-order.js';
import { counting, emptyBox, rowMajor } from '../grid/boxes.js';
import { DECODED, decode } from '../grid/decode.js';
import type { FileCall } from './call.js';
import { readWindow } from './read-window.js';
import { missesGrid } from './within.js';

/** The nodes that are read along one axis, and the coordinates at which they are evaluated. */
interface AxisStep {
  /** Each interpolator needs a part of its own. */
  part(): AxisPart;
  readonly coordinates: Float64Array;
  readonly interpolates?: boolean;
}

/** Gives some stored nodes as they are. */
function passThrough(start: number, length: number): AxisStep {
  const coordinates = counting(length);
  const whole = nearestNodeAxis({ coordinates });
  return { part: () => ({ ...whole.whole(), runs: [{ start, length }] }), coordinates };
}

function stepAt(call: FileCall, axis: number, given: unknown): AxisStep {
  const whole = call.axes[axis];
  const name = `at.${call.grid.axes[axis].name}`;
  const scalar = asScalar(given);
  if (scalar === undefined) throw new TypeError(mustBe(name, 'one coordinate', given));
  const coordinate = whole.axis.clock.read(scalar);
  if (!Number.isFinite(coordinate)) throw new RangeError(mustBe(name, 'finite', coordinate));
  const coordinates = Float64Array.from(whole.readerOf(coordinate)(0, 1));
  if (whole.range.isOutside(coordinates, 0) && whole.axis.outside !== 'clamp') {
    throw missesGrid(`${name} is ${coordinate}, but that axis only runs from ${whole.ends.join(' to ')}.`);
  }
  const node = whole.onlyNodeAt(coordinates[0], call.grid.axes[axis].coordinates);
  if (node !== undefined) return passThrough(node, 1);
  const needsAllNodes = call.maker.method.isFitted && whole.axis.k > 1;
  const part = (): AxisPart => (needsAllNodes ? whole.whole() : whole.between(coordinates[0], coordinates[0]));
  return { part, coordinates, interpolates: true };
}

/** `given` has a coordinate for some of the axes, by their names. */
export function callAt(call: FileCall, given: ReadonlyMap<string, unknown>): FileCall {
  if (given.size === 0) return call;
  const { grid, maker } = call;
  if (given.size === grid.axes.length)
    throw new RangeError('at must leave an axis. For the value at a point, use sample.');
  const steps = grid.axes.map(({ name }, axis) => (given.has(name) ? stepAt(call, axis, given.get(name)) : undefined));
  const ofOthers = <Item>(list: readonly Item[]): Item[] => list.filter((_, axis) => !steps[axis]);
  const otherAxes = ofOthers([...steps.keys()]);
  const interpolates = steps.some((step) => step?.interpolates);

  function* read({ start, shape }: NodeBox, signal: AbortSignal | undefined): Pausable<BoxData> {
    const all = steps.map((step, axis) => {
      const inBox = otherAxes.indexOf(axis);
      return step ?? passThrough(start[inBox], shape[inBox]);
    });
    const window = all.map((step) => step.part());
    const stored = yield* readWindow(grid, window, signal);
    if (!interpolates) return rowMajor(stored, shape, grid.channels);
    const values = emptyBox(Float64Array, shape, grid.channels);
    const lists = all.map(({ coordinates }) => coordinates);
    yield* maker.resample(window, decode(stored, grid.Type, call.encoding), lists, values.data);
    return values;
  }

  const left = {
    ...grid,
    axes: ofOthers(grid.axes),
    chunkBorders: ofOthers(grid.chunkBorders),
    read: (box: NodeBox, signal: AbortSignal | undefined) => runAsync(read(box, signal), { signal }),
  };
  const onOthers = { ...call, grid: left, axes: ofOthers(call.axes) };
  if (!interpolates) return onOthers;
  // The interpolation has unpacked the values, and made NaN of the holes.
  return {
    ...onOthers,
    grid: { ...left, Type: Float64Array, encoding: DECODED },
    encoding: DECODED,
    maker: maker.forDecodedValues(),
  };
}
