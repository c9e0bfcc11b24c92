// The texts that name the nodes of a dimension, by section 6.1 of the CF conventions.
import { range } from '../../../runtime/for-extras.js';
import { isUsersError } from '../grid/reads.js';
import { findAuxiliaries, findNearest } from './find-coordinates.js';
import type { Dimension, Variable, Variables } from './variable.js';

/** A second dimension holds the characters of each text. */
function labelsNodesOf({ name, length }: Dimension, { readTexts, dimensions }: Variable): boolean {
  const [own] = dimensions;
  return readTexts !== undefined && own?.length === length && (own.name ?? name) === name && dimensions.length <= 2;
}

/** Nothing if there are none, or if the reader cannot decode them. The values can be read without them. */
export async function readLabels(
  variables: Variables,
  variable: Variable,
  dimension: Dimension,
): Promise<string[] | undefined> {
  if (dimension.name === undefined) return undefined;
  const fits = (found: Variable): boolean => labelsNodesOf(dimension, found);
  const named = await findNearest(variables, variable, dimension.name, fits);
  const found = named ?? (await findAuxiliaries(variables, variable)).find(fits);
  const texts = await found?.readTexts?.().catch((error: unknown) => {
    if (isUsersError(error)) throw error;
  });
  if (!texts) return undefined;
  const parts = texts.length / dimension.length;
  const labelOf = (node: number): string => texts.slice(node * parts, (node + 1) * parts).join('');
  return range(dimension.length).map((node) => labelOf(node).replaceAll('\0', '').trim());
}
