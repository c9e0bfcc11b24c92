/// <reference types="vite/client" />
// Finds a kernel's source in generated/, with the stages that it calls.

const FILES = import.meta.glob<string>(
  [
    '../../generated/kernels/2d-*.ts',
    '../../generated/stages/{locate,contract-2d}.ts',
    '../../generated/wasm/{core,kernels2d}.wat',
  ],
  { query: '?raw', import: 'default' },
);

const SYNTAX = {
  ts: { opening: (name: string): string => `function ${name}(`, call: /^ +(\w+)\(grid, block/gm },
  wat: { opening: (name: string): string => `\n  (func $${name} `, call: /^ +\(call \$(\w+) \(local.get \$grid\)/gm },
};

export async function kernelSource(name: string, language: keyof typeof SYNTAX): Promise<string> {
  const paths = Object.keys(FILES).filter((path) => path.endsWith(`.${language}`));
  const functions = (await Promise.all(paths.map((path) => FILES[path]()))).flatMap((text) => text.split('\n\n'));
  const { opening, call } = SYNTAX[language];
  const find = (wanted: string): string => functions.find((text) => text.includes(opening(wanted))) ?? '';
  const callees = new Set(Array.from(find(name).matchAll(call), ([, callee]) => callee));
  return [name, ...callees].map(find).join('\n\n');
}
