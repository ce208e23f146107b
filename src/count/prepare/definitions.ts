// Definability (Lagniez, Lonca and Marquis, 2016), as far as a variable's own clauses show it.
// Some clauses define a variable by their others if no values of those leave it a choice, which is
// when the clauses, with the variable struck out, have no model.

import type { Literal } from "../../cnf/literal.js";
import { Role } from "../formula.js";
import type { Steps } from "../steps.js";
import { Agenda, type Clause, type Occurrences } from "./occurrences.js";

/** The literals that one test may visit, beyond a few passes over its clauses. */
const TEST_BUDGET = 2000;
const TEST_PASSES = 4;
/** The literals that finding all determined variables may visit, for each clause. */
const BUDGET_PER_CLAUSE = 400;

export class Definability {
  /** The literals that the last test visited. */
  visited = 0;
  #budget = 0;
  /** By variable: 1, -1, or 0 for no value. */
  readonly #values: Int8Array;
  readonly #trail: Literal[] = [];

  constructor(private readonly occurrences: Occurrences) {
    this.#values = new Int8Array(occurrences.formula.roles.length);
  }

  /** Whether it is a function of variables that are not hidden. It says no where finding out is dear. */
  isDefined(variable: number): boolean {
    const { occurrences } = this;
    const { roles } = occurrences.formula;
    const isKnown = (literal: Literal): boolean =>
      Math.abs(literal) === variable || roles[Math.abs(literal)] !== Role.Hidden;
    const own = occurrences.with(variable).concat(occurrences.with(-variable));
    const clauses = own.filter((clause) => clause.every(isKnown));
    this.visited = own.reduce((total, clause) => total + clause.length, 0);
    this.#budget = TEST_BUDGET + TEST_PASSES * this.visited;
    return this.#areContradictory(clauses, variable);
  }

  /** By the procedure of Davis, Logemann and Loveland. */
  #areContradictory(clauses: Clause[], struck: number): boolean {
    const start = this.#trail.length;
    const open = this.#propagate(clauses, struck);
    const isRefutedWith = (literal: Literal): boolean => {
      this.#assign(literal);
      const isRefuted = this.#areContradictory(clauses, struck);
      this.#undoTo(this.#trail.length - 1);
      return isRefuted;
    };
    const isRefuted =
      open === "conflict" || (open !== 0 && isRefutedWith(open) && isRefutedWith(-open));
    this.#undoTo(start);
    return isRefuted;
  }

  /** Gives an open literal of an unsatisfied clause, or 0 if there is none or the budget is spent. */
  #propagate(clauses: Clause[], struck: number): Literal | "conflict" {
    let choice: Literal = 0;
    for (let assigned = -1; assigned < this.#trail.length; ) {
      if (this.visited > this.#budget) return 0;
      assigned = this.#trail.length;
      choice = 0;
      for (const clause of clauses) {
        let [open, last, isSatisfied] = [0, 0, false];
        for (const literal of clause) {
          const value = this.#values[Math.abs(literal)] * literal;
          if (value > 0) isSatisfied = true;
          if (value !== 0 || Math.abs(literal) === struck) continue;
          open++;
          last = literal;
        }
        this.visited += clause.length;
        if (isSatisfied) continue;
        if (open === 0) return "conflict";
        if (open === 1) this.#assign(last);
        else choice = last;
      }
    }
    return choice;
  }

  #assign(literal: Literal): void {
    this.#values[Math.abs(literal)] = Math.sign(literal);
    this.#trail.push(literal);
  }

  #undoTo(size: number): void {
    while (this.#trail.length > size) this.#values[Math.abs(this.#trail.pop() as Literal)] = 0;
  }
}

/** Finds hidden variables that are determined. The search may decide those, and so split the formula sooner. */
export function* findDetermined(occurrences: Occurrences): Steps<void> {
  const { roles, clauses } = occurrences.formula;
  const definability = new Definability(occurrences);
  const agenda = new Agenda(roles.length);
  const offerIfHidden = (literal: Literal): void => {
    if (roles[Math.abs(literal)] === Role.Hidden) agenda.offer(Math.abs(literal));
  };
  for (let variable = 2; variable < roles.length; variable++) offerIfHidden(variable);
  yield* agenda.run(BUDGET_PER_CLAUSE * clauses.length, (variable) => {
    if (definability.isDefined(variable)) {
      roles[variable] = Role.Determined;
      for (const literal of [variable, -variable])
        for (const clause of occurrences.with(literal)) clause.forEach(offerIfHidden);
    }
    return definability.visited;
  });
}
