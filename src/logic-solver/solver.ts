// logic-solver's Solver, on the parts that a Problem is made of. Going around `Problem` itself spares
// each of the many tiny calls that such programs make its checks and its scratch circuit.

import { ArgumentError, describe, LimitError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { linear } from "../formula/arithmetic.js";
import * as ours from "../formula/formula.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import { Query } from "../problem/query.js";
import { Scratch } from "../problem/scratch.js";
import { Statement } from "../problem/statement.js";
import type { EngineOptions } from "../solver/options.js";
import { termsOf, weightedSum } from "./bits.js";
import { flattened, largestNumberIn, meaningOf, type Nested, type Operand } from "./formulas.js";
import { Listing } from "./listing.js";
import { Assignment, Solution, valuesOf } from "./solution.js";
import {
  dashesOf,
  isNameTerm,
  isNumTerm,
  type NameTerm,
  type NumTerm,
  type Term,
} from "./terms.js";
import { FIRST_NUMBER, isNumeral, Variables } from "./variables.js";

/** Programs have come to expect that a variable which nothing constrains is false. */
const ENGINE: EngineOptions = { tuning: { initialPhase: 0 } };
/** With a larger share of the variables true, reordering a blocking clause slows enumeration down. */
const RARE_SHARE = 0.2;

export class Solver {
  readonly #variables = new Variables();
  readonly #statement = new Statement();
  readonly #solver = new LoggedSolver(this.#statement.log, ENGINE);
  /** By number: the statement's variable, once a formula has used the name. */
  readonly #literals: Literal[] = [];
  /** The statement's names that have yet to be given numbers, and how many have been. */
  readonly #unnumbered = this.#statement.translation.variables.entries();
  #numberedCount = 0;
  /** The last solution of `solve`, while nothing has happened since but that it may have been forbidden. */
  #loop: { values: readonly boolean[]; isForbidden: boolean; listing?: Listing } | undefined;

  getVarNum(variableName: string, noCreate = false): number {
    return noCreate ? this.#variables.numberOf(variableName) : this.#variables.add(variableName);
  }

  getVarName(variableNum: number): string {
    return this.#variables.nameOf(variableNum);
  }

  toNameTerm(term: Term): NameTerm {
    if (isNumTerm(term)) return (term < 0 ? "-" : "") + this.getVarName(Math.abs(term));
    const dashes = dashesOf(checkedNameTerm(term));
    return term.slice(dashes - (dashes % 2));
  }

  toNumTerm(term: Term, noCreate = false): NumTerm {
    if (isNumTerm(term)) return term;
    const dashes = dashesOf(checkedNameTerm(term));
    const number = this.getVarNum(term.slice(dashes), noCreate);
    return dashes % 2 ? 0 - number : number;
  }

  require(...operands: Nested<Operand>[]): void {
    for (const meaning of this.#meaningsOf(operands)) this.#statement.require(meaning, undefined);
    this.#numberNewNames();
  }

  forbid(...operands: Nested<Operand>[]): void {
    const [first] = operands;
    if (operands.length === 1 && first instanceof Assignment && this.#forbidAtOnce(first)) return;

    for (const meaning of this.#meaningsOf(operands))
      this.#statement.require(ours.not(meaning), undefined);
    this.#numberNewNames();
  }

  solve(): Solution | null {
    const last = this.#loop;
    this.#loop = undefined;
    const listing = last?.isForbidden
      ? (last.listing ?? new Listing(this.#solver.driver, this.#literals))
      : undefined;
    const listed = listing?.next();
    const model = listed ?? this.#search([]);
    if (model === "none") return null;
    const values = this.#valuesIn(model);
    this.#loop = { values, isForbidden: false, listing: listed ? listing : undefined };
    return new Solution(this.#variables, values);
  }

  solveAssuming(assumption: Operand): Solution | null {
    this.#loop = undefined;
    const meaning = meaningOf(assumption);
    this.#checkNumbers(assumption);
    const literal = this.#statement.define(meaning);
    this.#numberNewNames();
    const model = this.#search([literal]);
    return model === "none" ? null : new Solution(this.#variables, this.#valuesIn(model));
  }

  /** A solution with the least sum, which is required from then on. It is `solution` itself if none is better. */
  minimizeWeightedSum(
    solution: Solution,
    formulas: readonly Operand[],
    weights: readonly number[] | number,
  ): Solution {
    return this.#optimize("minimize", solution, formulas, weights);
  }

  maximizeWeightedSum(
    solution: Solution,
    formulas: readonly Operand[],
    weights: readonly number[] | number,
  ): Solution {
    return this.#optimize("maximize", solution, formulas, weights);
  }

  /** False if it is another solver's, or has a variable that no formula has used yet. */
  #forbidAtOnce({ variables, values }: Assignment): boolean {
    if (variables !== this.#variables) return false;
    const clause: Literal[] = [];
    for (let number = FIRST_NUMBER; number < values.length; number++) {
      const literal = this.#literals[number];
      if (literal === undefined) return false;
      clause.push(values[number] ? -literal : literal);
    }
    this.#statement.log.addIf(0, withRareFirst(clause));
    if (this.#loop?.values === values) this.#loop.isForbidden = true;
    else this.#loop = undefined;
    return true;
  }

  #search(assumptions: Literal[]): Model | "none" {
    const result = this.#solver.driver.solve({ assumptions });
    if (result.status === "unknown") throw stopped(result.reason);
    return result.status === "sat" ? result.model : "none";
  }

  #valuesIn(model: Model): boolean[] {
    const literals = this.#literals;
    return valuesOf(
      this.#variables,
      (_, number) => literals[number] !== undefined && model.value(literals[number]),
    );
  }

  #optimize(
    sense: "minimize" | "maximize",
    start: Solution,
    formulas: readonly Operand[],
    weights: readonly number[] | number,
  ): Solution {
    if (!(start instanceof Solution))
      throw new ArgumentError(`expected a Solution to start from, not ${describe(start)}`);
    // This throws at a variable that the solution lacks, unless it has been told to ignore those.
    const startCost = start.getWeightedSum(formulas, weights);
    const sum = weightedSum(formulas, weights);
    const terms = termsOf(sum);
    const statement = this.#statement;
    // The terms' names must be the statement's, and their numbers tied to them, before the search.
    const operands = sum.addends.map(([, operand]) => operand);
    for (const meaning of this.#meaningsOf(operands)) statement.define(meaning);
    this.#numberNewNames();
    const objective = sense === "minimize" ? { minimize: terms } : { maximize: terms };
    const hint = new Map(Object.entries(start.getMap()));
    for (const name of this.#variables.names.slice(FIRST_NUMBER + hint.size)) hint.set(name, false);
    const query = new Query(statement, new Scratch(statement), { objectives: [objective], hint });
    const best = query.oracle.run(query.optimize(this.#solver, ENGINE));
    this.#solver.unloadExtra();
    if (best.status === "unsat")
      throw new ArgumentError("the solution to start from is no longer valid, and nor is any");
    if (best.status !== "optimal") throw stopped(best.reason);
    statement.require(linear(terms, sense === "minimize" ? "<=" : ">=", best.cost), undefined);
    const isStart = ([name, value]: [string, boolean]): boolean =>
      !statement.translation.variables.has(name) || best.model.value(name) === value;
    if (Number(best.cost) === startCost && [...hint].every(isStart)) return start;
    return new Solution(
      this.#variables,
      valuesOf(this.#variables, (name) => best.model.value(name)),
    );
  }

  /** Checks them all before any is used. Whatever they are for, it ends the loop. */
  #meaningsOf(given: Nested<Operand>[]): ours.Formula[] {
    this.#loop = undefined;
    const operands = flattened(given);
    const meanings = operands.map(meaningOf);
    for (const operand of operands) this.#checkNumbers(operand);
    return meanings;
  }

  #checkNumbers(operand: Operand): void {
    const largest = largestNumberIn(operand);
    if (largest) this.getVarName(largest);
  }

  /** A numeral gets no number, and is made equal to the variable that has it. */
  #numberNewNames(): void {
    const statement = this.#statement;
    for (; this.#numberedCount < statement.translation.variables.size; this.#numberedCount++) {
      const [name, literal] = this.#unnumbered.next().value as [string, Literal];
      if (!isNumeral(name)) this.#literals[this.#variables.add(name)] = literal;
      else statement.require(ours.iff(name, meaningOf(this.getVarName(Number(name)))), undefined);
    }
  }
}

/**
 * Where few variables are true, as under `exactlyOne`, their negations are seldom false. Those go
 * first, so that the solver watches them and seldom visits the clause.
 */
function withRareFirst(clause: Literal[]): Literal[] {
  let rare = 0;
  for (let i = 0; i < clause.length; i++) if (clause[i] < 0) rare++;
  if (rare > RARE_SHARE * clause.length) return clause;
  const ordered = clause.slice();
  for (let i = 0, front = 0; i < clause.length; i++)
    ordered[clause[i] < 0 ? front++ : rare++] = clause[i];
  return ordered;
}

function checkedNameTerm(term: unknown): NameTerm {
  if (isNameTerm(term)) return term;
  throw new ArgumentError(`expected a Term, not ${describe(term)}`);
}

function stopped(reason: LimitError["reason"]): LimitError {
  return new LimitError(`stopped before the answer (${reason})`, reason);
}
