// The core's errors. They are briefer than the main entry's, as a kernel that is imported alone carries them.

export function refuse(expected: string, got: unknown, Kind: ErrorConstructor = RangeError): never {
  throw new Kind(`Expected ${expected}, got ${got}.`);
}

/** The name of a typed array's type, such as 'Float32Array', or else what `typeof` gives. */
export function typeName(value: unknown): string {
  return (value as Float64Array | undefined)?.[Symbol.toStringTag] ?? typeof value;
}

/** Refuses an argument of a type that the main entry may take. */
export function refuseType(expected: string, given: unknown): never {
  refuse(expected, `${typeName(given)}. The main entry, 'fast-interp', takes more types`, TypeError);
}
