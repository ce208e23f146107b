// What a proof costs to write and to check. Every proof must be accepted, by drat-trim too if it is installed.

import { statSync } from "node:fs";
import { attempt, BACKJUMP } from "../contestants.js";
import { readCnf, scratchPath, writeCnf } from "../problems.js";
import { findOnPath, timeProcess } from "../process.js";
import { geometricMean, sum } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** Checking may take this many times the limit for solving. */
const CHECK_ALLOWANCE = 10;

/** drat-trim says "trivial UNSAT" if it finds an empty clause in the formula, and then ignores the proof. */
export function isVerified(output: string): boolean {
  return /^\r?s VERIFIED/m.test(output) && !output.includes("trivial UNSAT");
}

export async function proofs({ problems, limit }: Settings): Promise<void> {
  const proof = scratchPath("proof.drat");
  // Beside a binary proof, drat-trim reads a comment after the header as empty clauses.
  const bare = scratchPath("without-comments.cnf");
  const solver = (...flags: string[]) => ({
    name: "wasm",
    command: (path: string) => [...BACKJUMP, ...flags, path],
  });
  const check = async (command: string[], name: string): Promise<number> => {
    const run = await timeProcess(command, CHECK_ALLOWANCE * limit);
    if (run.timedOut) return Number.NaN;
    if (!isVerified(run.stdout)) throw new Error(`${command.join(" ")} did not verify ${name}`);
    return run.seconds;
  };
  const hasPeer = findOnPath("drat-trim") !== undefined;
  const table = new Table(
    "Proofs, in seconds",
    ["File", "Solve", "With proof", "Check", "drat-trim", "Proof MiB"],
    32,
  );
  const rows: number[][] = [];
  for (const problem of problems.filter(({ answer }) => answer !== "SAT")) {
    const plain = await attempt(solver(), problem, limit);
    if (plain.answer !== "UNSAT") continue;
    const logged = await attempt(solver("--proof", proof), problem, 2 * limit);
    if (!logged.answer) {
      table.row(problem.name, fixed(plain.seconds), "-", "-", "-", "-");
      continue;
    }
    const ours = await check([...BACKJUMP, "check", problem.path, proof], problem.name);
    if (hasPeer) writeCnf(readCnf(problem), bare);
    const theirs = hasPeer
      ? await check(["drat-trim", bare, proof, "-i"], problem.name)
      : Number.NaN;
    const row = [plain.seconds, logged.seconds, ours, theirs, statSync(proof).size / 2 ** 20];
    // The totals compare like with like, so they leave out a file on which a check ran out of time.
    if (!Number.isNaN(ours) && !(hasPeer && Number.isNaN(theirs))) rows.push(row);
    table.row(problem.name, ...row.map((value) => fixed(value)));
  }
  const totals = [0, 1, 2, 3, 4].map((column) => sum(rows.map((row) => row[column])));
  table.row("Total", ...totals.map((value) => fixed(value)));
  const compare = (ours: number, theirs: number): string =>
    `${fixed(totals[ours] / totals[theirs])} in total, ${fixed(geometricMean(rows.map((row) => row[ours] / row[theirs])))} as a geometric mean`;
  console.log(
    `\nWith proof against without: ${compare(1, 0)}.\nCheck against drat-trim: ${compare(2, 3)}.`,
  );
}
