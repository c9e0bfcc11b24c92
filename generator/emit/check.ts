import { type FunctionDeclaration, type Project, SyntaxKind } from 'ts-morph';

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

/** Throws unless the emitted TypeScript type-checks and its kernels are unrolled. */
export function checkEmitted(project: Project): void {
  const diagnostics = project.getPreEmitDiagnostics();
  if (diagnostics.length > 0) throw new Error(project.formatDiagnosticsWithColorAndContext(diagnostics.slice(0, 10)));
  for (const file of project.getSourceFiles().filter((each) => each.getFilePath().includes('/kernels/'))) {
    // The function that is named for the file only constructs.
    const constructs = (each: FunctionDeclaration): boolean => each.getName() === file.getBaseNameWithoutExtension();
    for (const each of file.getFunctions()) if (!constructs(each)) checkUnrolled(each);
  }
}
