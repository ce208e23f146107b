// Autarkies: partial assignments that satisfy every clause whose variables they touch.
// Their clauses can go without changing whether the rest is satisfiable. One autarky followed by an
// autarky of what it leaves is again one, so all the largest assign the same variables.
// Any model is an autarky, so finding the largest is as hard as solving, and the core does it.

import { type Clauses, Cnf } from "../cnf/cnf.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import { type Code, Numbering } from "../cnf/numbering.js";
import { Driver } from "../solver/driver.js";
import { checkedSettings } from "../solver/options.js";
import type { ProcedureLimits, ProcedureStats } from "../tasks/budget.js";
import { Matrix } from "./matrix.js";
import { Meter, type Unknown } from "./meter.js";
import { Remainder } from "./remainder.js";

export type AutarkyCheck =
  | { valid: true }
  | {
      valid: false;
      reason: string;
      /** The first clause at fault, from 1. Absent if the assignment contradicts itself. */
      clause?: number;
    };

export type AutarkyResult =
  | {
      status: "found";
      /** The true literals, in order of variable. Empty if no other autarky exists. */
      autarky: Literal[];
      /** The clauses that it does not touch: the lean kernel. */
      rest: Cnf;
      stats: ProcedureStats;
    }
  | Unknown;

/** Checks that making `literals` true satisfies each clause that it touches, tautologies aside. */
export function checkAutarky(clauses: Clauses, literals: Iterable<Literal>): AutarkyCheck {
  const matrix = Matrix.from(clauses);
  const listed = Int32Array.from(checkedLiterals(literals, "the autarky"));
  const numbering = new Numbering(matrix.numbering.variables, listed);
  const isTrue = new Uint8Array(numbering.codeCount);
  for (const literal of listed) {
    if (isTrue[numbering.encode(-literal)]) {
      return { valid: false, reason: `the autarky has both ${-literal} and ${literal}` };
    }
    isTrue[numbering.encode(literal)] = 1;
  }
  const holds = (code: Code): boolean =>
    isTrue[numbering.encode(matrix.numbering.decode(code))] === 1;
  const fails = (code: Code): boolean => holds(code ^ 1);
  const clause = matrix.firstClause(
    (row) => matrix.find(row, fails) >= 0 && matrix.find(row, holds) < 0,
  );
  if (clause === 0) return { valid: true };
  return { valid: false, reason: `clause ${clause} has a false literal and no true one`, clause };
}

/** Finds an autarky that assigns as many variables as any does. */
export function findAutarky(clauses: Clauses, limits?: ProcedureLimits): AutarkyResult {
  const meter = new Meter(limits);
  const remainder = new Remainder(Matrix.from(clauses), []);
  return meter.attempt((): AutarkyResult => {
    removeAutarkies(remainder, meter);
    const autarky = Array.from(remainder.witnesses.view().filter((literal) => literal !== 0));
    autarky.sort((a, b) => Math.abs(a) - Math.abs(b));
    return { status: "found", autarky, rest: remainder.toCnf(), stats: meter.stats() };
  });
}

/** Asks the core for ever larger autarkies of the unprotected variables, until there is none. */
export function removeAutarkies(remainder: Remainder, meter: Meter): void {
  const encoding = encodeAutarkies(remainder);
  meter.hold(encoding.literals.length);
  const allCodes = Array.from({ length: remainder.matrix.numbering.codeCount }, (_, code) => code);
  let open = allCodes.filter((code) => !remainder.isProtected(code));
  const driver = new Driver(checkedSettings({}));
  try {
    driver.addClauses(encoding);
    while (open.length > 0) {
      driver.addClause(open.map(chosen));
      const result = meter.search(driver);
      if (result.status === "unsat") return;
      const isChosen = (code: Code): boolean => result.model.value(chosen(code));
      const found = open.filter(isChosen);
      for (const code of found) remainder.satisfy(code);
      driver.addClauses(Cnf.from(found.map((code) => [chosen(code)])));
      open = open.filter((code) => !isChosen(code) && !isChosen(code ^ 1));
    }
  } finally {
    driver.dispose();
  }
}

/** The core's variable for "the autarky makes this literal true". */
function chosen(code: Code): Literal {
  return code + 1;
}

/** Clauses whose models are the autarkies. Each row has a variable for "a literal is made false". */
function encodeAutarkies(remainder: Remainder): Cnf {
  const { starts, codes, rowCount, numbering } = remainder.matrix;
  const output = new IntBuffer();
  const addPair = (first: Literal, second: Literal): void => {
    output.push(first);
    output.push(second);
    output.push(0);
  };
  for (let code = 0; code < numbering.codeCount; code++) {
    addPair(-chosen(code), -chosen(remainder.isProtected(code) ? code : code ^ 1));
  }
  for (let row = 0; row < rowCount; row++) {
    if (remainder.isRemoved[row]) continue;
    const touched = numbering.codeCount + 1 + row;
    for (let i = starts[row]; i < starts[row + 1]; i++) addPair(-chosen(codes[i] ^ 1), touched);
    output.push(-touched);
    for (let i = starts[row]; i < starts[row + 1]; i++) output.push(chosen(codes[i]));
    output.push(0);
  }
  return new Cnf(output.view());
}
