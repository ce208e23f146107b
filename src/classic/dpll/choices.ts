// Rules for choosing the literal to try next.
// A rule is asked only while some clause is open, and always gives a free literal.

import { check } from "../../cnf/checks.js";
import { ArgumentError } from "../../cnf/errors.js";
import type { Literal } from "../../cnf/literal.js";
import { type Code, NONE } from "../formula.js";
import type { Assignment } from "./assignment.js";
import { boundToSearch, checkedCode, type SearchState } from "./search-state.js";

export const CHOICE_NAMES = ["moms", "jeroslow-wang", "first"] as const;

/** A supplied rule, or a function that returns a free literal. */
export type Choice = (typeof CHOICE_NAMES)[number] | ((state: SearchState) => Literal);

export function chooserFor(choice: Choice, assignment: Assignment): () => Code {
  if (typeof choice === "function") return callersRule(choice, assignment);
  const names = CHOICE_NAMES.map((name) => `"${name}"`).join(", ");
  check(CHOICE_NAMES.includes(choice), "choose", `${names} or a function`, choice);
  if (choice === "first") return () => assignment.freeLiteral(assignment.firstOpen());
  return choice === "moms" ? moms(assignment) : jeroslowWang(assignment);
}

/** Most occurrences in clauses of minimum size: those are the nearest to becoming units. */
function moms(assignment: Assignment): () => Code {
  const tally = new Tally(assignment);
  return () => {
    let minimum = Number.POSITIVE_INFINITY;
    assignment.forEachOpen((clause, size) => {
      if (size > minimum) return;
      if (size < minimum) tally.clear();
      minimum = size;
      tally.add(clause, 1);
    });
    return tally.takeBest();
  };
}

/** Every open clause votes, with the share of all assignments that it rules out. */
function jeroslowWang(assignment: Assignment): () => Code {
  const tally = new Tally(assignment);
  return () => {
    // Past 30 literals the share no longer shrinks, so that it never rounds to nothing.
    assignment.forEachOpen((clause, size) => tally.add(clause, 1 / (1 << Math.min(size, 30))));
    return tally.takeBest();
  };
}

function callersRule(rule: (state: SearchState) => Literal, assignment: Assignment): () => Code {
  const ask = boundToSearch(rule, assignment);
  return () => {
    const literal = ask();
    const code = checkedCode(assignment.formula, literal, "the result of choose");
    if (assignment.values[code] === 0) return code;
    throw new ArgumentError(`the result of choose: ${literal} is already assigned`);
  };
}

/** Votes for free literals. Clearing costs as much as the voting did, not a pass over all. */
class Tally {
  readonly #votes: Float64Array;
  readonly #candidates: Code[] = [];

  constructor(private readonly assignment: Assignment) {
    this.#votes = new Float64Array(assignment.values.length);
  }

  add(clause: number, weight: number): void {
    const { values, formula } = this.assignment;
    const { literals, starts } = formula;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const literal = literals[i];
      if (values[literal] !== 0) continue;
      if (this.#votes[literal] === 0) this.#candidates.push(literal);
      this.#votes[literal] += weight;
    }
  }

  /**
   * The better literal of the variable with the most votes. Among equals it takes the most evenly
   * split, since a refutation has to search both branches.
   */
  takeBest(): Code {
    const votes = this.#votes;
    let best = NONE;
    let bestTotal = 0;
    for (const literal of this.#candidates) {
      if (votes[literal] < votes[literal ^ 1]) continue;
      const total = votes[literal] + votes[literal ^ 1];
      if (total > bestTotal || (total === bestTotal && votes[literal] < votes[best])) {
        best = literal;
        bestTotal = total;
      }
    }
    this.clear();
    return best;
  }

  clear(): void {
    for (const literal of this.#candidates) this.#votes[literal] = 0;
    this.#candidates.length = 0;
  }
}
