import { type FunctionDeclaration, type Project, SyntaxKind } from 'ts-morph';

const ALLOCATIONS = [
  SyntaxKind.NewExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ArrowFunction,
];

/** Throws unless the kernel's only loop is over the points, and it neither allocates nor chooses between paths. */
export function checkUnrolled(kernel: FunctionDeclaration): void {
  const fail = (fault: string): never => {
    throw new Error(`${kernel.getName()} ${fault}.`);
  };
  const has = (kind: SyntaxKind): boolean => kernel.getFirstDescendantByKind(kind) !== undefined;
  const loops = kernel.getDescendantsOfKind(SyntaxKind.ForStatement);
  if (loops.some((loop) => loop.getCondition()?.getText() !== 'point < count')) fail('loops over its stencil');
  if (has(SyntaxKind.IfStatement)) fail('branches');
  if (ALLOCATIONS.some(has)) fail('allocates');
}

/** Throws unless the emitted TypeScript type-checks and its kernels are unrolled. */
export function checkEmitted(project: Project): void {
  const diagnostics = project.getPreEmitDiagnostics();
  if (diagnostics.length > 0) throw new Error(project.formatDiagnosticsWithColorAndContext(diagnostics.slice(0, 10)));
  for (const file of project.getSourceFiles().filter((each) => /\/kernels\/|\/contract-/.test(each.getFilePath()))) {
    // A binder makes one closure, at construction, from the same statements as its kernel.
    file
      .getFunctions()
      .filter((each) => !each.getName()?.startsWith('bind'))
      .forEach(checkUnrolled);
  }
}
