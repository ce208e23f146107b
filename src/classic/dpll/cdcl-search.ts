// The CDCL search, one transition at a time. The engines do the same work in bulk.
// Every literal of the conflict clause is false, through all its resolutions. A clause that is the
// reason of a literal on the trail is never forgotten. Restarts grow further apart, so the search
// ends whatever it forgets.

import type { Clauses } from "../../cnf/cnf.js";
import { Activity } from "../../engine/ts/activity.js";
import { Allowance } from "../../engine/ts/allowance.js";
import type { Budget, ProcedureLimits } from "../../tasks/budget.js";
import { checkedLimit } from "../../tasks/limits.js";
import { type Code, type Codes, contains, Formula, NONE, resolvent } from "../formula.js";
import { checkRestartAfter } from "../options.js";
import { Assignment } from "./assignment.js";
import { type Choice, chooserFor } from "./choices.js";
import type { AssigningRule, Move, Search } from "./moves.js";

export interface CdclSearchOptions extends ProcedureLimits {
  /** By default, the variable most active in recent conflicts, with the value that it last had. */
  choose?: Choice;
  /** The conflicts before the first restart; each later one waits half as long again. */
  restartAfter?: number;
  /** With more learned clauses than this, the longest is forgotten. */
  maxLearned?: number;
}

const DEFAULT_RESTART_AFTER = 50;
const DEFAULT_MAX_LEARNED = 1000;
const RESTART_GROWTH = 1.5;

export function cdclSearch(clauses: Clauses, options: CdclSearchOptions, budget: Budget): Search {
  const assignment = new Assignment(new Formula(clauses), budget);
  return { assignment, moves: new Cdcl(assignment, options).moves() };
}

class Cdcl {
  /** By variable, while it is assigned. */
  readonly #levels: Int32Array;
  readonly #reasons: Int32Array;
  /** By variable: the literal that was last true. */
  readonly #phases: Int32Array;
  /** The place on the trail of each decision. */
  readonly #decisions: number[] = [];
  readonly #learned: number[] = [];
  readonly #activity = new Activity(new Allowance(Number.POSITIVE_INFINITY));
  readonly #choose: () => Code;
  readonly #maxLearned: number;
  #restartAfter: number;
  #conflictsSinceRestart = 0;

  constructor(
    private readonly assignment: Assignment,
    options: CdclSearchOptions,
  ) {
    const {
      choose,
      restartAfter = DEFAULT_RESTART_AFTER,
      maxLearned = DEFAULT_MAX_LEARNED,
    } = options;
    checkRestartAfter(restartAfter);
    this.#restartAfter = restartAfter;
    this.#maxLearned = checkedLimit("maxLearned", maxLearned);
    this.#choose = choose === undefined ? () => this.#mostActive() : chooserFor(choose, assignment);
    const { variables } = assignment.formula;
    this.#levels = new Int32Array(variables.length);
    this.#reasons = new Int32Array(variables.length);
    this.#phases = variables.map((_, variable) => 2 * variable + 1);
    // Until conflicts say otherwise, low numbers come first.
    for (let rank = 1; rank <= variables.length; rank++)
      this.#activity.addVariable(rank, 1 / (rank + 1));
  }

  *moves(): Generator<Move> {
    const { assignment } = this;
    for (;;) {
      if (assignment.falsified.length > 0) {
        const clause = yield* this.#analyze(assignment.falsified[0]);
        if (clause.length === 0) return yield { rule: "fail" };
        yield* this.#learnAndBackjump(clause);
      } else if (assignment.openCount === 0) return yield { rule: "sat" };
      else yield this.#propagate() ?? this.#restart() ?? this.#forget() ?? this.#decide();
    }
  }

  /**
   * Resolves the conflict with reasons, latest first, until one literal of the current level is
   * left: the first unique implication point. With no decision to take back, until none is left.
   */
  *#analyze(conflict: number): Generator<Move, Codes> {
    const { formula, trail } = this.assignment;
    const level = this.#decisions.length;
    const countAtLevel = (codes: Codes): number =>
      codes.filter((literal) => this.#levels[literal >> 1] === level).length;
    yield { rule: "conflict", clause: conflict };
    let clause: Codes = formula.clause(conflict);
    for (let place = trail.length - 1; countAtLevel(clause) > Math.min(level, 1); place--) {
      while (!contains(clause, trail[place] ^ 1)) place--;
      const literal = trail[place];
      const reason = this.#reasons[literal >> 1];
      clause = resolvent(clause, formula.clause(reason)) as Codes;
      this.#activity.bump(rankOf(literal));
      yield { rule: "resolve", literal, clause: reason, resolvent: clause };
    }
    return clause;
  }

  /** Goes back to the lowest level at which the learned clause is a unit. */
  *#learnAndBackjump(codes: Codes): Generator<Move> {
    const { assignment } = this;
    const clause = assignment.formula.add(codes);
    this.#learned.push(clause);
    yield { rule: "learn", clause };
    let target = 0;
    for (const literal of codes) {
      const level = this.#levels[literal >> 1];
      if (level < this.#decisions.length) target = Math.max(target, level);
      this.#activity.bump(rankOf(literal));
    }
    this.#activity.decay();
    this.#conflictsSinceRestart++;
    this.#undoToLevel(target);
    assignment.attach(clause);
    yield this.#assign("backjump", assignment.freeLiteral(clause), clause);
  }

  #propagate(): Move | undefined {
    const unit = this.assignment.takeUnit();
    if (unit === NONE) return undefined;
    return this.#assign("propagate", this.assignment.freeLiteral(unit), unit);
  }

  #restart(): Move | undefined {
    const isDue = this.#conflictsSinceRestart >= this.#restartAfter;
    if (!isDue || this.#decisions.length === 0) return undefined;
    this.#conflictsSinceRestart = 0;
    this.#restartAfter *= RESTART_GROWTH;
    this.#undoToLevel(0);
    return { rule: "restart" };
  }

  #forget(): Move | undefined {
    const { formula, trail, budget } = this.assignment;
    if (this.#learned.length <= this.#maxLearned) return undefined;
    const reasons = new Set(trail.map((literal) => this.#reasons[literal >> 1]));
    const idle = this.#learned.filter((clause) => !reasons.has(clause));
    budget.spend(this.#learned.length);
    if (idle.length === 0) return undefined;
    const clause = idle.reduce((a, b) => (formula.sizeOf(b) > formula.sizeOf(a) ? b : a));
    this.#learned.splice(this.#learned.indexOf(clause), 1);
    this.assignment.detach(clause);
    return { rule: "forget", clause };
  }

  #decide(): Move {
    this.#decisions.push(this.assignment.trail.length);
    return this.#assign("decide", this.#choose(), NONE);
  }

  #mostActive(): Code {
    for (;;) {
      const literal = this.#phases[this.#activity.takeTop() - 1];
      if (this.assignment.values[literal] === 0) return literal;
    }
  }

  #assign(rule: AssigningRule, literal: Code, clause: number): Move {
    this.#levels[literal >> 1] = this.#decisions.length;
    this.#reasons[literal >> 1] = clause;
    this.#phases[literal >> 1] = literal;
    this.assignment.assign(literal);
    return { rule, literal, clause };
  }

  #undoToLevel(level: number): void {
    const length = this.#decisions[level];
    for (const literal of this.assignment.trail.slice(length))
      this.#activity.offer(rankOf(literal));
    this.assignment.undoTo(length);
    this.#decisions.length = level;
  }
}

/** `Activity` counts variables from 1. */
function rankOf(literal: Code): number {
  return (literal >> 1) + 1;
}
