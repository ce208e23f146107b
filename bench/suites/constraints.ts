// Problems that clauses alone cannot do: through `Problem`, and the files of each DIR that have sums
// or parities, as whole processes.

import { join } from "node:path";
import { range, seededRandom } from "../../generators/random.js";
import { atMost, not, or, Problem, xor } from "../../src/index.js";
import { BACKJUMP } from "../contestants.js";
import { expectedIn } from "../problems.js";
import { timeProcess } from "../process.js";
import { fixed, Table } from "../table.js";
import { answerOf } from "./optimization.js";
import type { Settings } from "./settings.js";

type Case = [name: string, answer: string, run: (timeout: number) => string];

export async function constraints({ folders, limit }: Settings): Promise<void> {
  const table = new Table("Sums and parities", ["Problem", "Answer", "Seconds"], 48);
  const row = (
    name: string,
    expected: string,
    answer: string | undefined,
    seconds: number,
  ): void => {
    if (answer && answer !== expected) throw new Error(`${name} is ${answer}, against ${expected}`);
    table.row(name, expected, answer ? fixed(seconds) : "-");
  };
  const cases: Case[] = [
    ["101 people in 100 seats", "unsat", seats],
    ["300 dense parity equations", "sat", parities],
  ];
  for (const [name, expected, run] of cases) {
    const start = performance.now();
    const answer = run(1000 * limit);
    row(
      name,
      expected,
      answer === "unknown" ? undefined : answer,
      (performance.now() - start) / 1000,
    );
  }
  for (const folder of folders) {
    const topics = expectedIn(folder, "topic");
    for (const [file, expected] of expectedIn(folder)) {
      const isDecision = /\.opb(\.xz)?$/.test(file) && /SAT$/.test(expected);
      if (topics.get(file) ? topics.get(file) !== "constraints" : !isDecision) continue;
      const run = await timeProcess([...BACKJUMP, join(folder, file)], limit);
      row(file, expected, answerOf(run), run.seconds);
    }
  }
}

function seats(timeout: number): string {
  const problem = new Problem();
  const grid = range(101).map((person) => range(100).map((seat) => `${person} in ${seat}`));
  for (const choices of grid) problem.require(or(choices));
  for (const seat of range(100))
    problem.require(
      atMost(
        1,
        grid.map((choices) => choices[seat]),
      ),
    );
  return problem.solve({ timeout }).status;
}

/** Each is made to hold when all variables are true. */
function parities(timeout: number): string {
  const random = seededRandom(1);
  const problem = new Problem();
  for (const _ of range(300)) {
    const names = range(300).flatMap((i) => (random(2) ? [`x${i}`] : []));
    problem.require(names.length % 2 ? xor(names) : not(xor(names)));
  }
  return problem.solve({ timeout }).status;
}
