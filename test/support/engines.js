import { readFileSync } from "node:fs";
import { OPTIONS } from "../../src/generated/tables.js";

const debugBytes = readFileSync(new URL("../../build/core.debug.wasm", import.meta.url));

/** Solver options for each engine. The debug core traps on a bad index or a broken invariant. */
export const ENGINES = {
  release: { engine: "wasm" },
  debug: { engine: "wasm", module: new WebAssembly.Module(debugBytes) },
  ts: { engine: "ts" },
};

export const OPTIMIZERS = {
  debug: new WebAssembly.Module(
    readFileSync(new URL("../../build/optimizer.debug.wasm", import.meta.url)),
  ),
};

/** The options that switch something off when they are 0. */
export const SWITCHES = OPTIONS.filter(
  ([name, , maximum]) => maximum === 1 || name.endsWith("Effort"),
).map(([name]) => name);

/** Every interval at its shortest and every effort at its greatest, so that all code runs on tiny formulas. */
export const EAGER = Object.fromEntries(
  OPTIONS.flatMap(([name, minimum, maximum]) => {
    if (/(Interval|Period|Delay|Cost|Penalty)$/.test(name)) return [[name, minimum]];
    return /Effort$/.test(name) ? [[name, maximum]] : [];
  }),
);

export const satisfies = (model, clauses) =>
  clauses.every((clause) => clause.some((literal) => model.value(literal)));
