// The trail of true literals, and unit propagation over it.

import type { Activity } from "./activity.js";
import type { Allowance } from "./allowance.js";
import {
  BEGIN,
  type ClauseStore,
  END,
  HEADER_WORDS,
  LITERALS,
  SEARCHED,
  SIZE,
} from "./clause-store.js";

export class Trail {
  /** By literal: 1 if true, -1 if false, 0 if unassigned. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  /** By variable: the clause that implied it, or 0. */
  reasons = new Int32Array(0);
  /** By variable: the sign bit of the literal that was last true. */
  phases = new Uint8Array(0);
  literals = new Int32Array(0);
  size = 0;
  /** The trail's size before each decision. Its length is the current level. */
  readonly levelStarts: number[] = [];
  propagations = 0;
  ticks = 0;
  private propagated = 0;

  constructor(
    private readonly allowance: Allowance,
    private readonly store: ClauseStore,
    private readonly activity: Activity,
  ) {}

  get level(): number {
    return this.levelStarts.length;
  }

  addVariable(variable: number): void {
    this.values = this.allowance.fit(this.values, 2 * (variable + 1));
    this.levels = this.allowance.fit(this.levels, variable + 1);
    this.reasons = this.allowance.fit(this.reasons, variable + 1);
    this.phases = this.allowance.fit(this.phases, variable + 1);
    this.literals = this.allowance.fit(this.literals, variable + 1);
    this.phases[variable] = 1;
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  openLevel(): void {
    this.levelStarts.push(this.size);
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    const { values, phases, literals, activity } = this;
    const start = this.levelStarts[level];
    for (let i = this.size - 1; i >= start; i--) {
      const literal = literals[i];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[literal >> 1] = literal & 1;
      activity.offer(literal >> 1);
    }
    this.size = start;
    this.propagated = start;
    while (this.levelStarts.length > level) this.levelStarts.pop();
  }

  /** Propagates until nothing more follows or a clause is false, and returns that clause or 0. */
  propagate(): number {
    for (; this.propagated < this.size; this.propagated++) {
      const conflict = this.visitWatches(this.literals[this.propagated] ^ 1);
      if (conflict !== 0) return conflict;
      this.propagations++;
    }
    return 0;
  }

  private visitWatches(falsified: number): number {
    const { store, values } = this;
    const { arena, headers } = store;
    const list = falsified * HEADER_WORDS;
    const end = headers[list + END];
    let pool = store.pool;
    let read = headers[list + BEGIN];
    let write = read;
    let conflict = 0;
    this.ticks += 2 + ((end - read) >> 2);

    while (read < end) {
      const blocker = pool[read];
      const clause = pool[read + 1];
      read += 2;
      pool[write] = blocker;
      pool[write + 1] = clause;
      write += 2;
      if (values[blocker] > 0) continue;

      let other = blocker;
      if (clause > 0) {
        const first = clause + LITERALS;
        other = arena[first] ^ arena[first + 1] ^ falsified;
        pool[write - 2] = other;
        if (values[other] > 0) continue;
        const index = unfalsified(arena, values, clause);
        if (index !== 0) {
          const replacement = arena[index];
          arena[first] = other;
          arena[first + 1] = replacement;
          arena[index] = falsified;
          store.watch(replacement, other, clause);
          pool = store.pool;
          write -= 2;
          continue;
        }
      }
      if (values[other] < 0) {
        conflict = Math.abs(clause);
        break;
      }
      this.assign(other, Math.abs(clause));
    }

    while (read < end) pool[write++] = pool[read++];
    headers[list + END] = write;
    return conflict;
  }
}

/** Where the clause has an unwatched literal that is not false, or 0. Searches go round in a circle. */
function unfalsified(arena: Int32Array, values: Int8Array, clause: number): number {
  const first = clause + LITERALS;
  const size = arena[clause + SIZE];
  const searched = arena[clause + SEARCHED];
  let index = searched;
  while (values[arena[first + index]] < 0) {
    if (++index === size) index = 2;
    if (index === searched) return 0;
  }
  arena[clause + SEARCHED] = index;
  return first + index;
}
