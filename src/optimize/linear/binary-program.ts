// An instance as rows of numbers, for the searches that are not clause learning.
// Each row says that the weights of its true literals reach its degree. Weights are positive, no variable
// is in a row twice, and all sums are exact as a `number`. A condition is a row's last term, with
// weight enough by itself. The cost is the sum of the true variables' costs.

import type { Literal } from "../../cnf/literal.js";
import { ClauseLog } from "../../constraints/clause-log.js";
import type { AtMost } from "../../constraints/constraint.js";
import { type LiteralSum, totalWeight, type WeightedLiteral } from "../../constraints/terms.js";
import type { Questions } from "../../solver/oracle.js";
import type { Instance, Values } from "../instance.js";
import { inSlices } from "../slices.js";
import { OPEN_SPACE, type Space } from "./workspace.js";

/** Leaves the optimiser's module the room that it needs under 2^53. */
export const MAX_TOTAL_WEIGHT = 2n ** 47n;

export const MAX_SMALL_WEIGHT = 127;

/** The largest programs are mostly clauses and counts, for which a byte to a weight saves most of the memory. */
export type Weights = Int8Array | Float64Array;

export function weightsFor(space: Space, count: number, areSmall: boolean): Weights {
  return areSmall ? space.zeros(Int8Array, count) : space.zeros(Float64Array, count);
}

export class BinaryProgram {
  rowCount = 0;
  termCount = 0;
  /** Row r has the terms from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: Int32Array;
  readonly degrees: Float64Array;
  readonly literals: Int32Array;
  readonly weights: Weights;
  /** By variable. */
  readonly costs: Float64Array;

  constructor(
    readonly variableCount: number,
    maxRows: number,
    maxTerms: number,
    hasSmallWeights: boolean,
    /** For its own arrays, and those of all that is made from it. */
    readonly space: Space = OPEN_SPACE,
  ) {
    this.starts = space.zeros(Int32Array, maxRows + 1);
    this.degrees = space.zeros(Float64Array, maxRows);
    this.literals = space.zeros(Int32Array, maxTerms);
    this.weights = weightsFor(space, maxTerms, hasSmallWeights);
    this.costs = space.zeros(Float64Array, variableCount + 1);
  }

  addTerm(literal: Literal, weight: number): void {
    this.literals[this.termCount] = literal;
    this.weights[this.termCount++] = weight;
  }

  /** Ends a row with the terms since the last. One that cannot be broken is dropped. */
  closeRow(degree: number): void {
    if (degree <= 0) this.termCount = this.starts[this.rowCount];
    else {
      this.degrees[this.rowCount++] = degree;
      this.starts[this.rowCount] = this.termCount;
    }
  }

  /** It may not be used afterwards. */
  free(): void {
    this.space.free(this.starts, this.degrees, this.literals, this.weights, this.costs);
  }

  get hasSmallWeights(): boolean {
    return this.weights instanceof Int8Array;
  }

  sizeOf(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  costOf(values: Values): number {
    let cost = 0;
    for (let variable = 1; variable < values.length; variable++)
      cost += values[variable] * this.costs[variable];
    return cost;
  }

  /** The cost when no term of the objective is paid. */
  get leastCost(): number {
    return this.costs.reduce((sum, cost) => (cost < 0 ? sum + cost : sum), 0);
  }
}

export function isTrue(literal: Literal, values: Values): boolean {
  return values[literal < 0 ? -literal : literal] !== literal >>> 31;
}

/** Not if the instance has a parity constraint, or weights that are too large. */
export function isLinear({ constraints }: Instance, objective: LiteralSum): boolean {
  const isSafe = ({ terms }: { terms: WeightedLiteral[] }): boolean =>
    totalWeight(terms) <= MAX_TOTAL_WEIGHT;
  return (
    isSafe(objective) &&
    constraints.every((each) => (each.kind === "atMost" ? isSafe(each) : each.kind !== "xor"))
  );
}

/** The instance must be linear, and have no tour. Its other global constraints follow from the rest. */
export function* programOf(instance: Instance, objective: LiteralSum): Questions<BinaryProgram> {
  const { clauses, constraints, variableCount } = instance;
  const sums = constraints.filter((each) => each.kind === "atMost");
  let clauseCount = 0;
  for (let i = 0; i < clauses.length; i++) if (clauses[i] === 0) clauseCount++;
  const terms = sums.reduce(
    (total, each) => total + each.terms.length + 1,
    clauses.length - clauseCount,
  );
  const isSmall = ({ terms, bound, condition }: AtMost): boolean =>
    terms.every((term) => term.weight <= MAX_SMALL_WEIGHT) &&
    (!condition || totalWeight(terms) - bound <= MAX_SMALL_WEIGHT);
  const program = new BinaryProgram(
    variableCount,
    clauseCount + sums.length,
    terms,
    sums.every(isSmall),
  );
  for (const { weight, literal } of objective.terms)
    program.costs[Math.abs(literal)] = Math.sign(literal) * Number(weight);

  /** By variable: the last clause to have it, counted from 1, and negated if it has its negation. */
  const seen = new Int32Array(variableCount + 1);
  let next = 0;
  yield* inSlices(clauseCount, (clause) => {
    const start = next;
    let degree = 1;
    for (let literal = clauses[next++]; literal !== 0; literal = clauses[next++]) {
      const stamp = literal < 0 ? ~clause : clause + 1;
      if (seen[Math.abs(literal)] === -stamp) degree = 0;
      else if (seen[Math.abs(literal)] !== stamp) program.addTerm(literal, 1);
      seen[Math.abs(literal)] = stamp;
    }
    program.closeRow(degree);
    return next - start;
  });
  yield* inSlices(sums.length, (i) => addSum(program, sums[i]));
  return program;
}

/** An instance's sums are normalised, and have their conditions in no term. */
function addSum(program: BinaryProgram, { terms, bound, condition }: AtMost): number {
  const degree = Number(totalWeight(terms) - bound);
  for (const { weight, literal } of terms) program.addTerm(-literal, Number(weight));
  if (condition) program.addTerm(-condition, degree);
  program.closeRow(degree);
  return 8 * terms.length;
}

/** The same program for a solver. Its objective is the cost. */
export function clausesOf(program: BinaryProgram): { log: ClauseLog; objective: LiteralSum } {
  const { starts, literals, weights, degrees, costs } = program;
  const log = new ClauseLog(program.variableCount);
  for (let row = 0; row < program.rowCount; row++) {
    const [start, end, degree] = [starts[row], starts[row + 1], degrees[row]];
    let light = start;
    while (light < end && weights[light] >= degree) light++;
    if (light === end) {
      for (let i = start; i < end; i++) log.literals.push(literals[i]);
      log.literals.push(0);
      continue;
    }
    const condition = weights[end - 1] >= degree ? -literals[end - 1] : 0;
    const terms: WeightedLiteral[] = [];
    for (let i = start; i < (condition ? end - 1 : end); i++)
      terms.push({ weight: BigInt(weights[i]), literal: -literals[i] });
    log.addConstraint({
      kind: "atMost",
      terms,
      bound: totalWeight(terms) - BigInt(degree),
      condition,
    });
  }
  const objective: LiteralSum = { terms: [], constant: BigInt(program.leastCost) };
  costs.forEach((cost, variable) => {
    if (cost)
      objective.terms.push({ weight: BigInt(Math.abs(cost)), literal: Math.sign(cost) * variable });
  });
  return { log, objective };
}
