// What netcdfjs hides or gets wrong.

/** The private member that holds the file. */
interface PrivateReader {
  readonly buffer?: Partial<ArrayBufferView>;
}

/** netcdfjs reads only whole variables, and makes an array of every byte. So the values are read from its bytes. */
export function bytesOf(reader: object): DataView {
  const { buffer, byteOffset, byteLength } = (reader as PrivateReader).buffer ?? {};
  if (buffer === undefined) throw new TypeError('file must be a NetCDFReader of netcdfjs, but it holds no bytes.');
  return new DataView(buffer, byteOffset, byteLength);
}

/** netcdfjs makes a character of each byte. Text that is no UTF-8 is taken for Latin-1. */
export function asUtf8(text: string): string {
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  if (bytes.every((byte) => byte < 0x80)) return text;
  const decoded = new TextDecoder().decode(bytes);
  return decoded.includes('\ufffd') ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') : decoded;
}

/** netcdfjs reads bytes as unsigned, and NetCDF's are signed. Before version 3, it gives them in a Uint8Array. */
export function numbersOfAttribute(type: string, value: number | ArrayLike<number>): number[] {
  const numbers = typeof value === 'number' ? [value] : Array.from(value);
  return type === 'byte' ? Array.from(Int8Array.from(numbers)) : numbers;
}
