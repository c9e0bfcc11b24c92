// Looks a kernel up. Each dimension has a table of its own, so that a bundle holds only those that it uses.
import type { AxisMode, KernelTable } from '../types/generated.js';

/** The kernel for these axes. There is none if their k differ. */
export function findKernel<Entry>(
  table: KernelTable<Entry> | undefined,
  axes: readonly { readonly k: number; readonly mode: AxisMode }[],
): Entry | undefined {
  const byModes = axes.every(({ k }) => k === axes[0].k) ? table?.[axes[0].k] : undefined;
  const modes = axes.map(({ mode }) => mode).join();
  // An extrapolating axis differs from a bounded one only in its record, so the tables of k=0 do not list it.
  return byModes?.[modes] ?? byModes?.[modes.replaceAll('extrapolating', 'bounded')];
}
