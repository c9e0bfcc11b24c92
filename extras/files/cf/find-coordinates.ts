// Finds the variables that hold another's coordinates, by section 2.7 and chapter 5 of the CF conventions.
import { holdsNumbers, type NumberVariable } from './encoding.js';
import { isLatitudeOrLongitude, isTime } from './kinds.js';
import { type Dimension, groupOf, resolvePath, textOf, type Variable, type Variables } from './variable.js';

/** A group, and then each group around it. */
function groupsFrom(group: string): string[] {
  return group === '' ? [group] : [group, ...groupsFrom(groupOf(group))];
}

/** The first variable that passes the test, of those that a name can mean from another variable's group. */
export async function findNearest(
  variables: Variables,
  from: Variable,
  name: string,
  test: (found: Variable) => boolean = () => true,
): Promise<Variable | undefined> {
  const own = groupOf(from.path);
  for (const group of name.includes('/') ? [own] : groupsFrom(own)) {
    const found = await variables.find(resolvePath(group, name));
    if (found && test(found)) return found;
  }
  return undefined;
}

/** The variables that the attribute `coordinates` names. */
export async function findAuxiliaries(variables: Variables, variable: Variable): Promise<Variable[]> {
  const names = textOf(variable, 'coordinates')?.match(/\S+/g) ?? [];
  const found = await Promise.all(names.map((name) => findNearest(variables, variable, name)));
  return found.filter((each) => each !== undefined);
}

/** Whether a variable has one number for each node of a dimension. Either may have been written less far. */
function runsAlong(candidate: Variable, dimension: Dimension, owner: Variable): boolean {
  if (candidate.dimensions.length !== 1) return false;
  const [own] = candidate.dimensions;
  if (own.scale !== undefined && own.scale === dimension.scale) return true;
  if (own.scale !== undefined && dimension.scale !== undefined) return false;
  if (own.name === undefined) return own.length === dimension.length;
  // In another group, a dimension of the same name and another length is another dimension.
  const isInSameGroup = groupOf(candidate.path) === groupOf(owner.path);
  return own.name === dimension.name && (own.length === dimension.length || isInSameGroup);
}

/** The variable that is named as a dimension. */
export async function findCoordinates(
  variables: Variables,
  variable: Variable,
  dimension: Dimension,
): Promise<NumberVariable | undefined> {
  const { name, scale, length } = dimension;
  if (name === undefined) return undefined;
  const isBeside = (found: Variable): boolean =>
    groupOf(found.path) === groupOf(variable.path) && `${found.dimensions.map((own) => own.length)}` === `${length}`;
  const fits = (found: Variable): boolean => runsAlong(found, dimension, variable) || (!scale && isBeside(found));
  const found = (await findNearest(variables, variable, name, fits)) ?? (scale && (await variables.find(scale)));
  return found && fits(found) && holdsNumbers(found) ? found : undefined;
}

/**
 * The latitude, longitude or time along a dimension, if there is just one. Two or more make a track, and no axis. If
 * the attribute `coordinates` names any, the others of the variable's group do not count.
 */
export async function findOnlyPlace(
  variables: Variables,
  variable: Variable,
  dimension: Dimension,
): Promise<NumberVariable | undefined> {
  const isPlace = (each: Variable): boolean =>
    each.dimensions[0]?.name !== undefined &&
    runsAlong(each, dimension, variable) &&
    (isLatitudeOrLongitude(each) || isTime(each));
  const named = (await findAuxiliaries(variables, variable)).filter(isPlace);
  const places = named.length > 0 ? named : (await variables.oneDimensional(groupOf(variable.path))).filter(isPlace);
  const [only] = places;
  return places.length === 1 && only.path !== variable.path && holdsNumbers(only) ? only : undefined;
}
