// A FlatZinc model as a problem's constraints and objective.
// The compiler has flattened each expression into a variable of its own. Two kinds are put back: a
// Boolean that is the truth of a condition becomes that formula, and the objective becomes its sum.

import type { Domain } from "../formats/flatzinc/domain.js";
import type { Constraint, FlatZinc, Value, Variable } from "../formats/flatzinc/flatzinc.js";
import { checkedSum, rangeOf, type Term } from "../formula/arithmetic.js";
import { type Value as Truth, valueUnder } from "../formula/evaluate.js";
import { type Compound, type Formula, iff, implies, not } from "../formula/formula.js";
import type { Problem } from "../problem/problem.js";
import type { Solution } from "../problem/solution.js";
import type { Task } from "../tasks/task.js";
import { formulaFor } from "./conditions.js";
import { subscriptClauses } from "./subscripts.js";
import { Variables, type WeightedValue } from "./variables.js";

/** An integer with more values than this is kept as bits, unless it is in a circuit, which has an arc for each. */
const MAX_LISTED_VALUES = 1000;
/** Sums within sums are copied into the objective this far down, which keeps a long chain linear. */
const MAX_OBJECTIVE_DEPTH = 8;

export class FlatZincTranslation {
  readonly variables: Variables;
  /** The objective as a sum, once `state` is done. */
  objective: Term[] = [];
  /** The constraint that each variable stands for, until it has been defined. */
  readonly #definitions = new Map<Variable, Constraint>();
  /** The constraints that have become a definition, or part of the objective. */
  readonly #absorbed = new Set<Constraint>();
  /** The variables that have gone into the objective, each with its sum, after those that the sum has. */
  readonly #inlined = new Map<Variable, WeightedValue[]>();

