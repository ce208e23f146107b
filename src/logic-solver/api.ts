export {
  Bits,
  constantBits,
  equalBits,
  greaterThan,
  greaterThanOrEqual,
  isBits,
  lessThan,
  lessThanOrEqual,
  sum,
  variableBits,
  weightedSum,
} from "./bits.js";
export {
  and,
  atMostOne,
  equiv,
  exactlyOne,
  Formula,
  implies,
  isFormula,
  not,
  or,
  xor,
} from "./formulas.js";
export type { Operand } from "./formulas.js";
export { Solution } from "./solution.js";
export { Solver } from "./solver.js";
export type { NameTerm, NumTerm, Term } from "./terms.js";
export { FALSE, isNameTerm, isNumTerm, isTerm, TRUE } from "./terms.js";

/** Our checks cost too little to be worth switching off, so this only calls the function. */
export function disablingAssertions<Value>(action: () => Value): Value {
  return action();
}
