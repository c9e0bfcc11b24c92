// What is said of a grid that is made of several, each of which says something of its own.
import type { Attributes } from '../file-grid.js';
import { areSameUnits } from './units.js';

const areAllEqual = (values: readonly unknown[]): boolean =>
  new Set(values.map((value) => (typeof value === 'number' ? value : JSON.stringify(value)))).size === 1;

/** Each name, with its value in each part. */
function valuesByName(parts: readonly Attributes[]): [string, unknown[]][] {
  const names = new Set(parts.flatMap((part) => Object.keys(part)));
  return [...names].map((name) => [name, parts.map((part) => (Object.hasOwn(part, name) ? part[name] : undefined))]);
}

/** An attribute in which the channels differ becomes a list with an entry for each. */
export function attributesOfChannels(channels: readonly Attributes[]): Attributes {
  return Object.fromEntries(
    valuesByName(channels).map(([name, values]) => [name, areAllEqual(values) ? values[0] : values]),
  );
}

/** Nothing if they differ. */
export function agreedUnits(units: readonly (string | undefined)[]): string | undefined {
  const [first] = units;
  return units.every((own) => own === first || (own && first && areSameUnits(own, first))) ? first : undefined;
}

/** The parts have been seen to agree, and one that states nothing contradicts no other. */
export const firstStated = <Item>(items: readonly (Item | undefined)[]): Item | undefined =>
  items.find((item) => item !== undefined);

/** Those that all parts have, with one value. */
export function sharedAttributes(parts: readonly Attributes[]): Attributes {
  const shared = valuesByName(parts).filter(([, values]) => areAllEqual(values));
  return Object.fromEntries(shared.map(([name, [value]]) => [name, value]));
}
