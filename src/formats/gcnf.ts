// The GCNF reader: clauses in numbered groups.

import { Cnf } from "../cnf/cnf.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Task } from "../tasks/task.js";
import type { ParseOptions } from "./parse-options.js";
import { Scanner } from "./scanner.js";
import { TaggedClauses } from "./tagged-clauses.js";
import type { Chunk } from "./text.js";

export interface Gcnf {
  cnf: Cnf;
  /** Each clause's group. Those of group 0 always hold. */
  groups: number[];
}

const DIALECT = { header: "p gcnf VARIABLES CLAUSES GROUPS", mayLackHeader: false };

export function* readGcnf(input: Chunk, options?: ParseOptions): Task<Gcnf> {
  const scanner = new Scanner(input, options);
  const clauses = new TaggedClauses(scanner, DIALECT);
  const literals = new IntBuffer();
  const groups: number[] = [];
  let lastGroup = Number(clauses.counts[2] ?? Infinity);
  while (clauses.next()) {
    if (!scanner.accept("{")) scanner.failExpecting('a group such as "{1}"');
    if (scanner.peek() === "-") scanner.fail("a group cannot be negative");
    const { place } = scanner;
    const group = Number(scanner.integer("a group's number"));
    if (!Number.isSafeInteger(group)) scanner.fail("the group's number is too large", place);
    if (scanner.peek() !== "}") scanner.failExpecting('"}"');
    scanner.accept("}");
    if (group > lastGroup) {
      scanner.warn(`group ${group} is past the ${lastGroup} that the header declares`, place);
      lastGroup = Infinity;
    }
    groups.push(group);
    clauses.readClause(literals);
    if (clauses.isTimeToPause) yield;
  }
  return { cnf: new Cnf(literals.view(), clauses.declaredVariables), groups };
}
