// What is said of a grid that is made of several, each of which says something of its own.
import type { About, Attributes } from '../file-grid.js';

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
export const agreedText = (texts: readonly (string | undefined)[]): string | undefined =>
  areAllEqual(texts) ? texts[0] : undefined;

/** A part that states nothing contradicts no other. */
export const statedText = (texts: readonly (string | undefined)[]): string | undefined =>
  agreedText(texts.filter((text) => text !== undefined));

/** For grids that are joined. */
export function sharedAbout(parts: readonly About[]): About {
  const shared = valuesByName(parts.map(({ attributes }) => attributes)).filter(([, values]) => areAllEqual(values));
  return {
    units: parts[0].units.map((_, channel) => statedText(parts.map(({ units }) => units[channel]))),
    attributes: Object.fromEntries(shared.map(([name, [value]]) => [name, value])),
    crs: statedText(parts.map(({ crs }) => crs)),
    projection: statedText(parts.map(({ projection }) => projection)),
  };
}
