// What the CommonJS bundles use in place of globals that Jest's sandbox lacks or replaces.
// Nothing is added to the user's globals.

type Codecs = Pick<typeof globalThis, "TextDecoder" | "TextEncoder">;

function findCodecs(): Codecs {
  if (typeof globalThis.TextDecoder === "function" && typeof globalThis.TextEncoder === "function")
    return globalThis;
  try {
    // Within a try, so that a bundler with no modules of Node's lets it pass.
    return require("node:util") as Codecs;
  } catch {
    return globalThis;
  }
}

export const { TextDecoder, TextEncoder } = findCodecs();

/**
 * For the right of `instanceof`. A sandbox has array classes of its own, but what comes from a
 * file, a codec or a worker is made with Node's.
 */
export function ofAnyRealm(kind: new (length: number) => object): object {
  return {
    [Symbol.hasInstance]: (value: unknown): boolean =>
      value instanceof kind || Object.prototype.toString.call(value) === `[object ${kind.name}]`,
  };
}
