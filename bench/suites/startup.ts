// What the command adds to Node's own start-up, on a formula that takes no solving.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { BACKJUMP } from "../contestants.js";
import { scratchPath } from "../problems.js";
import { median } from "../score.js";
import { fixed, Table } from "../table.js";

const ROUNDS = 41;

/** Each goes through a shell, which the pipe needs, so that all pay for one. */
const CASES: [name: string, line: string, exitCode: number][] = [
  ["node -e 0", '"$1" -e 0', 0],
  ["backjump FILE", '"$1" "$2" "$0"', 10],
  ["backjump < FILE", '"$1" "$2" < "$0"', 10],
  ["cat FILE, piped", 'cat "$0" | "$1" "$2"', 10],
];

export function startup(): void {
  const path = scratchPath("tiny.cnf");
  writeFileSync(path, "p cnf 3 2\n1 -2 0\n2 3 0\n");
  const samples: number[][] = CASES.map(() => []);
  // The cases take turns, so that a machine whose speed drifts treats them alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [name, line, exitCode]] of CASES.entries()) {
      const start = performance.now();
      const { status } = spawnSync("sh", ["-c", line, path, ...BACKJUMP]);
      samples[i].push(performance.now() - start);
      if (status !== exitCode) throw new Error(`${name} exited with ${status}`);
    }
  }
  const table = new Table("Start-up, in milliseconds", ["Command", "Median", "Above Node"]);
  const medians = samples.map(median);
  for (const [i, [name]] of CASES.entries()) {
    table.row(name, fixed(medians[i], 1), i > 0 ? fixed(medians[i] - medians[0], 1) : "");
  }
}
