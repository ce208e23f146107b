// What `ipasir_signature` says. It comes from package.json, so that the two cannot differ.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { manifest } from "./entries.js";

/** In the form of CaDiCaL's and Kissat's, and ended as C ends a string. */
const SIGNATURE = Buffer.from(`${manifest.name}-${manifest.version}\0`);

/** Writes build/signature.ts for the core. It is code, because a reset would zero any data. */
export function writeSignature(): void {
  const stores = [...SIGNATURE].map((byte, i) => `  store<u8>(address + ${i}, ${byte});`);
  mkdirSync("build", { recursive: true });
  writeFileSync(
    "build/signature.ts",
    `export function signature(): usize {
  const address = memory.data(${SIGNATURE.length});
${stores.join("\n")}
  return address;
}
`,
  );
}

/** Whether the core at `path` was built for the version that package.json has now. */
export function hasSignature(path: string): boolean {
  if (!existsSync(path)) return false;
  const core = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
  if (typeof core.ipasir_signature !== "function") return false;
  const { buffer } = core.memory as WebAssembly.Memory;
  return SIGNATURE.equals(new Uint8Array(buffer, core.ipasir_signature(), SIGNATURE.length));
}
