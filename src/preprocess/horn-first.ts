// The solvers that start from the maximum monotone decomposition.
// Horn variables occur in the other clauses only as literals that are true by default, and the least
// model keeps every default that any model keeps. So it can be fixed before the rest is looked at.

import type { Clauses } from "../cnf/cnf.js";
import { ArgumentError } from "../cnf/errors.js";
import type { Assignment } from "../cnf/numbering.js";
import { Driver } from "../solver/driver.js";
import { checkedSettings } from "../solver/options.js";
import type { ProcedureLimits } from "../tasks/budget.js";
import { Decomposition, type HornPart, type Renaming } from "./decomposition.js";
import { type Conflict, chainForward, type Derivation, solveFromDefaults } from "./horn.js";
import { Matrix } from "./matrix.js";
import { Meter, type ResultWith, type Unknown } from "./meter.js";
import { type Cycle, satisfyPairs } from "./two-sat.js";

export type RenamableHornResult = ResultWith<Renaming & Derivation, Conflict>;
/** "unsat" has a `conflict` in the Horn part, or else a `cycle` in the clauses that it leaves. */
export type QHornResult = ResultWith<HornPart & Derivation, Partial<Conflict & Cycle>>;
/** "unsat" has a `conflict` if the Horn part is at fault, and none if the core refuted the rest. */
export type MonotoneResult = ResultWith<HornPart & Derivation, Partial<Conflict>>;

/** Solves clauses that become Horn when some variables are negated: all is Horn part. */
export function solveRenamableHorn(
  clauses: Clauses,
  limits?: ProcedureLimits,
): RenamableHornResult {
  return withDecomposition(clauses, limits, (decomposition, meter) => {
    const fault = decomposition.firstClauseBeyond(0);
    if (fault) {
      throw new ArgumentError(
        `the formula is not renamable Horn: clause ${fault} lies outside its largest Horn part`,
      );
    }
    const renaming = decomposition.renaming();
    return { ...solveFromDefaults(decomposition.matrix, decomposition.defaults, meter), renaming };
  });
}

/** Solves clauses of which the Horn part leaves 2-SAT. */
export function solveQHorn(clauses: Clauses, limits?: ProcedureLimits): QHornResult {
  return withDecomposition(clauses, limits, (decomposition, meter) => {
    const fault = decomposition.firstClauseBeyond(2);
    if (fault) {
      throw new ArgumentError(
        `the formula is not q-Horn: clause ${fault} has more than two literals outside its largest Horn part`,
      );
    }
    return solveHornFirst(decomposition, satisfyPairs, meter);
  });
}

/** Solves any clauses: the Horn part by forward chaining, and what it leaves by the core. */
export function solveMonotone(clauses: Clauses, limits?: ProcedureLimits): MonotoneResult {
  return withDecomposition(clauses, limits, (decomposition, meter) =>
    solveHornFirst(decomposition, satisfyByCore, meter),
  );
}

function withDecomposition<Answer>(
  clauses: Clauses,
  limits: ProcedureLimits | undefined,
  work: (decomposition: Decomposition, meter: Meter) => Answer,
): Answer | Unknown {
  const meter = new Meter(limits);
  const matrix = Matrix.from(clauses);
  return meter.attempt(() => work(new Decomposition(matrix, meter), meter));
}

function solveHornFirst(
  decomposition: Decomposition,
  satisfyRest: (rest: Matrix, meter: Meter) => Assignment | Partial<Cycle>,
  meter: Meter,
): QHornResult {
  const { matrix, defaults } = decomposition;
  const { isTrue, conflict, ...derivation } = chainForward(matrix, defaults, meter);
  const work = { ...decomposition.hornPart(), ...derivation };
  const answer = conflict ? { conflict } : satisfyRest(matrix.under(isTrue), meter);
  if (!(answer instanceof Uint8Array)) {
    return { status: "unsat", core: [], ...work, ...answer, stats: meter.stats() };
  }
  for (let code = 0; code < isTrue.length; code++) {
    if (decomposition.isOutside(code)) isTrue[code] = answer[code];
  }
  return { status: "sat", model: matrix.numbering.model(isTrue), ...work, stats: meter.stats() };
}

function satisfyByCore(rest: Matrix, meter: Meter): Assignment | Record<string, never> {
  meter.hold(rest.codes.length);
  const driver = new Driver(checkedSettings({}));
  try {
    driver.addClauses(rest.toCnf());
    const result = meter.search(driver);
    if (result.status === "unsat") return {};
    const { numbering } = rest;
    const values = new Uint8Array(numbering.codeCount);
    return values.map((_, code) => +result.model.value(numbering.decode(code)));
  } finally {
    driver.dispose();
  }
}
