// Node's own modules, which Deno and Bun have too.

interface Builtins {
  'node:fs': typeof import('node:fs');
  'node:os': typeof import('node:os');
  'node:timers': typeof import('node:timers');
  'node:worker_threads': typeof import('node:worker_threads');
}

export const hasBuiltins = (): boolean => typeof process === 'object' && process.versions?.node !== undefined;

const imported: Partial<Builtins> = {};

/** No import statement names these, so a bundler for the browser never looks for them. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  if (!hasBuiltins()) return undefined;
  if (process.getBuiltinModule) return process.getBuiltinModule(name) as Builtins[Name];
  if (name in imported) return imported[name];
  // Before Node 20.16 a module arrives only after the current call.
  imported[name] = undefined;
  import(name).then(
    (module) => Object.assign(imported, { [name]: module }),
    () => undefined,
  );
  return undefined;
}
