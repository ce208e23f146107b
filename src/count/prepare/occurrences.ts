// Clauses by literal, for the steps that change them. A deleted clause is emptied, and leaves its lists lazily.

import type { Literal } from "../../cnf/literal.js";
import { inSlices } from "../../optimize/slices.js";
import { codeOf, type Formula } from "../formula.js";
import type { Steps } from "../steps.js";

export type Clause = Literal[];

export class Occurrences {
  readonly #lists: Clause[][];

  private constructor(readonly formula: Formula) {
    this.#lists = Array.from({ length: 2 * formula.roles.length }, () => []);
  }

  /** The formula has no empty clause. */
  static *of(formula: Formula): Steps<Occurrences> {
    const occurrences = new Occurrences(formula);
    const { clauses } = formula;
    yield* inSlices(clauses.length, (i) => occurrences.#list(clauses[i]));
    return occurrences;
  }

  /** At least the number of its clauses. */
  bound(literal: Literal): number {
    return this.#lists[codeOf(literal)].length;
  }

  with(literal: Literal): Clause[] {
    const list = this.#lists[codeOf(literal)];
    let size = 0;
    for (const clause of list) if (clause.length > 0) list[size++] = clause;
    if (size < list.length) list.length = size;
    return list;
  }

  add(clause: Clause): void {
    this.formula.clauses.push(clause);
    this.#list(clause);
  }

  delete(clause: Clause): void {
    clause.length = 0;
  }

  /** Takes the deleted clauses out of the formula. */
  close(): void {
    this.formula.clauses = this.formula.clauses.filter((clause) => clause.length > 0);
  }

  #list(clause: Clause): number {
    for (const literal of clause) this.#lists[codeOf(literal)].push(clause);
    return 4 * clause.length;
  }
}

/** A queue of variables, each at most once. */
export class Agenda {
  readonly #queue: number[] = [];
  readonly #isQueued: Uint8Array;

  constructor(variableEnd: number) {
    this.#isQueued = new Uint8Array(variableEnd);
  }

  offer(variable: number): void {
    if (!this.#isQueued[variable]) this.#queue.push(variable);
    this.#isQueued[variable] = 1;
  }

  /** Visits them, and those that are offered meanwhile, until `budget` literals have been visited. */
  *run(budget: number, visit: (variable: number) => number): Steps<void> {
    let left = budget;
    while (this.#queue.length > 0 && left > 0) {
      const wave = this.#queue.splice(0);
      yield* inSlices(wave.length, (i) => {
        this.#isQueued[wave[i]] = 0;
        const visited = left > 0 ? visit(wave[i]) : 0;
        left -= visited;
        return visited;
      });
    }
  }
}
