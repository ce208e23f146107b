// The totalizer (Bailleux and Boufkhad, 2003): a tree that counts true literals in unary.
// An output gets its clauses when it is first asked for (Martins and others, 2014), so a bound
// costs only what it needs, and a later one adds to the same tree.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";

export interface UnaryCount {
  /** The greatest value that it can have. */
  readonly size: number;
  /** A literal that must be true if the count is at least `count`, which is from 1 to `size`. */
  atLeast(count: number): Literal;
}

/** Counts a list that is not empty. */
export function totalizer(log: ClauseLog, literals: readonly Literal[]): UnaryCount {
  const over = (start: number, end: number): UnaryCount => {
    if (end - start === 1) return new Single(literals[start]);
    const middle = (start + end) >> 1;
    return new UnarySum(log, over(start, middle), over(middle, end));
  };
  return over(0, literals.length);
}

class Single implements UnaryCount {
  readonly size = 1;

  constructor(private readonly literal: Literal) {}

  atLeast(): Literal {
    return this.literal;
  }
}

export class UnarySum implements UnaryCount {
  readonly size: number;
  readonly #outputs: Literal[] = [];

  constructor(
    private readonly log: ClauseLog,
    private readonly left: UnaryCount,
    private readonly right: UnaryCount,
  ) {
    this.size = left.size + right.size;
  }

  atLeast(count: number): Literal {
    this.#outputs[count] ??= this.#define(count);
    return this.#outputs[count];
  }

  #define(count: number): Literal {
    const { log, left, right } = this;
    const output = log.newVariable();
    for (let i = Math.max(0, count - right.size); i <= Math.min(count, left.size); i++) {
      log.add(i > 0 ? -left.atLeast(i) : 0, i < count ? -right.atLeast(count - i) : 0, output);
    }
    return output;
  }
}
