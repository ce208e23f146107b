// Shuffled copies of a file. A solver's time on one ordering of a formula is largely luck.

import { rmSync } from "node:fs";
import { SHUFFLE_WINDOW } from "../generators/families.js";
import { seededRandom, shuffle } from "../generators/random.js";
import { Cnf } from "../src/index.js";
import { type Problem, readCnf, scratchPath, writeCnf } from "./problems.js";

/** What the generators' `shuffled` gives, with no array for each of millions of clauses. */
export function shuffledCnf({ literals, clauseCount, variableCount }: Cnf, seed: number): Cnf {
  const random = seededRandom(seed);
  const variables = new Int32Array(variableCount).map((_, i) => i + 1);
  shuffle(variables, random, SHUFFLE_WINDOW);
  const renamed = literals.map((each) => each && Math.sign(each) * variables[Math.abs(each) - 1]);

  const starts = new Int32Array(clauseCount);
  for (let clause = 0, start = 0; clause < clauseCount; clause++) {
    const end = renamed.indexOf(0, start);
    shuffle(renamed.subarray(start, end), random);
    starts[clause] = start;
    start = end + 1;
  }

  const reordered = new Int32Array(literals.length);
  let length = 0;
  for (const start of shuffle(starts, random, SHUFFLE_WINDOW)) {
    for (let i = start; renamed[i] !== 0; i++) reordered[length++] = renamed[i];
    reordered[length++] = 0;
  }
  return new Cnf(reordered, variableCount);
}

/** The shuffles with seeds 1 to `count`. Each is on disk only until the next is asked for. */
export function* shufflesOf(problem: Problem, count: number): Generator<Problem> {
  const cnf = readCnf(problem);
  const path = scratchPath("shuffled.cnf");
  for (let seed = 1; seed <= count; seed++) {
    writeCnf(shuffledCnf(cnf, seed), path);
    const copy = { name: `${problem.name}, shuffle ${seed}`, path, answer: problem.answer };
    try {
      yield copy;
    } finally {
      rmSync(path);
    }
    // An answer that was unknown is now held against the other shuffles.
    problem.answer = copy.answer;
  }
}
