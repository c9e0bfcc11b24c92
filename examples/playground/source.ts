/// <reference types="vite/client" />
// Each kernel is a file that is named for it. A method has a folder.
import type { Method } from 'fast-interp';

const FILES = import.meta.glob<string>(
  ['../../generated/kernels/interp2d*.ts', '../../generated/stages/*/{kernels-2d,locate}.ts'],
  { query: '?raw', import: 'default' },
);

export function kernelSource(name: string, method: Method | undefined, k: number): Promise<string> {
  const file = method && k >= 3 ? `stages/${method.name}/${k === 3 ? 'kernels-2d' : 'locate'}` : `kernels/${name}`;
  return FILES[`../../generated/${file}.ts`]();
}
