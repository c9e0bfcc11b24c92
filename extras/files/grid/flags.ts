// Tells the flags of classes from those of a measured field.
import type { Encoding } from '../file-grid.js';

/** Flags beside packed numbers, and flags that are holes, only mark special places in a measured field. */
export function areClasses(flags: readonly number[], { scale, offset, least, greatest, markers }: Encoding): boolean {
  const isPacked = [scale].flat().some((own) => own !== 1) || [offset].flat().some((own) => own !== 0);
  return !isPacked && flags.some((flag) => flag >= least && flag <= greatest && !markers.includes(flag));
}
