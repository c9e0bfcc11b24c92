// Takes a rule's coordinates by whole turns towards the region of an axis with `wrap`.
import { TURN } from '../../generated/dispatch/warp.js';
import { TURN_TABLE } from '../../generated/warp-tables.js';
import { type Extent, type Ruler, step } from '../../runtime/for-extras.js';
import { type CoordinateRule, widened } from './patch.js';

/** Over more turns than these, subtracting whole turns in floating point would blur a place within its turn. */
const MOST_TURNS = 64;

/** The share of a turn by which rounding may leave a coordinate beyond half a turn from the middle. */
const TURN_ROUNDING = 2 ** -10;

/** The same rule, followed by a step that turns each coordinate by itself. */
function turningEach(rule: CoordinateRule, { axis, range, snapping }: Ruler): CoordinateRule {
  const { middle } = axis;
  const { turn } = range;
  const { expansion } = rule;
  const { key, doubles } = expansion;
  return {
    extent: widened({ low: middle, high: middle }, (0.5 + TURN_ROUNDING) * turn),
    turnsEach: true,
    expansion: {
      key: `${key} turned`,
      doubles: doubles + TURN_TABLE.length,
      steps: (target, at) => [...expansion.steps(target, at), step(TURN, target, at + doubles)],
    },
    load: (io, at) => {
      rule.load(io, at);
      io[at + doubles + TURN_TABLE.middle] = middle;
      io[at + doubles + TURN_TABLE.turn] = turn;
      io[at + doubles + TURN_TABLE.snapping] = snapping;
    },
  };
}

/**
 * `ruleWith` makes the rule for coordinates of this extent, with a shift added to them.
 * Nothing if they are not finite, or go round a region too often.
 */
export function towardsRegion(
  ruler: Ruler,
  { low, high }: Extent,
  ruleWith: (shift: number) => CoordinateRule,
): CoordinateRule | undefined {
  if (!Number.isFinite(high - low)) return undefined;
  const { range } = ruler;
  if (!range.isRegion) return ruleWith(0);
  const turnsOfLow = Math.round((range.turned(low) - low) / range.turn);
  const turnsOfHigh = Math.round((range.turned(high) - high) / range.turn);
  if (!(turnsOfLow - turnsOfHigh <= MOST_TURNS)) return undefined;
  const rule = ruleWith(turnsOfLow * range.turn);
  return turnsOfLow === turnsOfHigh ? rule : turningEach(rule, ruler);
}
