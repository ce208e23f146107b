// "An odd number of these literals are true", as clauses.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";

/** Each literal more doubles the clauses, so a longer constraint is cut into pieces of this size. */
const PIECE_SIZE = 4;

export function encodeXor(log: ClauseLog, literals: readonly Literal[], condition: Literal): void {
  // A queue keeps the tree of pieces shallow. Each piece's parity goes to its end.
  const queue = [...literals];
  let next = 0;
  for (; queue.length - next > PIECE_SIZE; next += PIECE_SIZE - 1) {
    const parity = log.newVariable();
    forbidEven(log, [...queue.slice(next, next + PIECE_SIZE - 1), -parity], 0);
    queue.push(parity);
  }
  forbidEven(log, queue.slice(next), condition);
}

/** One clause against each way for an even number to be true. */
export function forbidEven(log: ClauseLog, literals: readonly Literal[], condition: Literal): void {
  for (let trueOnes = 0; trueOnes < 1 << literals.length; trueOnes++) {
    const clause = literals.map((literal, i) => ((trueOnes >> i) & 1 ? -literal : literal));
    const count = clause.filter((_, i) => (trueOnes >> i) & 1).length;
    if (count % 2 === 0) log.addIf(condition, clause);
  }
}
