// A total assignment to some clauses, which knows what each flip breaks.
// Variables are numbered from 1 without gaps, and a literal is a code: twice its variable, plus one
// if it is negative. Each clause has a count of its true literals, repeats included, always exact.
// A linear constraint is a row after the clauses. Its count is positive just when it holds, and once it
// is broken, it reads as the clause of its false literals.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { type Constraint, isRedundant, literalsIn } from "../constraints/constraint.js";
import { type LiteralSum, negated, normalized, totalWeight } from "../constraints/terms.js";
import { LAST_BASE_VARIABLE } from "../encode/circuit.js";
import type { ClauseLog } from "../constraints/clause-log.js";

export class Assignment {
  readonly variableCount: number;
  /** The rows from this one on are linear constraints. */
  readonly clauseCount: number;
  /** Row c has the `codes` from `starts[c]` up to `endOf(c)`. */
  readonly codes: Int32Array;
  readonly starts: Int32Array;
  /** The variables of the constraints that have no row. Only the solver may flip these. */
  readonly untracked: number[] = [];
  /** Likewise, the clauses that each code occurs in. */
  readonly occurrences: Int32Array;
  readonly occurrenceStarts: Int32Array;
  /** By code. */
  readonly isTrue: Uint8Array;
  readonly trueCounts: Float64Array;
  /** Clauses that flips have left with no true literal, in order. The owner empties it. */
  readonly broken = new IntBuffer();
  /** The variables of the base, which those of the extension follow. */
  readonly #baseCount: number;
  /** By linear constraint. */
  readonly #sums: { weights: Map<number, number>; falseCodes: Set<number> }[] = [];

  /** Starts at a model of the clauses of a circuit, and perhaps of one that extends it. */
  constructor(model: Model, base: ClauseLog, extension?: ClauseLog) {
    this.#baseCount = base.variableCount;
    this.variableCount =
      base.variableCount + (extension ? extension.variableCount - LAST_BASE_VARIABLE : 0);
    const codes = new IntBuffer(base.literals.length + (extension?.literals.length ?? 0));
    const starts = new IntBuffer();
    starts.push(0);
    const logs = extension ? [base, extension] : [base];
    for (const { literals } of logs) {
      for (let i = 0; i < literals.length; i++) {
        if (literals.data[i]) codes.push(this.codeOf(literals.data[i]));
        else starts.push(codes.length);
      }
    }
    this.clauseCount = starts.length - 1;
    const degrees: number[] = [];
    for (const constraint of logs.flatMap((log) => log.constraints)) {
      if (isRedundant(constraint)) continue;
      const sum = atLeastForm(constraint);
      if (!sum) {
        for (const literal of [...literalsIn(constraint), constraint.condition].filter(Boolean))
          this.untracked.push(this.codeOf(literal) >> 1);
        continue;
      }
      const weights = new Map(sum.terms.map((t) => [this.codeOf(t.literal), Number(t.weight)]));
      for (const code of weights.keys()) codes.push(code);
      starts.push(codes.length);
      degrees.push(Number(-sum.constant));
      this.#sums.push({ weights, falseCodes: new Set() });
    }
    this.codes = codes.view();
    this.starts = starts.view();
    this.isTrue = new Uint8Array(2 * this.variableCount + 2);
    for (let variable = 1; variable <= this.variableCount; variable++) {
      this.isTrue[this.codeIn(model, variable)] = 1;
    }
    this.trueCounts = new Float64Array(starts.length - 1);
    this.trueCounts.set(
      degrees.map((degree) => 1 - degree),
      this.clauseCount,
    );
    this.occurrences = new Int32Array(codes.length);
    this.occurrenceStarts = new Int32Array(this.isTrue.length + 1);
    this.#index();
  }

  codeOf(literal: Literal): number {
    const given = Math.abs(literal);
    const variable =
      given > LAST_BASE_VARIABLE ? given - LAST_BASE_VARIABLE + this.#baseCount : given;
    return 2 * variable + (literal < 0 ? 1 : 0);
  }

  /** The code of the variable that is true in a solver's model. */
  codeIn(model: Model, variable: number): number {
    const past = variable - this.#baseCount;
    return 2 * variable + (model.value(past > 0 ? LAST_BASE_VARIABLE + past : variable) ? 0 : 1);
  }

  /** Makes a false code true. Gives the occurrences that it visited. */
  flip(code: number): number {
    const { occurrences, occurrenceStarts: at, trueCounts } = this;
    const opposite = code ^ 1;
    this.isTrue[code] = 1;
    this.isTrue[opposite] = 0;
    for (let i = at[code]; i < at[code + 1]; i++) {
      trueCounts[occurrences[i]] += this.#note(occurrences[i], code, true);
    }
    for (let i = at[opposite]; i < at[opposite + 1]; i++) {
      const row = occurrences[i];
      trueCounts[row] -= this.#note(row, opposite, false);
      if (trueCounts[row] <= 0) this.broken.push(row);
    }
    return at[(code | 1) + 1] - at[code & ~1];
  }

  /** For a broken row. Until the next flip, its codes are then those that would help it. */
  endOf(row: number): number {
    if (row < this.clauseCount) return this.starts[row + 1];
    let end = this.starts[row];
    for (const code of this.#sums[row - this.clauseCount].falseCodes) this.codes[end++] = code;
    return end;
  }

  /** Tells the row the value of one of its codes, and gives that code's weight. */
  #note(row: number, code: number, isTrue: boolean): number {
    if (row < this.clauseCount) return 1;
    const { weights, falseCodes } = this.#sums[row - this.clauseCount];
    if (isTrue) falseCodes.delete(code);
    else falseCodes.add(code);
    return weights.get(code) as number;
  }

  /** Fills the occurrence lists by counting sort, each from its end, and the true counts. */
  #index(): void {
    const { codes, starts, occurrences, occurrenceStarts: at, trueCounts, isTrue } = this;
    for (let i = 0; i < codes.length; i++) at[codes[i]]++;
    for (let code = 1; code < at.length; code++) at[code] += at[code - 1];
    for (let clause = trueCounts.length - 1; clause >= 0; clause--) {
      for (let i = starts[clause]; i < starts[clause + 1]; i++) {
        occurrences[--at[codes[i]]] = clause;
        trueCounts[clause] += isTrue[codes[i]] * this.#note(clause, codes[i], !!isTrue[codes[i]]);
      }
      if (trueCounts[clause] <= 0) throw new Error("a model is wrong; please report this bug");
    }
  }
}

/** A sum that is not negative just when the constraint holds; none if `number` could not count it. */
function atLeastForm(constraint: Constraint): LiteralSum | undefined {
  if (constraint.kind !== "atMost") return undefined;
  const { terms, bound, condition } = constraint;
  const sum = normalized(negated({ terms, constant: -bound }));
  if (condition) sum.terms.push({ weight: -sum.constant, literal: -condition });
  return totalWeight(sum.terms) <= Number.MAX_SAFE_INTEGER ? normalized(sum) : undefined;
}
