// Builds dist/: the WebAssembly modules, the bundles and their type declarations.
// With --host, the WebAssembly modules of the last build are kept, which saves most of the time,
// unless they are of another version.

import { copyFileSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { bundleLibrary, bundleWorker, writeTypes } from "./bundle.js";
import { bundleCommand } from "./command.js";
import { buildModule, buildUnpacker } from "./compile.js";
import { writeMiniZincSolver } from "./minizinc.js";
import { hasSignature, writeSignature } from "./signature.js";
import { writeTables } from "./tables.js";

mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) {
  if (name !== "core.wasm") rmSync(`dist/${name}`, { recursive: true });
}
if (!process.argv.includes("--host") || !hasSignature("dist/core.wasm")) {
  writeSignature();
  await buildModule("core", "assembly/index.ts", "dist/core.wasm");
  await buildModule("checker", "assembly/checker/index.ts", "build/checker.wasm");
  for (const name of ["optimizer", "counter"]) {
    const flags = ["--use", "TRAPS_WHEN_FULL=1"];
    await buildModule(name, `assembly/${name}/index.ts`, `build/${name}.wasm`, flags);
  }
  await buildUnpacker();
  writeTables();
}

await bundleWorker();
await bundleLibrary();
await bundleCommand();
writeMiniZincSolver();
writeTypes();
// The bundles contain its loader, whose own package has no licence file.
copyFileSync("node_modules/assemblyscript/LICENSE", "dist/assemblyscript-LICENSE");
