/// <reference types="vite/client" />
// Fetches generated functions from the files in which the generator wrote them.
import type { Step } from './steps.js';

const FILES = import.meta.glob<string>(['../../generated/kernels/interp2d*.ts', '../../generated/stages/**/*.ts'], {
  query: '?raw',
  import: 'default',
});

/** A function reaches from its doc comment to the first brace that starts a line. */
function cutOut(text: string, name: string): string | undefined {
  const declaration = text.indexOf(`export function ${name}(`);
  if (declaration < 0) return undefined;
  const start = text.lastIndexOf('/**', declaration);
  const end = text.indexOf('\n}', declaration) + '\n}'.length;
  return text.slice(start, end);
}

async function sourceOfStep({ file, name, exportedAs = name }: Step): Promise<string> {
  const path = `generated/${file}.ts`;
  const text = await FILES[`../../${path}`]?.();
  const code = text && cutOut(text, exportedAs);
  if (!code) throw new Error(`There is no function ${exportedAs} in ${path}.`);
  return `// ${path}\n${code}`;
}

export async function sourceOf(steps: readonly Step[]): Promise<string> {
  const parts = await Promise.all(steps.map(sourceOfStep));
  return parts.join('\n\n');
}
