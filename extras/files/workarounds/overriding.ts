// Changes how an object of a reader behaves for us, and leaves it as it was for its user.

/** An object that has these properties, and takes all others from another. */
export function overriding<Base extends object>(base: Base, properties: object): Base {
  return Object.create(base, Object.getOwnPropertyDescriptors(properties));
}
