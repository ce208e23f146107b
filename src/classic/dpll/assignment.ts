// A partial assignment, and what it leaves of each clause.
// A clause is satisfied, falsified or open. The counts below are exact after every change: they
// cost more than watched literals, but the choice rules, the bounds and pure literals need them.
// Callers undo only to points where no unit and no pure literal was waiting.

import { IntBuffer } from "../../cnf/int-buffer.js";
import type { Model } from "../../cnf/model.js";
import type { Budget } from "../../tasks/budget.js";
import { type Code, type Formula, NONE } from "../formula.js";

export class Assignment {
  /** The true literals, oldest first. */
  readonly trail: Code[] = [];
  /** The falsified clauses, in the order in which they became so. */
  readonly falsified: number[] = [];
  /** By literal: 1 if true, -1 if false, 0 if free. */
  readonly values: Int8Array;
  readonly #occurrences: number[][];
  /** By clause: its true literals, and its literals that are not false. */
  readonly #trueCounts = new IntBuffer();
  readonly #sizes = new IntBuffer();
  /** By literal: its clauses that are not satisfied. Kept only to find pure literals. */
  readonly #uses: Int32Array | undefined;
  /** Hold every unit clause and every pure literal, among others that no longer are. */
  readonly #units = new Queue();
  readonly #pures = new Queue();
  #unsatisfiedCount = 0;
  /** Every clause before this one is satisfied. */
  #firstUnsatisfied = 0;

  constructor(
    readonly formula: Formula,
    readonly budget: Budget,
    findsPureLiterals = false,
  ) {
    this.values = new Int8Array(2 * formula.variables.length);
    this.#occurrences = formula.occurrences();
    for (let clause = 0; clause < formula.count; clause++)
      this.#open(clause, formula.sizeOf(clause));
    if (!findsPureLiterals) return;
    this.#uses = Int32Array.from(this.#occurrences, (clauses) => clauses.length);
    for (const [literal, uses] of this.#uses.entries())
      if (uses === 0) this.#pures.push(literal ^ 1);
  }

  get openCount(): number {
    return this.#unsatisfiedCount - this.falsified.length;
  }

  /** How many literals are free in an open clause; 0 for any other clause. */
  openSize(clause: number): number {
    return this.#trueCounts.data[clause] === 0 ? this.#sizes.data[clause] : 0;
  }

  /** There must be an open clause. */
  firstOpen(): number {
    while (this.#trueCounts.data[this.#firstUnsatisfied] > 0) this.#firstUnsatisfied++;
    let clause = this.#firstUnsatisfied;
    while (this.openSize(clause) === 0) clause++;
    return clause;
  }

  forEachOpen(visit: (clause: number, size: number) => void): void {
    const { count, starts } = this.formula;
    for (let clause = this.#firstUnsatisfied; clause < count; clause++) {
      const size = this.openSize(clause);
      if (size > 0) visit(clause, size);
    }
    this.budget.spend(starts[count]);
  }

  /** The first free literal of an open clause. */
  freeLiteral(clause: number): Code {
    const { literals, starts } = this.formula;
    let i = starts[clause];
    while (this.values[literals[i]] !== 0) i++;
    this.budget.spend(i - starts[clause]);
    return literals[i];
  }

  freeLiterals(clause: number): Int32Array {
    return this.formula.clause(clause).filter((literal) => this.values[literal] === 0);
  }

  /** An open clause with one free literal, or `NONE`. It is offered only once. */
  takeUnit(): number {
    let clause = this.#units.take();
    while (clause !== NONE && this.openSize(clause) !== 1) clause = this.#units.take();
    return clause;
  }

  /** A free literal that is in an open clause while its negation is in none, or `NONE`. */
  takePure(): Code {
    for (;;) {
      const literal = this.#pures.take();
      if (literal === NONE || !this.#uses) return NONE;
      if (this.values[literal] === 0 && this.#uses[literal] > 0) return literal;
    }
  }

  assign(literal: Code): void {
    const trueCounts = this.#trueCounts.data;
    const sizes = this.#sizes.data;
    this.trail.push(literal);
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    for (const clause of this.#occurrences[literal]) {
      if (trueCounts[clause]++ === 0) this.#countUnsatisfied(clause, -1);
    }
    for (const clause of this.#occurrences[literal ^ 1]) {
      if (--sizes[clause] <= 1 && trueCounts[clause] === 0) this.#noteShort(clause);
    }
    this.budget.spend(this.#occurrences[literal].length + this.#occurrences[literal ^ 1].length);
  }

  /** Keeps the first `length` literals of the trail. */
  undoTo(length: number): void {
    const trueCounts = this.#trueCounts.data;
    const sizes = this.#sizes.data;
    const { trail, falsified } = this;
    while (trail.length > length) {
      const literal = trail.pop() as Code;
      this.values[literal] = this.values[literal ^ 1] = 0;
      for (const clause of this.#occurrences[literal ^ 1]) sizes[clause]++;
      for (const clause of this.#occurrences[literal]) {
        if (--trueCounts[clause] > 0) continue;
        this.#countUnsatisfied(clause, 1);
        if (clause < this.#firstUnsatisfied) this.#firstUnsatisfied = clause;
      }
    }
    while (falsified.length > 0 && sizes[falsified[falsified.length - 1]] > 0) falsified.pop();
    this.#units.clear();
    this.#pures.clear();
  }

  /** Takes in the formula's newest clause, which must be open. Not for use with pure literals. */
  attach(clause: number): void {
    for (const literal of this.formula.clause(clause)) this.#occurrences[literal].push(clause);
    this.#open(clause, this.freeLiterals(clause).length);
  }

  /** Drops a clause that is not falsified: from now on it counts as satisfied. */
  detach(clause: number): void {
    for (const literal of this.formula.clause(clause)) {
      const clauses = this.#occurrences[literal];
      clauses.splice(clauses.lastIndexOf(clause), 1);
    }
    if (this.#trueCounts.data[clause]++ === 0) this.#countUnsatisfied(clause, -1);
  }

  /** Free variables are false in it. */
  model(): Model {
    return this.formula.model((variable) => this.values[2 * variable] > 0);
  }

  #open(clause: number, size: number): void {
    this.#trueCounts.push(0);
    this.#sizes.push(size);
    this.#unsatisfiedCount++;
    if (size <= 1) this.#noteShort(clause);
  }

  #noteShort(clause: number): void {
    if (this.#sizes.data[clause] === 0) this.falsified.push(clause);
    else this.#units.push(clause);
  }

  #countUnsatisfied(clause: number, change: 1 | -1): void {
    this.#unsatisfiedCount += change;
    const uses = this.#uses;
    if (!uses) return;
    const { literals, starts } = this.formula;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      uses[literals[i]] += change;
      if (uses[literals[i]] === 0) this.#pures.push(literals[i] ^ 1);
    }
    this.budget.spend(starts[clause + 1] - starts[clause]);
  }
}

/** First in, first out. */
class Queue extends IntBuffer {
  #taken = 0;

  take(): number {
    return this.#taken < this.length ? this.data[this.#taken++] : NONE;
  }

  clear(): void {
    this.length = this.#taken = 0;
  }
}
