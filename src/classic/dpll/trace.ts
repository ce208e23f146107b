// DPLL and CDCL step by step. The search advances only when a step is asked for.
// The last step is "sat", "fail" or "unknown". Each step copies the trail.

import type { Clauses } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import { Budget, type ProcedureReason } from "../../tasks/budget.js";
import { NONE } from "../formula.js";
import { type NameOptions, Notation } from "../notation.js";
import type { Assignment } from "./assignment.js";
import { type CdclSearchOptions, cdclSearch } from "./cdcl-search.js";
import { type DpllSearchOptions, dpllSearch } from "./dpll-search.js";
import type { AssigningRule, Move, Search } from "./moves.js";
import {
  graphOf,
  type NumberedClause,
  type TraceStep,
  type TrailEntry,
  type Transition,
} from "./trace-step.js";

export type DpllTraceOptions = DpllSearchOptions & NameOptions;
export type CdclTraceOptions = CdclSearchOptions & NameOptions;

/** The search of `solveDpll`: decide, propagate, pure, conflict and backtrack. */
export function traceDpll(
  clauses: Clauses,
  options: DpllTraceOptions = {},
): IterableIterator<TraceStep> {
  const budget = new Budget(options, ["choose", "pureLiterals", "names"]);
  const search = dpllSearch(clauses, options, budget);
  return steps(search, new Narrator(search.assignment, new Notation(options)));
}

/** Decide, propagate, conflict, resolve, learn, backjump, forget and restart. */
export function traceCdcl(
  clauses: Clauses,
  options: CdclTraceOptions = {},
): IterableIterator<TraceStep> {
  const budget = new Budget(options, ["choose", "restartAfter", "maxLearned", "names"]);
  const search = cdclSearch(clauses, options, budget);
  return steps(search, new Narrator(search.assignment, new Notation(options)));
}

function* steps({ assignment, moves }: Search, narrator: Narrator): Generator<TraceStep> {
  const { budget, formula, trail } = assignment;
  for (const move of moves) {
    const isLast = move.rule === "sat" || move.rule === "fail";
    if (!isLast && !(budget.step(trail.length + 1) && budget.fits(formula.derivedSize))) {
      return yield narrator.giveUp(budget.reason as ProcedureReason);
    }
    yield narrator.tell(move);
  }
}

/** Follows the moves, to tell them in the caller's numbers and in words. */
class Narrator {
  readonly #trail: TrailEntry[] = [];
  #conflict: Literal[] | undefined;
  #nodeCount = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly notation: Notation,
  ) {}

  giveUp(reason: ProcedureReason): TraceStep {
    const limit = reason === "timeout" ? "time" : reason;
    return this.#step(
      { rule: "unknown", reason },
      `Stop without an answer, at the limit on ${limit}.`,
    );
  }

  tell(move: Move): TraceStep {
    const { formula } = this.assignment;
    switch (move.rule) {
      case "conflict": {
        const clause = this.#numbered(move.clause);
        this.#conflict = clause.literals;
        const graph = graphOf(this.#trail, clause.literals, clause.number);
        return this.#step(
          { rule: "conflict", clause, graph },
          `Conflict: ${this.#cite(clause)} is false.`,
        );
      }
      case "resolve": {
        const clause = this.#numbered(move.clause);
        const literal = formula.numbering.decode(move.literal);
        this.#conflict = formula.numbering.decodeAll(move.resolvent);
        const words = `Resolve with ${this.#cite(clause)}, the reason for ${this.notation.literal(literal)}, to get ${this.notation.clause(this.#conflict)}.`;
        return this.#step({ rule: "resolve", literal, clause }, words);
      }
      case "learn":
      case "forget": {
        const clause = this.#numbered(move.clause);
        const verb = move.rule === "learn" ? "Learn" : "Forget";
        return this.#step({ rule: move.rule, clause }, `${verb} ${this.#cite(clause)}.`);
      }
      case "restart":
        this.#trail.length = this.assignment.trail.length;
        return this.#step(
          { rule: "restart" },
          "Restart: undo every decision, and keep the learned clauses.",
        );
      case "fail":
        return this.#step(
          { rule: "fail" },
          "Fail: no decision is left to undo, so there is no model.",
        );
      case "sat": {
        const model = this.assignment.model().literals();
        return this.#step({ rule: "sat", model }, "Every clause is true: this is a model.");
      }
      default:
        return this.#assigned(move.rule, formula.numbering.decode(move.literal), move.clause);
    }
  }

  #assigned(rule: AssigningRule, literal: Literal, clause: number): TraceStep {
    this.#conflict = undefined;
    this.#trail.length = this.assignment.trail.length - 1;
    const level = (this.#trail.at(-1)?.level ?? 0) + (rule === "decide" ? 1 : 0);
    const entry: TrailEntry = { literal, level, rule, node: ++this.#nodeCount };
    if (clause !== NONE) entry.reason = this.#numbered(clause);
    this.#trail.push(entry);
    return this.#step({ rule, literal }, this.#describe(entry));
  }

  #describe({ rule, literal, level, reason }: TrailEntry): string {
    const name = this.notation.literal(literal);
    if (reason) {
      const cited = this.#cite(reason);
      if (rule === "backjump") return `Backjump to level ${level}, where ${cited} forces ${name}.`;
      return `Propagate ${name}: it is all that is left of ${cited}.`;
    }
    if (rule === "decide") return `Decide ${name}, at level ${level}.`;
    const negation = this.notation.literal(-literal);
    if (rule === "pure") return `Set the pure literal ${name}: no open clause has ${negation}.`;
    return `Backtrack: the decision ${negation} failed, so take ${name}.`;
  }

  #step(transition: Transition, description: string): TraceStep {
    const step: TraceStep = { ...transition, description, trail: [...this.#trail] };
    if (this.#conflict) step.conflict = this.#conflict;
    return step;
  }

  #numbered(clause: number): NumberedClause {
    const { formula } = this.assignment;
    return {
      number: formula.numberOf(clause),
      literals: formula.numbering.decodeAll(formula.clause(clause)),
    };
  }

  #cite({ number, literals }: NumberedClause): string {
    return `clause ${number} (${this.notation.clause(literals)})`;
  }
}
