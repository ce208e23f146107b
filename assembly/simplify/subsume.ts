// Subsumption and strengthening (Eén and Biere, "Effective Preprocessing in SAT", 2005).
// A clause deletes every superset of itself, and takes one literal out of a clause that would be a
// superset but for that literal's sign. Both lie in the lists of the clause's rarest variable.
//
// A new or shortened clause makes its variables pending, so a clause can find something new only if
// all of its own are. Finishing a variable means trying each such clause that has it. The clause is
// then no longer all pending, so it is tried once, and a run may stop after any variable.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { itemOf, keyed, keyOf } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { BinaryClause, Clause } from "../store/clause";
import { deleteClause, replaceClause } from "../store/formula";
import { Layout } from "../store/layout";
import { Literal, not, positive, variableOf } from "../store/literal";
import { liveOccurrences, signatureOf } from "../store/occurrence-lists";
import { finish, isPending, reopen, Work } from "../store/pending";
import { borrowCopy, marks, returnDraft } from "../store/scratch";
import { isAssigned } from "../store/trail";
import { watches } from "../store/watches";
import { compareBinaries, deleteRepeatedClauses, releaseDuplicates } from "./duplicates";
import { isActive, occurrenceCount, propagateOccurrences } from "./occurrences";
import { agenda } from "./pass";
import { RoundRobinPass } from "./round-robin";

const MAX_SUBSUMER_SIZE = 100;
const MAX_OCCURRENCES = 1000;

/** The agenda holds the clauses of the present variable: a binary one as two literals, or 0 and an address. */
@unmanaged
class Subsumption extends RoundRobinPass {
  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.subsumeEffort;
    this.gain = counters.subsumedClauses + counters.strengthenedClauses;
    this.reward = options.subsumeReward;
  }

  begin(): bool {
    return this.startRound();
  }

  step(): bool {
    if (agenda.size) tryNextSubsumer();
    else if (this.nextPending(Work.Subsume)) takeUp(positive(this.variable));
    else return false;
    propagateOccurrences();
    return true;
  }

  end(): void {
    if (agenda.size) reopen(positive(this.variable), Work.Subsume);
    victims.release();
    releaseDuplicates();
  }
}

export const subsumption = Static.record<Subsumption>();
/** Clauses to change, each keyed by the literal that it loses, or by 0 if it is subsumed. */
const victims = Static.record<Vector<u64>>();
const binary = Static.record<BinaryClause>();

function takeUp(literal: Literal): void {
  lineUpSubsumers(literal);
  if (isActive(variableOf(literal))) lineUpSubsumers(not(literal));
  finish(literal, Work.Subsume);
}

function lineUpSubsumers(literal: Literal): void {
  const list = liveOccurrences(literal);
  compareBinaries(literal);
  // A list this long may never be searched, so its repeated clauses would stay for good.
  if (2 * list.size >= MAX_OCCURRENCES) deleteRepeatedClauses(literal);
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    if (entry.isBinary) {
      if (isPending(entry.other, Work.Subsume)) agenda.push(keyed(literal, entry.other));
    } else if (isAllPending(entry.clause)) agenda.push(keyed(0, changetype<u32>(entry.clause)));
  }
}

function isAllPending(clause: Clause): bool {
  if (clause.size > MAX_SUBSUMER_SIZE) return false;
  for (let i = 0; i < clause.size; i++) {
    if (!isPending(clause.get(i), Work.Subsume)) return false;
  }
  return true;
}

function tryNextSubsumer(): void {
  const item = agenda.pop();
  const first = <Literal>keyOf(item);
  if (!first) {
    const clause = changetype<Clause>(itemOf(item));
    if (!clause.isGarbage) useAsSubsumer(clause);
  } else if (!isAssigned(first) && !isAssigned(itemOf(item)))
    useAsSubsumer(binary.of(first, itemOf(item)));
}

function useAsSubsumer(subsumer: Clause): void {
  let rarest: Literal = 0;
  let fewest = MAX_OCCURRENCES;
  for (let i = 0; i < subsumer.size; i++) {
    const literal = subsumer.get(i);
    const count = occurrenceCount(literal);
    if (count >= fewest) continue;
    rarest = literal;
    fewest = count;
  }
  counters.ticks += subsumer.size;
  if (!rarest) return;
  marks.borrowFor(subsumer);
  const signature = signatureOf(subsumer);
  findVictims(subsumer, signature, rarest);
  findVictims(subsumer, signature, not(rarest));
  marks.giveBackFor(subsumer);
  applyToVictims();
}

function findVictims(subsumer: Clause, signature: i32, literal: Literal): void {
  const list = watches.at(literal);
  for (let entry = list.begin, end = list.end; entry !== end; entry = entry.next) {
    if (entry.isBinary || signature & ~entry.signature || entry.clause === subsumer) continue;
    const clause = entry.clause;
    counters.ticks++;
    if (clause.isGarbage || clause.size < subsumer.size) continue;
    let shared = 0;
    let flipped: Literal = 0;
    for (let i = 0; i < clause.size; i++) {
      if (marks.has(clause.get(i))) shared++;
      else if (marks.has(not(clause.get(i)))) flipped = clause.get(i);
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
      replaceClause(clause, borrowCopy(clause, lost));
      returnDraft();
    } else {
      counters.subsumedClauses++;
      deleteClause(clause);
    }
  }
}
