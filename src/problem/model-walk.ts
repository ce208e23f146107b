// A walk from model to model, which touches only what changes.
// A move flips one literal and then repairs each clause that breaks, by flipping one of its literals.
// Clauses that leave no choice go first, and a dead end takes back the latest choice that led to it.
// A variable that has flipped is held until the move ends, so every move ends.
// Between moves the assignment satisfies every clause and every fixed literal: a move succeeds only
// with no broken clause left, and one that fails is undone. It extends the flipping of single
// literals (Janota, Lynce and Marques-Silva, 2015; Biere, Froleyks and Wang, "CadiBack", 2023).

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { Assignment } from "./assignment.js";

enum Lock {
  None,
  /** Until the move ends. */
  Held,
  Fixed,
  /** It may have another value, but no move can tell. */
  Untracked,
}

/** A flip that had alternatives, and the state before it. */
interface Choice {
  code: number;
  trailLength: number;
  waitingLength: number;
  nextWaiting: number;
}

/** How many literals of a broken clause are compared. */
const MAX_OPTIONS = 16;
/** The longest clause that an encoding writes for each operand. */
const MAX_SHORT_CLAUSE = 4;

export class ModelWalk {
  /** The literals and occurrences visited by all moves. */
  work = 0;
  /** By variable. */
  readonly #locks: Uint8Array;
  /** By variable: whether it has had both values in models. */
  readonly #hasVaried: Uint8Array;
  /**
   * By held variable: the choices that led to it, choice i being bit i mod 32. Confusing two can only
   * make a move fail, which proves nothing.
   */
  readonly #causes: Int32Array;
  /** By clause: its literals that are not fixed to false. */
  readonly #possible: Int32Array;
  /** The held variables: the code that each was flipped to, or the negative of one that stays false. */
  readonly #trail = new IntBuffer();
  /** Broken clauses that leave a choice. Those before `nextWaiting` are repaired. */
  readonly #waiting = new IntBuffer();
  #nextWaiting = 0;

