// Finding the parity constraints that are written as clauses: all those of one sign parity over some
// variables. The clauses that a found constraint covers are flagged until `releaseExtraction`.

import { counters } from "../../counters";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { Clause, ClauseFlag } from "../../store/clause";
import { deleteClause } from "../../store/formula";
import { isNegative, Literal, not, positive, Variable, variableOf } from "../../store/literal";
import { liveOccurrences, signatureOf } from "../../store/occurrence-lists";
import { marks } from "../../store/scratch";
import { watches } from "../../store/watches";
import { flippedPositions } from "../gates";
import { occurrenceCount } from "../occurrences";

/** The sign patterns of a constraint's clauses must fit the bits of one word. */
const MAX_XOR_SIZE = 7;

const covered = Static.record<Vector<Clause>>();

/**
 * Whether the clause is the first of such a set, which is the one that negates no variable, or only
 * the lowest. The constraint is then that an odd number of its literals are true.
 */
export function coversXor(clause: Clause): bool {
  counters.ticks++;
  if (clause.isGarbage || clause.has(ClauseFlag.Covered) || clause.size > MAX_XOR_SIZE)
    return false;
  const rarest = rarestIfFirst(clause);
  if (!rarest) return false;
  const before = covered.size;
  const patterns = coverSiblings(clause, rarest) | coverSiblings(clause, not(rarest));
  const isComplete = <i32>popcnt(patterns) === 1 << (clause.size - 1);
  if (!isComplete) covered.size = before;
  for (let i = before; i < covered.size; i++) covered.get(i).raise(ClauseFlag.Covered);
  return isComplete;
}

/** Whether all clauses of the variable are covered. */
export function hasOnlyCoveredClauses(variable: Variable): bool {
  for (let literal = positive(variable); literal <= not(positive(variable)); literal++) {
    const list = liveOccurrences(literal);
    for (let entry = list.begin; entry !== list.end; entry = entry.next) {
      if (entry.isBinary || !entry.clause.has(ClauseFlag.Covered)) return false;
    }
  }
  return true;
}

/** Deletes the covered clauses over the variables that are marked, as positive literals. */
export function deleteCoveredIfMarked(): void {
  for (let i = 0; i < covered.size; i++) {
    const clause = covered.get(i);
    if (marks.has(positive(variableOf(clause.get(0))))) deleteClause(clause);
  }
}

export function releaseExtraction(): void {
  while (covered.size) covered.pop().lower(ClauseFlag.Covered);
  covered.release();
}

/** The literal with the fewest clauses, if the clause could be the first of a set; otherwise 0. */
function rarestIfFirst(clause: Clause): Literal {
  let lowest = clause.get(0);
  let negated = 0;
  for (let i = 0; i < clause.size; i++) {
    lowest = min(lowest, clause.get(i));
    negated += <i32>isNegative(clause.get(i));
  }
  if (negated > <i32>isNegative(lowest)) return 0;
  let rarest = lowest;
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    const fewer = min(watches.at(literal).size, watches.at(not(literal)).size);
    counters.ticks++;
    if (fewer < 1 << (clause.size - 2)) return 0;
    if (occurrenceCount(literal) < occurrenceCount(rarest)) rarest = literal;
  }
  return rarest;
}

/** Appends the clauses of `literal` that are `model` with an even number of flips. Gives a bit for each way. */
function coverSiblings(model: Clause, literal: Literal): u64 {
  const signature = signatureOf(model);
  const list = watches.at(literal);
  let patterns: u64 = 0;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary || entry.signature !== signature) continue;
    if (entry.clause.size !== model.size || entry.clause.isGarbage) continue;
    const flipped = flippedPositions(model, entry.clause);
    if (flipped < 0 || popcnt(flipped) & 1) continue;
    // The last flip follows from the others.
    patterns |= (<u64>1) << (<u64>(flipped >> 1));
    covered.push(entry.clause);
  }
  counters.ticks += list.ticks;
  return patterns;
}
