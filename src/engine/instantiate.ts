// The only file that knows @assemblyscript/loader, which its authors have deprecated.

import { instantiateSync } from "@assemblyscript/loader";
import { UNPACKER } from "../generated/unpacker.js";

export const PAGE_BYTES = 65536;

/** Compiles a module that the build embedded as text, or that the command has read from its file. */
export function compileEmbedded(embedded: string | Uint8Array<ArrayBuffer>): WebAssembly.Module {
  return new WebAssembly.Module(typeof embedded === "string" ? decode(embedded) : embedded);
}

/** The exports of assembly/unpacker/index.ts. */
interface Unpacker {
  memory: WebAssembly.Memory;
  unpack(length: number): number;
}

function decode(text: string): Uint8Array<ArrayBuffer> {
  const module = new WebAssembly.Module(Uint8Array.from(UNPACKER));
  const { memory, unpack } = new WebAssembly.Instance(module).exports as unknown as Unpacker;
  memory.grow(Math.floor(text.length / PAGE_BYTES));
  const bytes = new Uint8Array(memory.buffer);
  // A bare `Buffer` would make bundlers add one.
  if (globalThis.Buffer) bytes.set(globalThis.Buffer.from(text, "latin1"));
  else for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.subarray(0, unpack(text.length));
}

/** The instance's own exports: the loader's wrappers serve optional arguments, and we have none. */
export function instantiate<Exports>(module: WebAssembly.Module): Exports {
  return instantiateSync(module, {}).instance.exports as Exports;
}
