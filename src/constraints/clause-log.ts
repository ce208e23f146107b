import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import { type Constraint, termCountOf } from "./constraint.js";

/** How far a log had got. */
export interface LogMark {
  literals: number;
  constraints: number;
  size: number;
}

/** What a log gained between two marks. */
export interface Stretch {
  literals: Int32Array;
  constraints: Constraint[];
}

/** Whether it is kept as it is or encoded, a term takes about this many literals' memory. */
const LITERALS_PER_TERM = 16;

export function loadSizeOf(constraint: Constraint): number {
  return LITERALS_PER_TERM * termCountOf(constraint);
}

export const LOG_START: LogMark = { literals: 0, constraints: 0, size: 0 };

/** Where encodings get new variables and put their clauses. */
export class ClauseLog {
  /** Each clause followed by 0. */
  readonly literals = new IntBuffer();

  /** Those that are left to the solver. Only a log that is made for one has any. */
  readonly constraints: Constraint[] = [];
  #constraintSize = 0;

  constructor(public variableCount = 0) {}

  /** Its literals, and what its constraints cost a solver in the same unit. */
  get size(): number {
    return this.literals.length + this.#constraintSize;
  }

  get mark(): LogMark {
    return {
      literals: this.literals.length,
      constraints: this.constraints.length,
      size: this.size,
    };
  }

  between(from: LogMark, to: LogMark): Stretch {
    return {
      literals: this.literals.data.subarray(from.literals, to.literals),
      constraints: this.constraints.slice(from.constraints, to.constraints),
    };
  }

  /** Forgets all that came after the mark. */
  truncate(mark: LogMark): void {
    this.literals.length = mark.literals;
    this.constraints.length = mark.constraints;
    this.#constraintSize = mark.size - mark.literals;
  }

  addConstraint(constraint: Constraint): void {
    this.constraints.push(constraint);
    this.#constraintSize += loadSizeOf(constraint);
  }

  newVariable(): Literal {
    return ++this.variableCount;
  }

  /** Adds a short clause. Zeros are left out, which spares encodings their edge cases. */
  add(first: Literal, second = 0, third = 0, fourth = 0): void {
    const buffer = this.literals;
    buffer.reserve(5);
    if (first) buffer.data[buffer.length++] = first;
    if (second) buffer.data[buffer.length++] = second;
    if (third) buffer.data[buffer.length++] = third;
    if (fourth) buffer.data[buffer.length++] = fourth;
    buffer.data[buffer.length++] = 0;
  }

  /** Adds "if `condition` then one of `literals`". The condition 0 always holds. */
  addIf(condition: Literal, literals: Iterable<Literal>): void {
    if (condition) this.literals.push(-condition);
    for (const literal of literals) this.literals.push(literal);
    this.literals.push(0);
  }

  /** Adds whole clauses, each followed by 0. */
  append(literals: Int32Array): void {
    this.literals.append(literals);
  }

  copy(): ClauseLog {
    const copy = new ClauseLog(this.variableCount);
    copy.appendLog(this);
    return copy;
  }

  appendLog(other: ClauseLog): void {
    this.append(other.literals.view());
    for (const constraint of other.constraints) this.addConstraint(constraint);
  }
}

/** "It is true or false" for each variable, which only makes it part of a solver's formula. */
export function tautologies(variables: ArrayLike<Literal>): Int32Array {
  const literals = new Int32Array(3 * variables.length);
  for (let i = 0; i < variables.length; i++) {
    literals[3 * i] = variables[i];
    literals[3 * i + 1] = -variables[i];
  }
  return literals;
}
