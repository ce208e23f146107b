// A total assignment to some clauses, which knows what each flip breaks.
// Variables are numbered from 1 without gaps, and a literal is a code: twice its variable, plus one
// if it is negative. Each clause has a count of its true literals, repeats included, always exact.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { LAST_BASE_VARIABLE } from "../encode/circuit.js";
import type { ClauseLog } from "../encode/clause-log.js";

export class Assignment {
  readonly variableCount: number;
  /** Clause c has the `codes` from `starts[c]` up to `starts[c + 1]`. */
  readonly codes: Int32Array;
  readonly starts: Int32Array;
  /** Likewise, the clauses that each code occurs in. */
  readonly occurrences: Int32Array;
  readonly occurrenceStarts: Int32Array;
  /** By code. */
  readonly isTrue: Uint8Array;
  readonly trueCounts: Int32Array;
  /** Clauses that flips have left with no true literal, in order. The owner empties it. */
  readonly broken = new IntBuffer();
  /** The variables of the base, which those of the extension follow. */
  readonly #baseCount: number;

  /** Starts at a model of the clauses of a circuit, and perhaps of one that extends it. */
  constructor(model: Model, base: ClauseLog, extension?: ClauseLog) {
    this.#baseCount = base.variableCount;
    this.variableCount =
      base.variableCount + (extension ? extension.variableCount - LAST_BASE_VARIABLE : 0);
    const codes = new IntBuffer(base.literals.length + (extension?.literals.length ?? 0));
    const starts = new IntBuffer();
    starts.push(0);
    for (const { literals } of extension ? [base, extension] : [base]) {
      for (let i = 0; i < literals.length; i++) {
        if (literals.data[i]) codes.push(this.codeOf(literals.data[i]));
        else starts.push(codes.length);
      }
    }
    this.codes = codes.view();
    this.starts = starts.view();
    this.isTrue = new Uint8Array(2 * this.variableCount + 2);
    for (let variable = 1; variable <= this.variableCount; variable++) {
      this.isTrue[this.codeIn(model, variable)] = 1;
    }
    this.trueCounts = new Int32Array(starts.length - 1);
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
    for (let i = at[code]; i < at[code + 1]; i++) trueCounts[occurrences[i]]++;
    for (let i = at[opposite]; i < at[opposite + 1]; i++) {
      if (--trueCounts[occurrences[i]] === 0) this.broken.push(occurrences[i]);
    }
    return at[(code | 1) + 1] - at[code & ~1];
  }

  /** Fills the occurrence lists by counting sort, each from its end, and the true counts. */
  #index(): void {
    const { codes, starts, occurrences, occurrenceStarts: at, trueCounts, isTrue } = this;
    for (let i = 0; i < codes.length; i++) at[codes[i]]++;
    for (let code = 1; code < at.length; code++) at[code] += at[code - 1];
    for (let clause = trueCounts.length - 1; clause >= 0; clause--) {
      for (let i = starts[clause]; i < starts[clause + 1]; i++) {
        occurrences[--at[codes[i]]] = clause;
        trueCounts[clause] += isTrue[codes[i]];
      }
      if (trueCounts[clause] === 0) throw new Error("a model is wrong; please report this bug");
    }
  }
}
