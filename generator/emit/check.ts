import { type Diagnostic, type FunctionDeclaration, type Project, SyntaxKind } from 'ts-morph';

const ALLOCATIONS = [
  SyntaxKind.NewExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ArrowFunction,
];

/** Throws if what the function does for each point, in its closure if it has one, loops, branches or allocates. */
export function checkUnrolled(kernel: FunctionDeclaration): void {
  const fail = (fault: string): never => {
    throw new Error(`${kernel.getName()} in ${kernel.getSourceFile().getBaseName()} ${fault}.`);
  };
  const perPoint = kernel.getFirstDescendantByKind(SyntaxKind.ArrowFunction) ?? kernel;
  const has = (kind: SyntaxKind): boolean => perPoint.getFirstDescendantByKind(kind) !== undefined;
  if (has(SyntaxKind.ForStatement)) fail('loops over its stencil');
  if (has(SyntaxKind.IfStatement)) fail('branches');
  if (ALLOCATIONS.some(has)) fail('allocates');
}

/** Throws if one of the function's constants has a name that says nothing, or the value of another. */
export function checkLocals(kernel: FunctionDeclaration): void {
  const nameByValue = new Map<string | undefined, string>();
  for (const local of kernel.getDescendantsOfKind(SyntaxKind.VariableDeclaration)) {
    const name = local.getName();
    const value = local.getInitializer()?.getText();
    const where = `${name} in ${kernel.getSourceFile().getBaseName()}`;
    if (/^(index|value)$|_\d+$/.test(name)) throw new Error(`${where} needs a name of its own.`);
    if (nameByValue.has(value)) throw new Error(`${where} repeats ${nameByValue.get(value)}.`);
    nameByValue.set(value, name);
  }
}

/** Throws unless the emitted TypeScript type-checks and its kernels are unrolled. */
export function checkEmitted(project: Project): void {
  // The runtime's files are there only to be imported. `npm run typecheck` checks those.
  const isEmitted = (diagnostic: Diagnostic): boolean =>
    !diagnostic.getSourceFile()?.getFilePath().startsWith('/runtime/');
  const diagnostics = project.getPreEmitDiagnostics().filter(isEmitted);
  if (diagnostics.length > 0) throw new Error(project.formatDiagnosticsWithColorAndContext(diagnostics.slice(0, 10)));
  for (const file of project.getSourceFiles().filter((each) => each.getFilePath().includes('/kernels/'))) {
    // The function that is named for the file only constructs.
    const constructs = (each: FunctionDeclaration): boolean => each.getName() === file.getBaseNameWithoutExtension();
    const kernels = file.getFunctions().filter((each) => !constructs(each));
    kernels.forEach(checkUnrolled);
    kernels.forEach(checkLocals);
  }
}
