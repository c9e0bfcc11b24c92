import { type Expr, node, nodesOf } from '../ir/expr.js';
import { freshName, type Routine, rootsOf, type Statement, statementsOf } from '../ir/routine.js';

interface Scope {
  readonly statements: Statement[];
  readonly bound: Map<Expr, Expr>;
  readonly isPointLoop: boolean;
}

/** What an unlabelled value is called when it is used twice. */
function defaultName(expr: Expr): string {
  if (expr.type !== 'real') return expr.type === 'int' ? 'index' : 'condition';
  const names: Partial<Record<Expr['op'], string>> = { mul: 'product', sub: 'difference', spread: 'bothLanes' };
  return names[expr.op] ?? 'value';
}

/** Names every labelled or shared value, in the outermost loop that has all that it depends on. */
export function schedule(source: Routine, needsName = (expr: Expr): boolean => expr.label !== undefined): Routine {
  const roots = rootsOf(source);
  const computed = statementsOf(source.body).flatMap(({ kind, args }) => (kind === 'section' ? [] : args));
  const uses = new Map<Expr, number>();
  for (const used of [...computed, ...nodesOf(roots).flatMap((expr) => expr.args)]) {
    uses.set(used, (uses.get(used) ?? 0) + 1);
  }
  const declared = statementsOf(source.body).map((each) =>
    'counter' in each ? each.counter : 'name' in each && each.name,
  );
  const taken = new Set(['grid', 'block', 'point', ...source.parameters, ...declared]);
  const scopes: Scope[] = [];

  /** The expression in terms of names, and the depth of loops that it needs. */
  const place = (expr: Expr): [Expr, number] => {
    if (expr.op === 'name') return [expr, expr.depth];
    if (expr.op === 'point') return [expr, scopes.findIndex((scope) => scope.isPointLoop)];
    const boundAt = scopes.findIndex((scope) => scope.bound.has(expr));
    const bound = scopes[boundAt]?.bound.get(expr);
    if (bound) return [bound, boundAt];

    const placed = expr.args.map(place);
    const depth = Math.max(0, ...placed.map(([, argDepth]) => argDepth));
    const value = { ...expr, args: placed.map(([arg]) => arg) };
    if (expr.op === 'constant' || !(needsName(expr) || (uses.get(expr) ?? 0) > 1)) return [value, depth];

    const name = freshName(taken, expr.label ?? defaultName(expr));
    const reference = node({ op: 'name', name, depth, perPoint: false }, expr.type);
    scopes[depth].statements.push({ kind: 'let', name, mutable: false, args: [value] });
    scopes[depth].bound.set(expr, reference);
    return [reference, depth];
  };

  const scheduleBody = (body: readonly Statement[], { isPointLoop }: Pick<Scope, 'isPointLoop'>): Statement[] => {
    const statements: Statement[] = [];
    scopes.push({ statements, bound: new Map(), isPointLoop });
    for (const statement of body) {
      if (statement.kind === 'section') statements.push({ ...statement, args: [] });
      const args = statement.args.map((arg) => place(arg)[0]);
      if (statement.kind === 'section') continue;
      const overPoints = statement.kind === 'loop' && !statement.counter;
      const inner = 'body' in statement ? { body: scheduleBody(statement.body, { isPointLoop: overPoints }) } : {};
      statements.push({ ...statement, args, ...inner });
    }
    scopes.pop();
    return statements;
  };

  return { ...source, body: scheduleBody(source.body, { isPointLoop: false }) };
}
