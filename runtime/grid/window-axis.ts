// An axis that is made of some neighbouring nodes of another, and has each point where that one has it.
import { type Axis, type AxisOptions, insetsOf, turnOf } from './axis.js';
import { evenAxis } from './even.js';
import { unevenAxis } from './uneven.js';

/** On a periodic axis, the nodes before the first and after the last are those of other turns. */
export function coordinateOfNode({ record, coordinates }: Axis, node: number): number {
  if (!coordinates) return record.origin + node * record.spacing;
  const turns = Math.floor(node / record.nodes);
  const inFirstTurn = coordinates[node - turns * record.nodes];
  return turns === 0 ? inFirstTurn : inFirstTurn + turns * Math.sign(record.scale) * record.period;
}

/** `options` are those that the whole axis was read with. A window of a periodic axis is a region. */
export function windowAxis(whole: Axis, options: AxisOptions, start: number, nodes: number): Axis {
  const { k, clock, precision, record, mode } = whole;
  // Where the whole axis goes on, a window that had no end would give numbers that are not those of the grid.
  const overhang = mode === 'periodic' || options.overhang === Infinity ? 0 : options.overhang;
  const [before, after] = mode === 'periodic' ? [0, 0] : insetsOf(options).map((inset) => -inset);
  const endOverhangs = [start === 0 ? before : 0, start + nodes === record.nodes ? after : 0] as const;
  const spec = {
    ...options,
    k,
    clock,
    precision,
    overhang,
    endOverhangs,
    period: undefined,
    wrap: turnOf(whole) || undefined,
  };
  if (!whole.isEven) {
    const coordinates = new Float64Array(nodes).map((_, node) => coordinateOfNode(whole, start + node));
    return unevenAxis({ ...spec, nodes: coordinates, direction: Math.sign(record.scale) });
  }
  const first = coordinateOfNode(whole, start);
  const end = coordinateOfNode(whole, start + nodes - 1);
  const axis = evenAxis(spec, { nodes, first, end, spacing: record.spacing });
  axis.record.wholeOrigin = record.origin;
  axis.record.nodesBefore = start;
  return { ...axis, isWindow: true };
}
