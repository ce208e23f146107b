// Literals, in the internal numbering and in the external one (see externals.ts).
// Variables are numbered densely from 1. Variable v has the literals 2v and, negated, 2v + 1, so a
// literal indexes an array and its two polarities share a cache line. Zero means "none" for both.

export type Variable = i32;
export type Literal = i32;

export const FIRST_LITERAL: Literal = 2;

export function positive(variable: Variable): Literal {
  return variable << 1;
}

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function variableOf(literal: Literal): Variable {
  return literal >>> 1;
}

export function isNegative(literal: Literal): bool {
  return <bool>(literal & 1);
}

/** `literal`, negated if `model` is negative. */
export function signedLike(literal: Literal, model: Literal): Literal {
  return literal ^ (model & 1);
}
