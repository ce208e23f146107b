// Extended resolution: a refutation written by hand, in which new variables may be defined.
// Every known clause is an input, part of a definition, or a resolvent of two known clauses. A
// definition's variable is new, so the known clauses are satisfiable if the input is.

import { type Clauses, Cnf } from "../../cnf/cnf.js";
import { ArgumentError, StateError } from "../../cnf/errors.js";
import { checkedLiterals, type Literal, MAX_VARIABLE } from "../../cnf/literal.js";
import { type Refutation, type RefutationStep, refutationOf } from "./refutation.js";

/** Clauses are named by their literals, in any order. A step that does not follow is refused. */
export class ExtendedResolution {
  readonly #steps: RefutationStep[] = [];
  /** By a clause's key: the first step that gave it. */
  readonly #known = new Map<string, number>();
  #lastVariable: number;

  constructor(clauses: Clauses) {
    const cnf = Cnf.from(clauses);
    this.#lastVariable = cnf.variableCount;
    let number = 0;
    for (const clause of cnf) this.#add({ rule: "input", clause: asSet(clause), number: ++number });
  }

  /** A new variable z for the conjunction. Adds ¬z ∨ l for each l, and z ∨ ¬l₁ ∨ ¬l₂ ∨ …. */
  defineAnd(literals: Iterable<Literal>): number {
    return this.#define(1, this.#checkedOperands(literals));
  }

  /** A new variable z for the disjunction. Adds z ∨ ¬l for each l, and ¬z ∨ l₁ ∨ l₂ ∨ …. */
  defineOr(literals: Iterable<Literal>): number {
    const negations = this.#checkedOperands(literals).map((literal) => -literal);
    return this.#define(-1, negations);
  }

  /** Adds and returns the resolvent of two known clauses that clash on exactly one variable. */
  resolve(left: Iterable<Literal>, right: Iterable<Literal>): Literal[] {
    const parents: [number, number] = [this.#find(left, "left"), this.#find(right, "right")];
    const [first, second] = parents.map((parent) => this.#steps[parent].clause);
    const inSecond = new Set(second);
    const clashes = first.filter((literal) => inSecond.has(-literal));
    if (clashes.length !== 1) {
      throw new ArgumentError(
        `${shown(first)} and ${shown(second)} must clash on one variable, not ${clashes.length}`,
      );
    }
    const [clash] = clashes;
    const clause = asSet([
      ...first.filter((literal) => literal !== clash),
      ...second.filter((literal) => literal !== -clash),
    ]);
    this.#add({ rule: "resolve", clause, parents, pivot: Math.abs(clash) });
    return [...clause];
  }

  /** The steps that the empty clause depends on. */
  refutation(): Refutation {
    const last = this.#known.get(keyOf([]));
    if (last === undefined) throw new StateError("the empty clause has not been derived");
    return refutationOf(last, (index) => ({
      ...this.#steps[index],
      clause: [...this.#steps[index].clause],
    }));
  }

  /** Makes a new variable, taken with `sign`, equal to the conjunction of `operands`. */
  #define(sign: 1 | -1, operands: Literal[]): number {
    if (this.#lastVariable === MAX_VARIABLE) {
      throw new StateError(`no variable is left to define: the largest is ${MAX_VARIABLE}`);
    }
    const variable = ++this.#lastVariable;
    const output = sign * variable;
    for (const each of operands) this.#add({ rule: "define", clause: [-output, each], variable });
    this.#add({ rule: "define", clause: [output, ...operands.map((each) => -each)], variable });
    return variable;
  }

  /** A variable that does not exist yet could be defined later, and so in terms of itself. */
  #checkedOperands(literals: Iterable<Literal>): Literal[] {
    const operands = checkedLiterals(literals, "a definition");
    const early = operands.findIndex((literal) => Math.abs(literal) > this.#lastVariable);
    if (early < 0) return asSet(operands);
    throw new ArgumentError(
      `a definition, position ${early + 1}: variable ${Math.abs(operands[early])} does not exist yet`,
    );
  }

  #add(step: RefutationStep): void {
    const key = keyOf(step.clause);
    if (!this.#known.has(key)) this.#known.set(key, this.#steps.push(step) - 1);
  }

  #find(literals: Iterable<Literal>, side: string): number {
    const clause = checkedLiterals(literals, `the ${side} clause`);
    const step = this.#known.get(keyOf(clause));
    if (step !== undefined) return step;
    throw new ArgumentError(
      `the ${side} clause, ${shown(clause)}, is not given, defined or derived`,
    );
  }
}

function asSet(literals: Literal[]): Literal[] {
  const sorted = [...literals].sort((a, b) => Math.abs(a) - Math.abs(b) || a - b);
  return sorted.filter((literal, i) => i === 0 || literal !== sorted[i - 1]);
}

function keyOf(clause: Literal[]): string {
  return asSet(clause).join();
}

function shown(clause: Literal[]): string {
  return `[${clause.slice(0, 10).join(", ")}${clause.length > 10 ? ", …" : ""}]`;
}
