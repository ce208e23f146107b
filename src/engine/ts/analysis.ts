// Conflict analysis: first-UIP learning with recursive minimisation, and cores of assumptions.

import type { Activity } from "./activity.js";
import type { Allowance } from "./allowance.js";
import { type ClauseStore, GLUE, LITERALS, SIZE, USED_AT } from "./clause-store.js";
import type { Trail } from "./trail.js";

/** In the clause, or implied by literals that are. */
const SEEN = 1;
/** Known not to be implied by them. */
const POISONED = 2;
const MAX_DEPTH = 100;

export class Analysis {
  /** The number of levels in the clause that `learn` last returned. */
  glue = 0;
  /** By variable; all zero between analyses. */
  private marks = new Uint8Array(0);
  /** By level: 1 while the clause has a literal there. */
  private levelMarks = new Uint8Array(0);
  private readonly marked: number[] = [];

  constructor(
    private readonly allowance: Allowance,
    private readonly store: ClauseStore,
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {}

  addVariable(variable: number): void {
    this.marks = this.allowance.fit(this.marks, variable + 1);
  }

  /** The clause to learn: first the literal that it implies, then its highest other one. */
  learn(conflict: number, now: number): number[] {
    const levels = this.trail.levels;
    const resolvent = this.resolveToFirstUip(conflict, now);
    const levelMarks = this.allowance.fit(this.levelMarks, this.trail.level + 1);
    this.levelMarks = levelMarks;
    for (const literal of resolvent) levelMarks[levels[literal >> 1]] = 1;
    const clause = resolvent.filter((literal, i) => i === 0 || !this.isImplied(literal >> 1, 0));
    this.glue = 0;
    for (const literal of resolvent) {
      this.glue += levelMarks[levels[literal >> 1]];
      levelMarks[levels[literal >> 1]] = 0;
    }
    this.clearMarks();
    for (let i = 2; i < clause.length; i++) {
      const literal = clause[i];
      if (levels[literal >> 1] <= levels[clause[1] >> 1]) continue;
      clause[i] = clause[1];
      clause[1] = literal;
    }
    return clause;
  }

  /** The false assumption, and the decisions that made it so. */
  failedAssumptions(failed: number): number[] {
    const { levels, reasons, values } = this.trail;
    const core = [failed];
    this.mark(failed >> 1, SEEN);
    for (const variable of this.marked) {
      if (levels[variable] === 0) continue;
      if (reasons[variable] === 0) core.push(2 * variable + (values[2 * variable] > 0 ? 0 : 1));
      else {
        for (const literal of this.store.literalsOf(reasons[variable])) {
          if (this.marks[literal >> 1] === 0) this.mark(literal >> 1, SEEN);
        }
      }
    }
    this.clearMarks();
    return core;
  }

  private resolveToFirstUip(conflict: number, now: number): number[] {
    const { marks, trail, activity } = this;
    const { levels, literals, level } = trail;
    const arena = this.store.arena;
    const resolvent = [0];
    let position = trail.size;
    /** The resolvent's literals on the current level, which are still to be resolved away. */
    let open = 0;
    for (let clause = conflict; ; clause = trail.reasons[literals[position] >> 1]) {
      if (arena[clause + GLUE] > 0) arena[clause + USED_AT] = now;
      const end = clause + LITERALS + arena[clause + SIZE];
      for (let i = clause + LITERALS; i < end; i++) {
        const variable = arena[i] >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, SEEN);
        activity.bump(variable);
        if (levels[variable] === level) open++;
        else resolvent.push(arena[i]);
      }
      do position--;
      while (marks[literals[position] >> 1] === 0);
      if (--open === 0) break;
    }
    resolvent[0] = literals[position] ^ 1;
    return resolvent;
  }

  /** Whether every path back through the variable's reason ends in the clause or at the root. */
  private isImplied(variable: number, depth: number): boolean {
    const { levels, reasons } = this.trail;
    const arena = this.store.arena;
    const reason = reasons[variable];
    if (reason === 0 || this.levelMarks[levels[variable]] === 0 || depth > MAX_DEPTH) return false;
    const end = reason + LITERALS + arena[reason + SIZE];
    for (let i = reason + LITERALS; i < end; i++) {
      const cause = arena[i] >> 1;
      if (cause === variable || levels[cause] === 0) continue;
      if (this.marks[cause] === 0)
        this.mark(cause, this.isImplied(cause, depth + 1) ? SEEN : POISONED);
      if (this.marks[cause] === POISONED) return false;
    }
    return true;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private clearMarks(): void {
    while (this.marked.length > 0) this.marks[this.marked.pop() as number] = 0;
  }
}
