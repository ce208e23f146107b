import { Cnf } from "../cnf/cnf.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";

/** Where encodings get new variables and put their clauses. It only ever grows. */
export class ClauseLog {
  /** Each clause followed by 0. */
  readonly literals = new IntBuffer();

  constructor(public variableCount = 0) {}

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
    this.literals.reserve(literals.length);
    this.literals.data.set(literals, this.literals.length);
    this.literals.length += literals.length;
  }

  copy(): ClauseLog {
    const copy = new ClauseLog(this.variableCount);
    copy.append(this.literals.view());
    return copy;
  }

  /** The clauses from an earlier length of `literals` on, without a copy. */
  since(start: number): Cnf {
    return new Cnf(this.literals.view().subarray(start));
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
