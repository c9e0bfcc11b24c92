// The array that results are written to: `out` itself, or a draft of it while the call may still be refused.
import { arrayLike, copyFitted, copyInSlices, type Pausable } from '../../runtime/for-extras.js';
import type { OutArray } from '../../runtime/index.js';

/** Fewer elements than this are quicker to copy one by one. */
const LEAST_RUN = 32;

/** The elements of a draft that are looked at between two chances to pause. */
const SLICE_ELEMENTS = 2 ** 17;

function copyRun(target: OutArray, to: number, elements: OutArray, from: number, length: number): void {
  if (length >= LEAST_RUN) copyFitted(target, elements.subarray(from, from + length), to);
  else for (let index = 0; index < length; index++) target[to + index] = elements[from + index];
}

export class Surface {
  private draft: OutArray | undefined;
  /** 1 for each element of the draft that has been written, if not all will be. */
  private written: Uint8Array | undefined;

  /** With `keeps`, an element that is never written stays as it is in `out`, even if another call has drawn it since. */
  constructor(
    readonly out: OutArray,
    readonly keeps: boolean,
  ) {}

  /** From now on, `out` changes only in `finish`. */
  startDraft(): void {
    this.draft ??= arrayLike(this.out, this.out.length);
    if (this.keeps) this.written ??= new Uint8Array(this.out.length);
  }

  /** The elements must have been fitted to `out`. */
  write(to: number, elements: OutArray, from: number, length: number): void {
    copyRun(this.draft ?? this.out, to, elements, from, length);
    this.written?.fill(1, to, to + length);
  }

  *finish(): Pausable {
    const { out, draft, written } = this;
    if (!draft) return;
    if (!written) return yield* copyInSlices(draft, out);
    for (let offset = 0; offset < out.length; offset += SLICE_ELEMENTS) {
      yield;
      const marks = written.subarray(offset, offset + SLICE_ELEMENTS);
      let start = marks.indexOf(1);
      while (start >= 0) {
        const gap = marks.indexOf(0, start);
        const end = gap < 0 ? marks.length : gap;
        copyRun(out, offset + start, draft, offset + start, end - start);
        start = marks.indexOf(1, end);
      }
    }
  }
}
