// Subsumption and strengthening (Eén and Biere, "Effective Preprocessing in SAT", 2005).
// A clause deletes every superset of itself, and takes one literal out of a clause that would be a
// superset but for that literal's sign. Both lie in the lists of the clause's rarest variable.
// Only clauses all of whose variables were in a new or shortened clause can find anything new.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Vector } from "../memory/vector";
import { originals } from "../store/arena";
import { BinaryClause, Clause } from "../store/clause";
import { signatureOf } from "../store/connect";
import { deleteClause, draft, draftFrom, noteBinaryDeleted } from "../store/formula";
import { FIRST_LITERAL, Literal, not, variableOf } from "../store/literal";
import { isAssigned } from "../store/trail";
import { literalEnd, marks, variableFlags, variables } from "../store/variables";
import { watches } from "../store/watches";
import {
  deriveOccurring,
  isActive,
  liveOccurrences,
  propagateOccurrences,
  shortenOccurring,
} from "./occurrences";

const MAX_SUBSUMER_SIZE = 100;
const MAX_OCCURRENCES = 1000;

@unmanaged
class Subsumption {
  /** First come the binary clauses, literal by literal, then the others. */
  nextLiteral: Literal;
  nextClause: i32;
}

const subsumption = Static.record<Subsumption>();
/** By variable: whether it was in a new clause when the pass began. */
const isFresh = Static.record<Vector<bool>>();
const partners = Static.record<Vector<Literal>>();
/** Clauses to change, each keyed by the literal that it loses, or by 0 if it is subsumed. */
const victims = Static.record<Vector<u64>>();
const binary = Static.record<BinaryClause>();

export function beginSubsumption(): bool {
  subsumption.nextLiteral = FIRST_LITERAL;
  subsumption.nextClause = 0;
  partners.clear();
  if (!isFresh.reset(variables.count + 1)) return false;
  let found = false;
  for (let variable = 1; variable <= variables.count; variable++) {
    if (variableFlags.at(variable).compared || !isActive(variable)) continue;
    variableFlags.at(variable).compared = true;
    isFresh.set(variable, true);
    found = true;
  }
  counters.ticks += variables.count >> 3;
  return found;
}

export function subsumeNext(): bool {
  if (partners.size) {
    const literal = subsumption.nextLiteral - 1;
    const partner = partners.pop();
    if (!isAssigned(literal) && !isAssigned(partner)) useAsSubsumer(binary.of(literal, partner));
  } else if (subsumption.nextLiteral < literalEnd()) {
    const literal = subsumption.nextLiteral++;
    if (isFresh.get(variableOf(literal)) && isActive(variableOf(literal))) compareBinaries(literal);
  } else if (subsumption.nextClause < originals.size) {
    const clause = originals.get(subsumption.nextClause++);
    if (!clause.isGarbage && clause.size <= MAX_SUBSUMER_SIZE) useAsSubsumer(clause);
  } else return false;
  propagateOccurrences();
  return true;
}

/** Compares the literal's binary clauses with each other, and lines them up to meet longer ones. */
function compareBinaries(literal: Literal): void {
  const list = liveOccurrences(literal);
  let write = list.begin;
  let isUnit = false;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const partner = entry.blocker;
    if (entry.isBinary && marks.get(partner)) {
      watches.at(partner).remove(literal, Clause.none());
      noteBinaryDeleted(literal, partner);
      counters.subsumedClauses++;
      continue;
    }
    write.copy(entry);
    write = write.next;
    if (!entry.isBinary) continue;
    marks.set(partner, 1);
    isUnit = isUnit || marks.get(not(partner)) !== 0;
    if (partner > literal) partners.push(partner);
  }
  list.end = write;
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary) marks.set(entry.blocker, 0);
  }
  if (!isUnit) return;
  draft.clear();
  draft.append(literal);
  deriveOccurring(draft);
}

function useAsSubsumer(subsumer: Clause): void {
  let rarest: Literal = 0;
  let fewest = MAX_OCCURRENCES;
  for (let i = 0; i < subsumer.size; i++) {
    const literal = subsumer.get(i);
    if (!isFresh.get(variableOf(literal))) return;
    const count = watches.at(literal).size + watches.at(not(literal)).size;
    if (count >= fewest) continue;
    rarest = literal;
    fewest = count;
  }
  counters.ticks += subsumer.size;
  if (!rarest) return;
  for (let i = 0; i < subsumer.size; i++) marks.set(subsumer.get(i), 1);
  const signature = signatureOf(subsumer);
  findVictims(subsumer, signature, rarest);
  findVictims(subsumer, signature, not(rarest));
  for (let i = 0; i < subsumer.size; i++) marks.set(subsumer.get(i), 0);
  applyToVictims();
}

function findVictims(subsumer: Clause, signature: i32, literal: Literal): void {
  const list = watches.at(literal);
  for (let entry = list.begin, end = list.end; entry !== end; entry = entry.next) {
    if (signature & ~entry.blocker || entry.isBinary || entry.clause === subsumer) continue;
    const clause = entry.clause;
    counters.ticks++;
    if (clause.isGarbage || clause.size < subsumer.size) continue;
    let shared = 0;
    let flipped: Literal = 0;
    for (let i = 0; i < clause.size; i++) {
      if (marks.get(clause.get(i))) shared++;
      else if (marks.get(not(clause.get(i)))) flipped = clause.get(i);
    }
    if (shared + <i32>(flipped !== 0) === subsumer.size)
      victims.push(keyed(flipped, changetype<u32>(clause)));
  }
  counters.ticks += list.ticks;
}

function applyToVictims(): void {
  while (victims.size) {
    const victim = victims.pop();
    const clause = changetype<Clause>(itemOf(victim));
    const lost = <Literal>keyOf(victim);
    if (lost) {
      counters.strengthenedClauses++;
      watches.at(lost).remove(0, clause);
      draftFrom(clause, lost);
      shortenOccurring(clause);
    } else {
      counters.subsumedClauses++;
      deleteClause(clause);
    }
  }
}
