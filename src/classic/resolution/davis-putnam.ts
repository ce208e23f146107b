// Davis-Putnam elimination: replace the clauses of one variable by all their resolvents on it.
// The clauses that are not removed are satisfiable exactly if the input is, and hold no
// eliminated variable. Removed clauses are kept, for the model and for the refutation.

import type { Clauses } from "../../cnf/cnf.js";
import { ArgumentError } from "../../cnf/errors.js";
import { IntBuffer } from "../../cnf/int-buffer.js";
import { checkedLiterals } from "../../cnf/literal.js";
import { Budget, type ProcedureLimits, type ProcedureResult } from "../../tasks/budget.js";
import { type Code, Formula, NONE } from "../formula.js";
import { Heap } from "../../preprocess/heap.js";
import { sat, unknown, unsat } from "../results.js";
import { ClauseSet } from "./clause-set.js";
import type { Refutation } from "./refutation.js";

export interface DavisPutnamOptions extends ProcedureLimits {
  /** The variables to eliminate first. The rest follow, the one with the fewest pairs first. */
  order?: Iterable<number>;
}

/** How many clauses one variable's elimination took away and brought. */
export interface Elimination {
  variable: number;
  removed: number;
  added: number;
}

export type DavisPutnamResult = ProcedureResult & {
  eliminations: Elimination[];
  /** Present if the answer is "unsat". */
  refutation?: Refutation;
};

/** Eliminates variables until none is left or the empty clause appears. A step is one pair. */
export function solveDavisPutnam(
  clauses: Clauses,
  options: DavisPutnamOptions = {},
): DavisPutnamResult {
  const budget = new Budget(options, ["order"]);
  const formula = new Formula(clauses);
  const chosen = checkedOrder(formula, options.order ?? []);
  const set = new ClauseSet(formula, budget);
  const eliminator = new Eliminator(set, budget);
  const eliminations: Elimination[] = [];
  const order: number[] = [];
  while (!set.isRefuted && !budget.reason && order.length < formula.variables.length) {
    const variable = chosen[order.length] ?? eliminator.cheapest();
    order.push(variable);
    eliminations.push(eliminator.eliminate(variable));
  }
  if (set.isRefuted) return { ...unsat(budget), eliminations, refutation: set.refutation() };
  if (budget.reason) return { ...unknown(budget), eliminations };
  return { ...sat(budget, formula.model(set.modelInOrder(order.reverse()))), eliminations };
}

/** The dense variables of `order`. One that is in no clause needs no elimination. */
function checkedOrder(formula: Formula, order: Iterable<number>): number[] {
  const seen = new Set<number>();
  for (const [i, variable] of checkedLiterals(order, "order").entries()) {
    if (variable < 0 || seen.has(variable)) {
      const cause = variable < 0 ? "is negative, so not a variable" : "is listed twice";
      throw new ArgumentError(`order, position ${i + 1}: ${variable} ${cause}`);
    }
    seen.add(variable);
  }
  const codes = [...seen].map((variable) => formula.codeOf(variable));
  return codes.filter((code) => code !== NONE).map((code) => code >> 1);
}

class Eliminator {
  /** By literal: how many of its clauses are not removed. */
  readonly #counts: Int32Array;
  readonly #isRemoved = new IntBuffer();
  readonly #isEliminated: Uint8Array;
  /** Holds each remaining variable with its present number of pairs, and outdated entries. */
  readonly #queue = new Heap<[pairs: number, variable: number]>(
    (a, b) => (a[0] - b[0] || a[1] - b[1]) < 0,
  );

  constructor(
    private readonly set: ClauseSet,
    private readonly budget: Budget,
  ) {
    const { variables } = set.formula;
    this.#counts = new Int32Array(2 * variables.length);
    this.#isEliminated = new Uint8Array(variables.length);
    this.#account([]);
    // A variable that occurred only in tautologies is in no clause here.
    for (const variable of variables.keys()) {
      if (this.#counts[2 * variable] + this.#counts[2 * variable + 1] === 0)
        this.#queue.push([0, variable]);
    }
  }

  cheapest(): number {
    for (;;) {
      const [pairs, variable] = this.#queue.pop() as [number, number];
      if (!this.#isEliminated[variable] && pairs === this.#pairsOf(variable)) return variable;
    }
  }

  /** Stops short if the empty clause appears or the budget ends. */
  eliminate(variable: number): Elimination {
    const { set } = this;
    const before = set.formula.count;
    const positive = this.#remainingWith(2 * variable);
    const negative = this.#remainingWith(2 * variable + 1);
    positive.every((left) => negative.every((right) => set.resolve(left, right)));
    this.#isEliminated[variable] = 1;
    this.#account(positive.concat(negative));
    return {
      variable: set.formula.variables[variable],
      removed: positive.length + negative.length,
      added: set.formula.count - before,
    };
  }

  #remainingWith(literal: Code): number[] {
    return this.set.occurrences[literal].filter((clause) => !this.#isRemoved.data[clause]);
  }

  #pairsOf(variable: number): number {
    return this.#counts[2 * variable] * this.#counts[2 * variable + 1];
  }

  /** Counts the clauses that are new, discounts `removed`, and queues the variables of both. */
  #account(removed: number[]): void {
    const { formula } = this.set;
    const touched = new Set<number>();
    const count = (clause: number, change: number): void => {
      for (const literal of formula.clause(clause)) {
        this.#counts[literal] += change;
        touched.add(literal >> 1);
      }
      this.budget.spend(formula.sizeOf(clause));
    };
    for (; this.#isRemoved.length < formula.count; this.#isRemoved.push(0)) {
      count(this.#isRemoved.length, 1);
    }
    for (const clause of removed) {
      this.#isRemoved.data[clause] = 1;
      count(clause, -1);
    }
    for (const variable of touched) this.#queue.push([this.#pairsOf(variable), variable]);
  }
}
