// Cook's refutation of the pigeonhole formulas, in O(n⁴) steps of extended resolution. Without
// definitions, every refutation of them is exponentially long.
// A seating is a table of variables, by pigeon and hole, with one more pigeon than holes. Its
// clauses say that each pigeon has a hole and that no two share one. From the clauses of one
// seating follow those of a seating with a pigeon and a hole fewer, down to no holes at all.

import { checkInteger } from "../../cnf/checks.js";
import { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import { Budget, type ProcedureLimits } from "../../tasks/budget.js";
import { NODE_SIZE } from "../formula.js";
import { type Answer, unknown, unsat } from "../results.js";
import { ExtendedResolution } from "./extended-resolution.js";
import type { Refutation } from "./refutation.js";

export type PigeonholeResult =
  (Answer<"unsat"> & { clauses: Cnf; refutation: Refutation }) | Answer<"unknown">;

type Seating = number[][];

/** With more, the formula alone would be too large for any heap. */
const MAX_HOLES = 1000;

/**
 * The formula for `holes` holes, and its refutation. Pigeon p in hole h, both counted from 0, is
 * variable `p * holes + h + 1`. A step is one resolution.
 */
export function refutePigeonhole(holes: number, options: ProcedureLimits = {}): PigeonholeResult {
  checkInteger("holes", holes, 1, MAX_HOLES);
  const budget = new Budget(options);
  const formulaSize = ((holes * holes * (holes + 1)) / 2) * (2 + NODE_SIZE);
  if (!budget.fits(formulaSize)) return unknown(budget);
  let seating: Seating = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  const clauses = Cnf.from(clausesOf(seating));
  const reducer = new Reducer(new ExtendedResolution(clauses), budget, formulaSize);
  while (seating.length > 1 && !budget.reason) seating = reducer.reduce(seating);
  if (budget.reason) return unknown(budget);
  return { ...unsat(budget), clauses, refutation: reducer.proof.refutation() };
}

function* clausesOf(seating: Seating): Generator<Literal[]> {
  yield* seating;
  for (const [hole, pigeon, other] of rivalries(seating)) {
    yield [-seating[pigeon][hole], -seating[other][hole]];
  }
}

function* rivalries(seating: Seating): Generator<[hole: number, pigeon: number, other: number]> {
  for (let hole = 0; hole < seating.length - 1; hole++) {
    for (let pigeon = 0; pigeon < seating.length; pigeon++) {
      for (let other = pigeon + 1; other < seating.length; other++) yield [hole, pigeon, other];
    }
  }
}

class Reducer {
  constructor(
    readonly proof: ExtendedResolution,
    private readonly budget: Budget,
    private size: number,
  ) {}

  /**
   * The last pigeon leaves and the last hole closes. A pigeon that sat in the last hole moves to
   * the hole that is left free, and the others stay. Stops short if the budget ends.
   */
  reduce(old: Seating): Seating {
    const { proof, budget } = this;
    const leaver = old[old.length - 1];
    const rows = old.slice(0, -1);
    const inLast = rows.map((row) => row[row.length - 1]);
    const moves = inLast.map((was) =>
      leaver.slice(0, -1).map((free) => proof.defineAnd([was, free])),
    );
    const next = moves.map((row, i) =>
      row.map((move, hole) => proof.defineOr([old[i][hole], move])),
    );

    for (let i = 0; i < next.length && !budget.reason; i++) {
      // Each pigeon has a hole: its old one if that was not the last, and else the leaver's.
      const stays = next[i].map((sits, hole) => [sits, -old[i][hole]]);
      const follows = next[i].map((sits, hole) =>
        this.#chain([sits, -moves[i][hole]], [moves[i][hole], -inLast[i], -leaver[hole]]),
      );
      const notBothLast = [-inLast[i], -leaver[leaver.length - 1]];
      this.#chain(this.#chain(old[i], ...stays), this.#chain(leaver, ...follows, notBothLast));
    }
    for (const [hole, i, k] of rivalries(next)) {
      if (budget.reason) break;
      // No two share a hole: not if both stay, if one moves to where the other stays, or both move.
      const [staysI, staysK, movesI, movesK] = [old[i], old[k], moves[i], moves[k]].map(
        (row) => row[hole],
      );
      const free = leaver[hole];
      const moveStay = this.#chain([-movesI, free], [-free, -staysK]);
      const stayMove = this.#chain([-movesK, free], [-free, -staysI]);
      const moveMove = this.#chain(
        [-movesI, inLast[i]],
        [-inLast[i], -inLast[k]],
        [-movesK, inLast[k]],
      );
      const sitsI = [-next[i][hole], staysI, movesI];
      this.#chain(
        [-next[k][hole], staysK, movesK],
        this.#chain(sitsI, [-staysI, -staysK], moveStay),
        this.#chain(sitsI, stayMove, moveMove),
      );
    }
    return next;
  }

  /** Resolves `first` with each of the others in turn. */
  #chain(first: Literal[], ...others: Literal[][]): Literal[] {
    return others.reduce((clause, other) => {
      const resolvent = this.proof.resolve(clause, other);
      this.size += resolvent.length + NODE_SIZE;
      this.budget.step(resolvent.length + NODE_SIZE);
      this.budget.fits(this.size);
      return resolvent;
    }, first);
  }
}
