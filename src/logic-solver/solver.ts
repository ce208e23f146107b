// logic-solver's Solver, on the parts that a Problem is made of. Going around `Problem` itself spares
// each of the many tiny calls that such programs make its checks and its scratch circuit.

import { ArgumentError, describe, LimitError } from "../cnf/errors.js";
import type { Literal } from "../cnf/literal.js";
import { linear } from "../formula/arithmetic.js";
import * as ours from "../formula/formula.js";
import { LoggedSolver } from "../optimize/logged-solver.js";
import { Query } from "../problem/query.js";
import { Scratch } from "../problem/scratch.js";
import { Statement } from "../problem/statement.js";
import type { EngineOptions } from "../solver/options.js";
import { termsOf, weightedSum } from "./bits.js";
import { flattened, largestNumberIn, meaningOf, type Nested, type Operand } from "./formulas.js";
import { Assignment, Solution } from "./solution.js";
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
    return this.#solve([]);
  }

  solveAssuming(assumption: Operand): Solution | null {
    const meaning = meaningOf(assumption);
    this.#checkNumbers(assumption);
    const literal = this.#statement.define(meaning);
    this.#numberNewNames();
    return this.#solve([literal]);
  }

  /** A solution with the least sum, which is required from then on. `solution` is where the search starts. */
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
    return true;
  }

  #solve(assumptions: Literal[]): Solution | null {
    const result = this.#solver.driver.solve({ assumptions });
    if (result.status === "unknown") throw stopped(result.reason);
    if (result.status === "unsat") return null;
    const literals = this.#literals;
    const isTrue = (_: string, number: number): boolean =>
      literals[number] !== undefined && result.model.value(literals[number]);
    return new Solution(this.#variables, isTrue);
  }

  #optimize(
    sense: "minimize" | "maximize",
    start: Solution,
    formulas: readonly Operand[],
    weights: readonly number[] | number,
  ): Solution {
    if (!(start instanceof Solution))
      throw new ArgumentError(`expected a Solution to start from, not ${describe(start)}`);
    const sum = weightedSum(formulas, weights);
    const terms = termsOf(sum);
    const statement = this.#statement;
    // The terms' names must be the statement's, and their numbers tied to them, before the search.
    for (const meaning of this.#meaningsOf([formulas])) statement.define(meaning);
    this.#numberNewNames();
    const objective = sense === "minimize" ? { minimize: terms } : { maximize: terms };
    const options = { objectives: [objective], hint: new Map(Object.entries(start.getMap())) };
    const query = new Query(statement, new Scratch(statement), options);
    const best = query.oracle.run(query.optimize(this.#solver, ENGINE));
    this.#solver.unloadExtra();
    if (best.status === "unsat")
      throw new ArgumentError("the solution to start from is no longer valid, and nor is any");
    if (best.status !== "optimal") throw stopped(best.reason);
    statement.require(linear(terms, sense === "minimize" ? "<=" : ">=", best.cost), undefined);
    return new Solution(this.#variables, (name) => best.model.value(name));
  }

  /** Checks them all before any is used. */
  #meaningsOf(given: Nested<Operand>[]): ours.Formula[] {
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