  /** `domains` are finite and not empty. The variables that are `kept` stay variables of the problem. */
  constructor(
    private readonly model: FlatZinc,
    domains: Domain[],
    private readonly kept: ReadonlySet<Value>,
  ) {
    const listed = model.constraints.flatMap((constraint) => {
      const most = constraint.kind === "circuit" ? Infinity : MAX_LISTED_VALUES;
      return usedByValue(constraint).filter(
        (each): each is Variable => typeof each !== "number" && domains[each.index].size <= most,
      );
    });
    this.variables = new Variables([...domains], new Set(listed));
    for (const constraint of model.constraints) {
      const defined = definedBy(constraint);
      if (defined && !kept.has(defined) && !this.#definitions.has(defined))
        this.#definitions.set(defined, constraint);
    }
  }

  *state(problem: Problem): Task<void> {
    const { model, variables } = this;
    const flush = (): void => {
      for (const formula of variables.required.splice(0)) problem.require(formula);
    };
    const objective = this.#inlineObjective();
    // The model's own order is the likeliest to be a good one for the first decisions.
    for (const variable of model.variables) {
      if (this.#definitions.has(variable) || this.#inlined.has(variable)) continue;
      this.#declare(variable, problem);
      yield void flush();
    }
    for (const variable of this.#definitions.keys()) {
      this.#define(variable, problem);
      yield void flush();
    }
    for (const constraint of model.constraints) {
      if (!this.#absorbed.has(constraint)) variables.required.push(this.#formulaOf(constraint));
      yield void flush();
    }
    for (const [variable, terms] of this.#inlined) this.#requireDomain(variable, terms);
    this.objective = variables.sumOf(objective);
    flush();
  }

  /** By variable of the model. */
  valuesIn(solution: Solution): Float64Array {
    const values = new Float64Array(this.model.variables.length);
    const memo = new Map<Compound, Truth>();
    const leaf: Parameters<typeof valueUnder>[1] = (each) =>
      typeof each === "string" ? solution.value(each) : solution.integer(each);
    for (const variable of this.model.variables) {
      if (!this.#inlined.has(variable))
        values[variable.index] = Number(valueUnder(this.variables.operandOf(variable), leaf, memo));
    }
    for (const [{ index }, terms] of this.#inlined) {
      const add = (sum: bigint, [weight, value]: WeightedValue): bigint =>
        sum + BigInt(weight) * BigInt(typeof value === "number" ? value : values[value.index]);
      values[index] = Number(terms.reduce(add, 0n));
    }
    return values;
  }

  /** A Boolean with one value is a constant, and needs no variable. */
  #declare(variable: Variable, problem: Problem): void {
    const operand = this.variables.operandOf(variable);
    if (typeof operand !== "boolean") problem.declare(operand as string);
  }

  #formulaOf(constraint: Constraint): Formula {
    const { truth, isHalfReified } = constraint;
    const isEquation = constraint.kind === "linear" && constraint.relation === "=" && truth === 1;
    const condition =
      (isEquation && subscriptClauses(constraint, this.variables)) ||
      formulaFor(constraint, this.variables);
    if (truth === 1) return condition;
    if (isHalfReified) return implies(this.variables.formulaOf(truth), condition);
    return truth === 0 ? not(condition) : iff(this.variables.formulaOf(truth), condition);
  }

  /** Defines it after all that it depends on. One that depends on itself stays a variable. */
  #define(root: Variable, problem: Problem): void {
    const { variables } = this;
    const isPending = (value: Value): value is Variable =>
      typeof value !== "number" && !variables.has(value);
    const opened = new Set<Variable>();
    for (const stack = [root]; stack.length > 0; ) {
      const variable = stack[stack.length - 1];
      const definition = this.#definitions.get(variable) as Constraint;
      const inputs =
        definition.kind === "identity" ? definition.operands.slice(1) : definition.operands;
      if (variables.has(variable)) stack.pop();
      else if (!opened.has(variable)) {
        opened.add(variable);
        for (const input of inputs.filter(isPending)) {
          if (!opened.has(input)) stack.push(input);
          else this.#declare(input, problem);
        }
      } else {
        variables.define(
          variable,
          definition.kind === "identity"
            ? variables.formulaOf(inputs[0])
            : formulaFor(definition, variables),
        );
        this.#absorbed.add(definition);
      }
    }
  }

  /** The objective, with each variable that only its definition and the objective have replaced by that. */
  #inlineObjective(): WeightedValue[] {
    const { constraints, objective } = this.model;
    const useCounts = new Map<Value, number>([[objective, 1]]);
    const sums = new Map<Value | undefined, Constraint & { kind: "linear" }>();
    for (const constraint of constraints) {
      for (const each of constraint.operands)
        if (typeof each !== "number") useCounts.set(each, (useCounts.get(each) ?? 0) + 1);
      if (constraint.kind !== "linear" || constraint.relation !== "=" || constraint.truth !== 1)
        continue;
      sums.set(
        constraint.defines ?? (constraint.operands.includes(objective) ? objective : undefined),
        constraint,
      );
    }
    const expanded = (value: Value, depth: number): WeightedValue[] => {
      const definition = sums.get(value);
      const sign = definition?.coefficients[definition.operands.indexOf(value)] ?? 0;
      if (
        typeof value === "number" ||
        !definition ||
        Math.abs(sign) !== 1 ||
        depth === MAX_OBJECTIVE_DEPTH
      )
        return [[1, value]];
      const isInterval = this.variables.domainOf(value).ranges.length === 1;
      if (
        useCounts.get(value) !== 2 ||
        !isInterval ||
        value.isBoolean ||
        this.kept.has(value) ||
        this.#definitions.has(value) ||
        this.#absorbed.has(definition)
      )
        return [[1, value]];
      this.#absorbed.add(definition);
      const terms: WeightedValue[] = [[sign, definition.bound]];
      definition.operands.forEach((operand, i) => {
        if (operand === value) return;
        const factor = BigInt(-sign * definition.coefficients[i]);
        for (const [weight, each] of expanded(operand, depth + 1))
          terms.push([factor * BigInt(weight), each]);
      });
      this.#inlined.set(value, terms);
      return terms;
    };
    return expanded(objective, 0);
  }

  /** The compiler's bounds mostly follow from the terms', and a needless long sum would slow every search. */
  #requireDomain(variable: Variable, terms: WeightedValue[]): void {
    const { variables } = this;
    const { min, max } = variables.domainOf(variable);
    const [least, greatest] = rangeOf(checkedSum(variables.sumOf(terms), "the objective"));
    if (least < min) variables.required.push(variables.compare(terms, ">=", min));
    if (greatest > max) variables.required.push(variables.compare(terms, "<=", max));
  }
}

/** The variable that can be replaced by a formula for this constraint, if there is one. */
function definedBy({ kind, operands, truth, isHalfReified }: Constraint): Variable | undefined {
  const defined = kind === "identity" ? operands[0] : truth;
  return typeof defined === "number" || isHalfReified ? undefined : defined;
}

/** The operands of which the constraint asks whether they have this value or that. */
function usedByValue(constraint: Constraint): Value[] {
  const { kind, operands } = constraint;
  if (kind === "allDifferent" || kind === "circuit") return operands;
  if (kind === "element") {
    const isTable = operands.every((each, i) => i < 2 || typeof each === "number");
    return isTable ? operands.slice(0, 2) : [operands[1]];
  }
  if (kind !== "linear" || constraint.relation === "<=") return [];
  const open = operands.filter((each) => typeof each !== "number");
  return open.length === 1 ? open : [];
}
