import { TEXT_CODE } from '../protocol.js';

/** A binary as the contents of a string literal in single quotes. */
export function embed(bytes: Uint8Array): string {
  const { shift, first, radix, carry } = TEXT_CODE;
  const spell = (byte: number): string =>
    String.fromCharCode(carry).repeat(Math.floor(byte / radix)) + String.fromCharCode(first + (byte % radix));
  return Array.from(bytes, (byte) => spell((byte + shift) % 256))
    .join('')
    .replaceAll('\\', '\\\\');
}
