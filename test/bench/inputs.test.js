import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { problemsIn } from "../../bench/problems.js";
import { shuffledCnf, shufflesOf } from "../../bench/shuffle.js";
import { identicalMiter, queens, shuffled } from "../../generators/families.js";
import { Cnf, solve } from "../../src/index.js";
import { scratchFolder } from "../support/command.js";

const scratch = scratchFolder();

test("a circuit is unrolled when its file is wanted, for the steps in the table", () => {
  mkdirSync(scratch("corpus/circuits"), { recursive: true });
  mkdirSync(scratch("tools"));
  const trace = scratch("ran");
  scratch(
    "tools/unroll.mjs",
    `(await import("node:fs")).writeFileSync(${JSON.stringify(trace)}, "");
     console.log("p cnf", process.argv[3], 0);`,
  );
  scratch("corpus/circuits/a.aig", "");
  scratch("corpus/circuits/expected.tsv", "file\tsteps\tanswer\na.aig\t7\tSAT\n");
  const [problem] = problemsIn(scratch("corpus/circuits"));
  expect([problem.name, problem.answer, existsSync(trace)]).toEqual(["a", "SAT", false]);
  expect(readFileSync(problem.path, "utf8")).toBe("p cnf 7 0\n");
});

test("a file or a missing folder is refused by name", () => {
  expect(() => problemsIn(scratch("one.cnf", "1 0\n"))).toThrow(/one\.cnf is not a folder/);
  expect(() => problemsIn(scratch("nowhere"))).toThrow(/nowhere is not a folder/);
});

test("the flat shuffle is that of the generators", () => {
  const clauses = [...queens(7), [], [3]];
  expect([...shuffledCnf(Cnf.from(clauses), 5)]).toEqual(shuffled(clauses, 49, 5));
});

test("shuffles differ, share an answer and leave no file", () => {
  const path = scratch("small.cnf", "p cnf 9 3\n1 2 3 0\n4 5 -6 0\n7 -8 9 0\n");
  const problem = { name: "small", path };
  const texts = new Set();
  let last;
  for (last of shufflesOf(problem, 3)) {
    texts.add(readFileSync(last.path, "utf8"));
    last.answer = "SAT";
  }
  expect([texts.size, problem.answer, existsSync(last.path)]).toEqual([3, "SAT", false]);
});

test.each([1, 30, 300])("copies of %i gates differ on no input", (gates) => {
  const clauses = identicalMiter(gates, 1);
  expect(solve(clauses).status).toBe("unsat");
  expect(solve(clauses.slice(0, -1)).status).toBe("sat");
});