  constructor(private readonly assignment: Assignment) {
    const { variableCount, starts, clauseCount } = assignment;
    this.#locks = new Uint8Array(variableCount + 1);
    this.#hasVaried = new Uint8Array(variableCount + 1);
    this.#causes = new Int32Array(variableCount + 1);
    for (const variable of assignment.untracked) this.#locks[variable] = Lock.Untracked;
    this.#possible = new Int32Array(clauseCount);
    for (let clause = 0; clause < clauseCount; clause++) {
      this.#possible[clause] = starts[clause + 1] - starts[clause];
    }
    const units: number[] = [];
    for (let clause = 0; clause < clauseCount; clause++) {
      if (this.#possible[clause] === 1) units.push(this.#trueCodeOf(clause));
    }
    this.#fixAll(units);
  }

  get size(): number {
    return this.assignment.codes.length + this.assignment.variableCount;
  }

  hasVaried(literal: Literal): boolean {
    return this.#hasVaried[this.assignment.codeOf(literal) >> 1] === 1;
  }

  isFixed(literal: Literal): boolean {
    return this.#locks[this.assignment.codeOf(literal) >> 1] === Lock.Fixed;
  }

  /**
   * Moves are short between literals whose places are close. An encoding numbers its variables as it
   * goes along its operands, so the place is the last variable that shares a short clause.
   */
  placeOf(literal: Literal): number {
    const { codes, starts, occurrences, occurrenceStarts: at } = this.assignment;
    const positive = this.assignment.codeOf(Math.abs(literal));
    let last = positive;
    for (let i = at[positive]; i < at[positive + 2]; i++) {
      const start = starts[occurrences[i]];
      const end = starts[occurrences[i] + 1];
      if (end - start > MAX_SHORT_CLAUSE) continue;
      for (let j = start; j < end; j++) last = Math.max(last, codes[j]);
    }
    return last >> 1;
  }

  /** Keeps literals that are true now true for good, with all that they propagate. */
  fix(literals: Iterable<Literal>): void {
    this.#fixAll(Array.from(literals, (literal) => this.assignment.codeOf(literal)));
  }

  /** Goes to a solver's model of the clauses and the fixed literals. */
  jumpTo(model: Model): void {
    const { assignment } = this;
    for (let variable = 1; variable <= assignment.variableCount; variable++) {
      const code = assignment.codeIn(model, variable);
      if (assignment.isTrue[code]) continue;
      assignment.flip(code);
      this.#hasVaried[variable] = 1;
    }
    assignment.broken.length = 0;
  }

  /** Tries for a model with this literal, which is false now and not fixed, in about `budget` work. */
  moveTo(literal: Literal, budget: number): boolean {
    if (this.#locks[this.assignment.codeOf(literal) >> 1] === Lock.Untracked) return false;
    const hasArrived = this.#search(this.assignment.codeOf(literal), this.work + budget);
    if (!hasArrived) this.#undoTo(0);
    const trail = this.#trail;
    for (let i = 0; i < trail.length; i++) {
      const variable = Math.abs(trail.data[i]) >> 1;
      this.#locks[variable] = Lock.None;
      if (trail.data[i] > 0) this.#hasVaried[variable] = 1;
    }
    trail.length = this.#waiting.length = this.#nextWaiting = 0;
    return hasArrived;
  }

  #search(first: number, workLimit: number): boolean {
    const waiting = this.#waiting;
    const choices: Choice[] = [];
    this.#flip(first, 0);
    while (this.work <= workLimit) {
      let deadEnd = this.#repairForced(workLimit);
      if (deadEnd === undefined) {
        if (this.#nextWaiting === waiting.length) return true;
        const nextWaiting = this.#nextWaiting++;
        const clause = waiting.data[nextWaiting];
        if (this.assignment.trueCounts[clause] > 0) continue;
        const code = this.#leastBreaking(clause);
        if (code) {
          const trailLength = this.#trail.length;
          this.#repair(clause, code, 1 << choices.length);
          choices.push({ code, trailLength, waitingLength: waiting.length, nextWaiting });
          continue;
        }
        deadEnd = clause;
      }
      if (!this.#backjump(choices, this.#causesOf(deadEnd))) return false;
    }
    return false;
  }

  /** Takes back the latest of the causes, and holds its variable as it was. False if there is none. */
  #backjump(choices: Choice[], causes: number): boolean {
    let choice = choices.pop();
    while (choice && !(causes & (1 << choices.length))) choice = choices.pop();
    if (!choice) return false;
    this.#undoTo(choice.trailLength);
    this.#waiting.length = choice.waitingLength;
    this.#nextWaiting = choice.nextWaiting;
    this.#hold(-choice.code, causes & ~(1 << choices.length));
    return true;
  }

  /**
   * Repairs the broken clauses that leave no choice, and has the rest wait. Gives the clause that it
   * stopped at, if one cannot be repaired or the work is spent.
   */
  #repairForced(workLimit: number): number | undefined {
    const { broken, codes, starts, trueCounts } = this.assignment;
    const locks = this.#locks;
    for (let next = 0; next < broken.length; next++) {
      const clause = broken.data[next];
      if (trueCounts[clause] > 0) continue;
      let options = 0;
      let option = 0;
      let i = starts[clause];
      for (const end = this.assignment.endOf(clause); i < end && options < 2; i++) {
        if (locks[codes[i] >> 1] !== Lock.None) continue;
        options++;
        option = codes[i];
      }
      this.work += i - starts[clause];
      if (options === 0 || this.work > workLimit) return clause;
      if (options === 1) this.#repair(clause, option, this.#causesOf(clause));
      else this.#waiting.push(clause);
    }
    broken.length = 0;
    return undefined;
  }

  #causesOf(clause: number): number {
    const { codes, starts } = this.assignment;
    let causes = 0;
    for (let i = starts[clause], end = this.assignment.endOf(clause); i < end; i++) {
      if (this.#locks[codes[i] >> 1] === Lock.Held) causes |= this.#causes[codes[i] >> 1];
    }
    return causes;
  }

  /** The literal of a broken clause whose flip breaks the fewest others, or 0 if all are locked. */
  #leastBreaking(clause: number): number {
    const { codes, starts, occurrences, occurrenceStarts: at, trueCounts } = this.assignment;
    let best = 0;
    let fewest = Infinity;
    let options = 0;
    for (let i = starts[clause], end = this.assignment.endOf(clause); i < end && fewest > 0; i++) {
      this.work++;
      if (this.#locks[codes[i] >> 1] !== Lock.None) continue;
      const opposite = codes[i] ^ 1;
      let breaks = 0;
      let j = at[opposite];
      for (; j < at[opposite + 1] && breaks < fewest; j++) {
        if (trueCounts[occurrences[j]] === 1) breaks++;
      }
      this.work += j - at[opposite];
      if (breaks < fewest) {
        best = codes[i];
        fewest = breaks;
      }
      if (++options === MAX_OPTIONS) break;
    }
    return best;
  }

  /** A linear constraint may need more than one flip. */
  #repair(row: number, code: number, causes: number): void {
    this.#flip(code, causes);
    if (this.assignment.trueCounts[row] <= 0) this.assignment.broken.push(row);
  }

  #flip(code: number, causes: number): void {
    this.#hold(code, causes);
    this.work += this.assignment.flip(code);
  }

  #hold(entry: number, causes: number): void {
    const variable = Math.abs(entry) >> 1;
    this.#locks[variable] = Lock.Held;
    this.#causes[variable] = causes;
    this.#trail.push(entry);
    this.work++;
  }

  /** Goes back to a state in which every broken clause was waiting. */
  #undoTo(trailLength: number): void {
    const trail = this.#trail;
    while (trail.length > trailLength) {
      const entry = trail.data[--trail.length];
      this.#locks[Math.abs(entry) >> 1] = Lock.None;
      if (entry > 0) this.work += this.assignment.flip(entry ^ 1);
    }
    this.assignment.broken.length = 0;
  }

  /** Unit propagation. The assignment is a model, so the last literal that a clause has left is true. */
  #fixAll(pending: number[]): void {
    const { occurrences, occurrenceStarts: at, clauseCount } = this.assignment;
    for (let code = pending.pop(); code !== undefined; code = pending.pop()) {
      if (this.#locks[code >> 1] === Lock.Fixed) continue;
      this.#locks[code >> 1] = Lock.Fixed;
      const opposite = code ^ 1;
      for (let i = at[opposite]; i < at[opposite + 1]; i++) {
        const row = occurrences[i];
        if (row < clauseCount && --this.#possible[row] === 1) pending.push(this.#trueCodeOf(row));
      }
    }
  }

  #trueCodeOf(clause: number): number {
    const { codes, starts, isTrue } = this.assignment;
    let i = starts[clause];
    while (!isTrue[codes[i]]) i++;
    return codes[i];
  }
}
