// Statements and routines. Loads float freely, so within one pass through a loop's body nothing may load what
// an earlier statement stored, and a load at a fixed index must not change while the loop runs.
import type { ResultType, ValueType } from '../../runtime/types/generated.js';
import { type Access, type Buffer, type Expr, type Lane, lift, node, type Operand } from './expr.js';

export type Statement =
  | { kind: 'let'; name: string; mutable: boolean; args: readonly Expr[] }
  | { kind: 'assign'; name: string; args: readonly Expr[] }
  /** (value, ...indices) */
  | ({ kind: 'store'; access?: Access; args: readonly Expr[] } & Omit<Place, 'index'>)
  /** A comment, under which its arguments are computed. */
  | { kind: 'section'; title: string; args: readonly Expr[] }
  /** SIMD only: (count). The stages that follow take just that many points of the block. */
  | { kind: 'setCount'; args: readonly Expr[] }
  | { kind: 'call'; callee: string; args: readonly Expr[] }
  /** (count). Without a counter it runs over the points of the block. */
  | ({ kind: 'loop'; counter?: string; args: readonly Expr[]; body: readonly Statement[] } & Pace);

/** How a loop counts. Without a step, it takes as many points at a time as the back end does. */
export interface Pace {
  readonly step?: number;
  readonly isNeverEmpty?: boolean;
}

export interface Routine {
  readonly name: string;
  readonly doc: string;
  /** The integer parameters after `grid` and `block`. */
  readonly parameters: readonly string[];
  readonly body: readonly Statement[];
}

/** A place in memory that can be read or stored to. */
export interface Place {
  readonly buffer: Buffer;
  readonly index: Expr;
  readonly offset: number;
  /** What a store to it says in a comment. */
  readonly note?: string;
  /** SIMD stores only: the value holds two neighbouring numbers of this lane's point. */
  readonly lane?: Lane;
  /** SIMD stores only: the index counts elements of this type, which the value is turned into. It must be in range. */
  readonly element?: ResultType;
  /** SIMD stores only: just the eight bytes of this lane are stored. The index counts bytes, and its point is the first. */
  readonly bytesOfLane?: Lane;
  /** SIMD stores only: the value starts with this many elements, which are stored. The index and the offset count them. */
  readonly packed?: { readonly element: ValueType; readonly count: number };
}

export function load({ buffer, index, offset }: Place): Expr {
  return node({ op: 'load', buffer, offset }, 'real', index);
}

export interface MutableLocal {
  get(): Expr;
  set(value: Expr): void;
}

/** Takes the wanted name, or the first numbered form of it that is free. */
export function freshName(taken: Set<unknown>, wanted: string): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
  taken.add(name);
  return name;
}

/** Collects the statements of a routine. */
export class Builder {
  private readonly scopes: Statement[][] = [[]];
  private readonly names = new Set<string>();
  private versions = 0;

  get statements(): readonly Statement[] {
    return this.scopes[0];
  }

  store({ index, ...place }: Place, value: Expr): void {
    this.emit({ kind: 'store', ...place, args: [value, index] });
  }

  call(callee: string, ...args: Operand[]): void {
    this.emit({ kind: 'call', callee, args: args.map((arg) => lift(arg, 'int')) });
  }

  setCount(count: Expr): void {
    this.emit({ kind: 'setCount', args: [count] });
  }

  section(title: string, ...values: Expr[]): void {
    this.emit({ kind: 'section', title, args: values });
  }

  variable(wanted: string, initial: Expr): MutableLocal {
    const name = freshName(this.names, wanted);
    const declaration: Statement = { kind: 'let', name, mutable: false, args: [initial] };
    this.emit(declaration);
    const perPoint = initial.type === 'real';
    return {
      get: () => node({ op: 'name', name, depth: this.depth, perPoint, version: ++this.versions }, initial.type),
      set: (value) => {
        declaration.mutable = true;
        this.emit({ kind: 'assign', name, args: [value] });
      },
    };
  }

  /** Runs the body for each of `count` points, which POINT numbers. SIMD code rounds an odd count up. */
  eachPoint(count: Expr, body: () => void): void {
    this.emit({ kind: 'loop', args: [count], body: this.nested(body) });
  }

  repeat(wanted: string, count: Operand, body: (index: Expr) => void): void {
    this.countedLoop(wanted, count, { step: 1 }, body);
  }

  /** Runs the body for 0, `step`, 2 `step` and so on up to `end`. That must be above 0, so SIMD code need not test it. */
  repeatAtLeastOnce(wanted: string, end: Operand, step: number, body: (index: Expr) => void): void {
    this.countedLoop(wanted, end, { step, isNeverEmpty: true }, body);
  }

  private countedLoop(wanted: string, end: Operand, pace: Pace, body: (index: Expr) => void): void {
    const counter = freshName(this.names, wanted);
    const index = node({ op: 'name', name: counter, depth: this.depth + 1, perPoint: false }, 'int');
    this.emit({ kind: 'loop', counter, ...pace, args: [lift(end, 'int')], body: this.nested(() => body(index)) });
  }

  private get depth(): number {
    return this.scopes.length - 1;
  }

  private emit(statement: Statement): void {
    this.scopes[this.depth].push(statement);
  }

  private nested(body: () => void): Statement[] {
    const statements: Statement[] = [];
    this.scopes.push(statements);
    body();
    this.scopes.pop();
    return statements;
  }
}

export function routine(
  name: string,
  doc: string,
  parameters: readonly string[],
  build: (code: Builder, ...parameters: Expr[]) => void,
): Routine {
  const code = new Builder();
  build(code, ...parameters.map((name) => node({ op: 'name', name, depth: 0, perPoint: false }, 'int')));
  return { name, doc, parameters, body: code.statements };
}

/** The routine with each statement replaced, inner ones first. */
export function mapStatements(source: Routine, change: (statement: Statement) => Statement): Routine {
  const visit = (statement: Statement): Statement =>
    change('body' in statement ? { ...statement, body: statement.body.map(visit) } : statement);
  return { ...source, body: source.body.map(visit) };
}

export function mapExpressions(source: Routine, change: (expr: Expr) => Expr): Routine {
  return mapStatements(source, (statement) => ({ ...statement, args: statement.args.map(change) }));
}

export function statementsOf(body: readonly Statement[]): Statement[] {
  return body.flatMap((statement) => [statement, ...('body' in statement ? statementsOf(statement.body) : [])]);
}

export function rootsOf({ body }: Routine): Expr[] {
  return statementsOf(body).flatMap((statement) => statement.args);
}

export function calleesOf({ body }: Routine): string[] {
  return statementsOf(body).flatMap((statement) => (statement.kind === 'call' ? [statement.callee] : []));
}
