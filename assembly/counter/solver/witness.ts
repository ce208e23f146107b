// The witness: a model of the whole formula that agrees with every branch being counted.
// A new decision may contradict it, and mostly it is then mended by changing a few more values. So the
// search for the next model starts from the constraints that the changes have broken, and ends when
// the trail, with the witness's values for all the rest, breaks none.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { totals } from "../totals";
import { clauses, occurrences, sizeOf, Sum, sums, terms, uses } from "./formula";
import { Literal, not, trail, values, Variable, variableOf } from "./trail";

@unmanaged
class Repair {
  /** The constraints of the trail's earlier literals hold, and of this one's the first `checkedUses`. */
  position: i32;
  checkedUses: i32;
}

/** By variable: its true literal. */
export const witness = Static.record<Vector<Literal>>();
/** By variable: whether its value in the witness has ever changed. */
export const hasChanged = Static.record<Vector<bool>>();
const repair = Static.record<Repair>();

/** The witness agrees with the trail before this position. */
export function repairFrom(position: i32): void {
  repair.position = position;
  repair.checkedUses = 0;
}

/** An open literal of a broken constraint, or 0 if none is broken. Propagation sees to binary clauses. */
export function nextRepair(): Literal {
  for (; repair.position < trail.size; repairFrom(repair.position + 1)) {
    const literal = trail.get(repair.position);
    if (witness.get(variableOf(literal)) === literal) continue;
    const use = uses.at(not(literal));
    for (let i = use.clauses + repair.checkedUses; i < use.end; i++) {
      const index = occurrences.get(i);
      const remedy = i < use.terms ? mendClause(index) : mendSum(sums.at(terms.at(index).sum));
      repair.checkedUses = i - use.clauses;
      if (remedy) return remedy;
    }
  }
  return 0;
}

/** Takes in the trail's literals from this position on. */
export function adoptTrail(position: i32): void {
  for (let i = position; i < trail.size; i++) {
    const variable: Variable = variableOf(trail.get(i));
    if (witness.get(variable) !== trail.get(i)) hasChanged.set(variable, true);
    witness.set(variable, trail.get(i));
  }
}

function holds(literal: Literal): bool {
  const value = values.get(literal);
  return value ? value > 0 : witness.get(variableOf(literal)) === literal;
}

function mendClause(clause: i32): Literal {
  let remedy: Literal = 0;
  totals.ticks += 3;
  for (let i = 0, size = sizeOf(clause); i < size; i++) {
    const literal = clauses.get(clause + i);
    if (holds(literal)) return 0;
    if (!values.get(literal)) remedy = literal;
  }
  if (!ASC_NO_ASSERT) assert(remedy);
  return remedy;
}

function mendSum(sum: Sum): Literal {
  let missing = sum.degree;
  let remedy: Literal = 0;
  for (let i = sum.firstTerm; i < sum.termEnd && missing > 0; i++) {
    const term = terms.at(i);
    if (holds(term.literal)) missing -= term.weight;
    else if (!remedy && !values.get(term.literal)) remedy = term.literal;
    totals.ticks++;
  }
  if (!ASC_NO_ASSERT) assert(remedy || missing <= 0);
  return missing > 0 ? remedy : 0;
}
