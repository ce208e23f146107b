// One solve with the core's options changed: FILE TUNING-AS-JSON. It exits as the command does.

import { readFileSync, writeSync } from "node:fs";
import { firstFalsifiedClause } from "../src/cnf/model.js";
import { parseDimacs } from "../src/index.js";
import { Driver } from "../src/solver/driver.js";
import { checkedSettings } from "../src/solver/options.js";

const cnf = parseDimacs(readFileSync(process.argv[2]));
const driver = new Driver(checkedSettings({ tuning: JSON.parse(process.argv[3]) }));
driver.addOnlyFormula(cnf);
const result = driver.solve({});
if (result.status === "sat" && firstFalsifiedClause(cnf, result.model)) process.exit(1);
writeSync(1, JSON.stringify({ counters: driver.counters }));
process.exit({ sat: 10, unsat: 20, unknown: 0 }[result.status]);
