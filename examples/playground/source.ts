/// <reference types="vite/client" />
// Each kernel is a file that is named for it.

const FILES = import.meta.glob<string>('../../generated/kernels/interp2d*.ts', { query: '?raw', import: 'default' });

export function kernelSource(name: string): Promise<string> {
  return FILES[`../../generated/kernels/${name}.ts`]();
}
