// Joins the options of a call with what the file says, and with the defaults that suit files.
import { type InterpnOptions, interpn } from '../../runtime/index.js';
import type { Encoding, FileAxis, FileGrid } from './file-grid.js';
import { type Extent, NodeOrder } from './node-order.js';
import type { SourceOptions } from './types.js';

export interface AxisSettings extends Extent {
  readonly axis: FileAxis;
  readonly nodes: NodeOrder;
  readonly k: number;
}

export interface Settings {
  readonly axes: readonly AxisSettings[];
  readonly encoding: Encoding;
  readonly outside: 'clamp' | 'throw' | number;
  /** For `interpn`: the options that are not given for each axis. */
  readonly shared: InterpnOptions<number | undefined>;
}

/** For each axis, the order of its nodes under the options that it was last used with. Finding it reads them all. */
const lastOrders = new WeakMap<FileAxis, { readonly key: string; readonly nodes: NodeOrder }>();

function orderOf(axis: FileAxis, extent: Extent): NodeOrder {
  const key = JSON.stringify(extent);
  const last = lastOrders.get(axis);
  if (last?.key === key) return last.nodes;
  try {
    const nodes = new NodeOrder(axis, extent);
    lastOrders.set(axis, { key, nodes });
    return nodes;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(cause.message.replace(/(axis) 0/i, `$1 "${axis.name}"`), { cause });
  }
}

function entryFor<Value>(given: Value | ArrayLike<Value>, index: number): Value {
  const isList = (value: unknown): value is ArrayLike<Value> => typeof value === 'object' && value !== null;
  return isList(given) ? given[index] : given;
}

function toTurn(given: number | bigint | null | undefined): number | null {
  return given === undefined || given === null ? null : Number(given);
}

/** One k for all axes is lowered where there are too few nodes for it. */
function chooseK({ k = 3, method }: SourceOptions, nodes: NodeOrder, index: number): number {
  if (nodes.isDoubled) return 0;
  if (typeof k !== 'number') return k[index];
  if (nodes.isPeriodic || nodes.count > k) return k;
  if (nodes.count === 1) return 0;
  const takesShortAxes = method?.name === 'spline' || method?.name === 'monotone';
  return Math.max(nodes.count - 1 - (nodes.count % 2), takesShortAxes ? Math.min(k, 3) : 1);
}

function settingsOf(axis: FileAxis, index: number, options: SourceOptions): AxisSettings {
  const period = toTurn(entryFor(options.period, index));
  const givenWrap = entryFor(options.wrap, index);
  const wrap = toTurn(givenWrap === undefined && period === null ? axis.wrap : givenWrap);
  const extrapolate = Number(entryFor(options.extrapolate, index) ?? (axis.pixel ? 0.5 : 0));
  const nodes = orderOf(axis, { wrap, period, extrapolate });
  return { axis, nodes, wrap, period, extrapolate: nodes.extrapolate, k: chooseK(options, nodes, index) };
}

/** Has the constructor judge the options on a grid of one node, so that nothing is read for a call that must fail. */
function checkOptions({ axes, channels }: FileGrid, options: SourceOptions): void {
  for (const name of ['channels', 'planar']) {
    if (name in options) throw new TypeError(`The option ${name} cannot be given: the file says how its values lie.`);
  }
  const origins = axes.map(() => [0]);
  interpn(origins, new Float64Array(channels ?? 1), { ...options, channels });
}

export function readSettings(grid: FileGrid, options: SourceOptions): Settings {
  checkOptions(grid, options);
  const { method, backend, copy, outside = Number.NaN } = options;
  // The option `noData` takes the place of the file's markers. Otherwise it takes the first of them, which costs no pass.
  const [firstMarker, ...otherMarkers] = grid.encoding.markers;
  const { noData = firstMarker } = options;
  const markers = options.noData === undefined ? otherMarkers : [];
  const { missing = method?.name === 'spline' ? 'propagate' : 'reduce' } = options;
  const { scale = grid.encoding.scale, offset = grid.encoding.offset } = options;
  return {
    axes: grid.axes.map((axis, index) => settingsOf(axis, index, options)),
    encoding: { ...grid.encoding, markers },
    outside,
    shared: { method, backend, copy, noData, missing, scale, offset, channels: grid.channels },
  };
}

export function checkIsObject(name: string, given: unknown): void {
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return;
  throw new TypeError(`${name} must be an object, got ${Array.isArray(given) ? 'an array' : given}.`);
}
