// The only file that knows @assemblyscript/loader, which its authors have deprecated.

import { instantiateSync } from "@assemblyscript/loader";

/** Compiles a module that the build embedded as base64. */
export function compileEmbedded(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(decode(base64));
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // The loop runs cold, and takes 5 ms for the core. A bare `Buffer` would make bundlers add one.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The instance's own exports: the loader's wrappers serve optional arguments, and we have none. */
export function instantiate<Exports>(module: WebAssembly.Module): Exports {
  return instantiateSync(module, {}).instance.exports as Exports;
}
