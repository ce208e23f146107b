// One solve with the core's options changed: FILE TUNING-AS-JSON MAX-TICKS. It exits as the command does.

import { readFileSync, writeSync } from "node:fs";
import { firstFalsifiedClause } from "../src/cnf/model.js";
import { parseDimacs } from "../src/index.js";
import { Driver } from "../src/solver/driver.js";
import { checkedSettings } from "../src/solver/options.js";

const cnf = parseDimacs(readFileSync(process.argv[2]));
const driver = new Driver(checkedSettings({ tuning: JSON.parse(process.argv[3]) }));
driver.addOnlyFormula(cnf);
const signal = {
  get aborted(): boolean {
    return driver.counters.ticks > Number(process.argv[4]);
  },
} as AbortSignal;
const result = driver.solve({ signal });
if (result.status === "sat" && firstFalsifiedClause(cnf, result.model)) process.exit(1);
writeSync(1, JSON.stringify({ counters: driver.counters }));
process.exit({ sat: 10, unsat: 20, unknown: 0 }[result.status]);
