// The WCNF reader, for all three dialects, and for CNF as unweighted MaxSAT.

import { Cnf } from "../cnf/cnf.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { runTask, type Task } from "../tasks/task.js";
import type { ParseOptions } from "./parse-options.js";
import { Scanner } from "./scanner.js";
import { TaggedClauses } from "./tagged-clauses.js";
import type { Chunk } from "./text.js";

export interface Wcnf {
  hard: Cnf;
  soft: Cnf;
  /** What breaking each soft clause costs. */
  weights: bigint[];
}

const DIALECT = {
  header: "p wcnf VARIABLES CLAUSES [TOP]",
  untaggedHeader: "p cnf VARIABLES CLAUSES",
  mayLackHeader: true,
};

/** Reads a MaxSAT problem from its text or bytes. */
export function parseWcnf(input: Chunk, options?: ParseOptions): Wcnf {
  return runTask(readWcnf(input, options));
}

export function* readWcnf(input: Chunk, options?: ParseOptions): Task<Wcnf> {
  const scanner = new Scanner(input, options);
  // A problem with no clause is legal, but a file with no text is as likely a failed download.
  if (!scanner.peek()) scanner.diagnostics.doubt("the input is empty", [1, 1]);
  const clauses = new TaggedClauses(scanner, DIALECT);
  const top: bigint | undefined = clauses.counts[2];
  const [hard, soft] = [new IntBuffer(), new IntBuffer()];
  const weights: bigint[] = [];
  while (clauses.next()) {
    const weight = clauses.hasTags ? readWeight(scanner, clauses) : 1n;
    // A top of 1 leaves no weight below it, so it can only be meant to mark its own.
    const isHard =
      weight === "hard" || (top !== undefined && (top === 1n ? weight === top : weight >= top));
    if (!isHard) weights.push(weight);
    clauses.readClause(isHard ? hard : soft);
    if (clauses.isTimeToPause) yield;
  }
  if (top === 1n && weights.some((weight) => weight > top)) {
    scanner.warn("the top weight is 1; reading the heavier clauses as soft", clauses.headerPlace);
  }
  const cnf = (buffer: IntBuffer): Cnf => new Cnf(buffer.view(), clauses.declaredVariables);
  return { hard: cnf(hard), soft: cnf(soft), weights };
}

function readWeight(scanner: Scanner, clauses: TaggedClauses): bigint | "hard" {
  const { place } = scanner;
  if (scanner.peek() === "-") scanner.fail("a weight cannot be negative");
  if (!scanner.accept("h") && !scanner.accept("H")) return clauses.weight('a weight or "h"');
  return scanner.isAtBlank ? "hard" : scanner.fail('expected a weight or "h"', place);
}
