// The only file that knows @assemblyscript/loader, which its authors have deprecated.

import { instantiateSync } from "@assemblyscript/loader";

/** Compiles a module that the build embedded in hexadecimal, or that the command has read from its file. */
export function compileEmbedded(embedded: string | Uint8Array<ArrayBuffer>): WebAssembly.Module {
  return new WebAssembly.Module(typeof embedded === "string" ? decode(embedded) : embedded);
}

function decode(hex: string): Uint8Array<ArrayBuffer> {
  // The loop runs cold, and takes 5 ms for the core. A bare `Buffer` would make bundlers add one.
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, "hex");
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    // A digit's value is its code's low four bits, and a letter's nine more.
    const high = hex.charCodeAt(2 * i);
    const low = hex.charCodeAt(2 * i + 1);
    bytes[i] = 16 * ((high & 15) + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  return bytes;
}

/** The instance's own exports: the loader's wrappers serve optional arguments, and we have none. */
export function instantiate<Exports>(module: WebAssembly.Module): Exports {
  return instantiateSync(module, {}).instance.exports as Exports;
}
