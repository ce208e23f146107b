// One solve with the core's options changed: FILE TUNING-AS-JSON. It exits as the command does.

import { readFileSync, writeSync } from "node:fs";
import { firstFalsifiedClause } from "../src/cnf/model.js";
import { parseDimacs, Solver } from "../src/index.js";

const cnf = parseDimacs(readFileSync(process.argv[2]));
const solver = new Solver({ tuning: JSON.parse(process.argv[3]) });
solver.addClauses(cnf);
const result = solver.solve();
if (result.status === "sat" && firstFalsifiedClause(cnf, result.model)) process.exit(1);
writeSync(1, JSON.stringify({ counters: solver.counters }));
process.exit({ sat: 10, unsat: 20, unknown: 0 }[result.status]);
