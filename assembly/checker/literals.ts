// Literals and their values.
// Variables are renumbered 1, 2, 3 and so on as they first appear, and a literal is twice its
// variable, plus one if negative. So 0 is never a literal, and negation flips the lowest bit.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { IntMap } from "./int-map";

export type Literal = i32;

export const TRUE: i8 = 1;
export const FALSE: i8 = -1;

/** By literal: `TRUE`, `FALSE` or 0. Its size is the size of every table by literal. */
export const values = Static.record<Vector<i8>>();
/** The literals of the clause that was read last, in the order written, without repeats. */
export const incoming = Static.record<Vector<Literal>>();
/** By literal: whether it is in `incoming`. */
export const isIncoming = Static.record<Vector<bool>>();

const innerVariables = Static.record<IntMap>();
const writtenVariables = Static.record<Vector<i32>>();

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function variableOf(literal: Literal): i32 {
  return literal >> 1;
}

/** The literal as the formula and the proof write it. */
export function written(literal: Literal): i32 {
  const variable = writtenVariables.get(variableOf(literal));
  return literal & 1 ? -variable : variable;
}

/** Makes `incoming` the clause written as `numbers` from `start` to `end`. False out of memory. */
export function readClause(numbers: Vector<i32>, start: i32, end: i32): bool {
  while (incoming.size) isIncoming.set(incoming.pop(), false);
  if (!incoming.reserve(end - start)) return false;
  for (let i = start; i < end; i++) {
    const number = numbers.get(i);
    let variable = <i32>innerVariables.find(abs(number));
    if (!variable) variable = addVariable(abs(number));
    if (!variable) return false;
    const literal = 2 * variable + <i32>(number < 0);
    if (isIncoming.get(literal)) continue;
    isIncoming.set(literal, true);
    incoming.append(literal);
  }
  return true;
}

/** 0 when out of memory. */
function addVariable(name: i32): i32 {
  const variable = max(writtenVariables.size, 1);
  const literals = 2 * variable + 2;
  if (!values.resize(literals) || !isIncoming.resize(literals)) return 0;
  if (!writtenVariables.resize(variable + 1)) return 0;
  writtenVariables.set(variable, name);
  innerVariables.put(name, variable);
  return variable;
}
