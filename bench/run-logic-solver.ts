// logic-solver as a command, reading through our parser.

import { readFileSync } from "node:fs";
import { parseDimacs } from "../src/formats/dimacs.js";
import { loadMiniSat } from "./logic-solver.js";

const solver = loadMiniSat(parseDimacs(readFileSync(process.argv[2])));
process.exitCode = solver.solve() ? 10 : 20;
if (process.exitCode === 10) {
  const literals = solver.getSolution().map((value, variable) => (value ? variable : -variable));
  console.log(`v ${literals.slice(1).join(" ")} 0`);
}
