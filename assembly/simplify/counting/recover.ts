// Recovering cardinality constraints from clauses, for the cutting-planes solver.
// It runs in the opening round, before elimination has taken the encodings apart. Seeds for groups.ts
// come from three places: pairs of literals that exclude each other, short clauses, and dives that
// make demanded literals true until one is found false. The literals of the longest clauses are
// tried first, as a tier, since those of short ones are mostly the encodings' own. The formula itself
// does not change.

import { counters } from "../../counters";
import { releaseCutting } from "../../cutting/search";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { itemOf, keyed, keyOf, sortByKey } from "../../memory/sort";
import { Vector } from "../../memory/vector";
import { options } from "../../options";
import { randomBelow } from "../../random";
import { retract } from "../../search/backtrack";
import { listDecisionsBehind } from "../../search/trace";
import { originals } from "../../store/arena";
import { BinaryClause, Clause } from "../../store/clause";
import { Layout, lists } from "../../store/layout";
import { FIRST_LITERAL, Literal, not } from "../../store/literal";
import { proof } from "../../store/proof";
import { borrowDraft, returnDraft } from "../../store/scratch";
import { isAssigned, isFalse, isTrue, trail } from "../../store/trail";
import { literalEnd, variables } from "../../store/variables";
import { watches } from "../../store/watches";
import { agenda, Pass } from "../pass";
import { copyBinary, copyClause } from "./copy";
import {
  demand,
  growGroup,
  isInGroup,
  isSeedCovered,
  listExcluded,
  releaseGroups,
  seed,
  startGroups,
  tryLiteral,
} from "./groups";
import { cuttingTurn } from "./turn";

/** Each step of the bound multiplies the cost of a group by its size. */
const MAX_BOUND = 4;
/** A tier has at least this many clauses' worth of literals. */
const TIER_CLAUSES = 3;
/** It stops diving after this many dives in a row have found no group. */
const FRUITLESS_DIVES = 3;
/** With more, its budget would not get through a tier, and its tables would add to the peak memory. */
const MAX_RECOVERY_VARIABLES = 50000;
/** Groups pay for the search for more, but most are beside the point, so it ends here. */
const MAX_RECOVERY_TICKS = 6000000;
const MAX_TICKS_PER_CLAUSE: i64 = 20;

const enum Stage {
  MeasureDemand,
  Pairs,
  Clauses,
  Dives,
}

/** The agenda holds the demanded literals, the most demanded last. */
@unmanaged
class Recovery extends Pass {
  private stage: Stage;
  /** A place among the original clauses, or in the agenda. */
  private next: i32;
  /** The present tier is the agenda from this index on. */
  private tierStart: i32;
  private groupsBeforeDive: i64;
  private fruitlessDives: i32;

  describe(): void {
    this.layout = Layout.Watches;
    this.effort = options.recoverCardinality;
    this.gain = counters.recoveredExclusions;
    this.reward = options.groupReward;
    this.forfeitsBudget = true;
    this.opens = true;
    this.isOnDemand = true;
  }

  begin(): bool {
    this.enter(Stage.MeasureDemand, 0);
    if (proof.format || variables.count > MAX_RECOVERY_VARIABLES) return false;
    releaseCutting();
    cuttingTurn.copiedAt = 0;
    return startGroups();
  }

  step(): bool {
    if (counters.ticks > this.beganAt + MAX_RECOVERY_TICKS + MAX_TICKS_PER_CLAUSE * lists.size)
      return false;
    switch (this.stage) {
      case Stage.MeasureDemand:
        return !this.measureDemand() || this.openTier();
      case Stage.Pairs:
        if (this.next > this.tierStart) this.growFromPair();
        else this.enter(Stage.Clauses, 0);
        return true;
      case Stage.Clauses:
        if (this.next < originals.size) growFromClause(originals.get(this.next++));
        else this.enter(Stage.Dives, 0);
        return true;
      default:
        if (this.growFromDive()) return true;
        if (this.isTierRationed()) return false;
        agenda.size = this.tierStart;
        return this.openTier();
    }
  }

  end(): void {
    if (this.stage > Stage.Pairs && this.isTierRationed()) copyDemands();
    else releaseCutting();
    releaseGroups();
    partners.release();
    seeds.release();
  }

  private enter(stage: Stage, next: i32): void {
    this.stage = stage;
    this.next = next;
    this.fruitlessDives = 0;
    this.groupsBeforeDive = -1;
  }

  /** True once it is done. */
  private measureDemand(): bool {
    const stop = min(originals.size, this.next + options.stepPeriod);
    counters.ticks += stop - this.next;
    for (; this.next < stop; this.next++) {
      const clause = originals.get(this.next);
      if (!isOpenClause(clause)) continue;
      const size = <u8>min(clause.size, 255);
      for (let i = 0; i < clause.size; i++)
        demand.set(clause.get(i), max(demand.get(clause.get(i)), size));
    }
    if (stop < originals.size) return false;
    for (let literal = literalEnd() - 1; literal >= FIRST_LITERAL; literal--) {
      if (demand.get(literal) && !isAssigned(literal))
        agenda.push(keyed(demand.get(literal), literal));
    }
    sortByKey(agenda);
    counters.ticks += agenda.size >> 1;
    return true;
  }

  /** False if no literal is left. */
  private openTier(): bool {
    this.enter(Stage.Pairs, agenda.size);
    if (!agenda.size) return false;
    const most = demandAt(agenda.size - 1);
    this.tierStart = agenda.size;
    // A tier ends where the demand falls by a third and the literals become many more.
    for (let start = agenda.size; start > 0; this.tierStart = start) {
      const next = demandAt(start - 1);
      const size = agenda.size - start;
      while (start > 0 && demandAt(start - 1) === next) start--;
      const isFull = size >= TIER_CLAUSES * most && this.tierStart - start > size >> 1;
      if (isFull && 3 * next <= 2 * most) break;
    }
    demand.least = demandAt(this.tierStart);
    return true;
  }

  /** Whether groups have most of its literals. If not, there is no counting argument to find in it. */
  private isTierRationed(): bool {
    let rationed = 0;
    for (let i = this.tierStart; i < agenda.size; i++)
      rationed += <i32>isInGroup(itemOf(agenda.get(i)));
    counters.ticks += agenda.size - this.tierStart;
    return 2 * rationed > agenda.size - this.tierStart;
  }

  /** Grows one group from the next literal, or moves on if all that it excludes are in its groups. */
  private growFromPair(): void {
    const literal = <Literal>itemOf(agenda.get(this.next - 1));
    if (!partners.size) {
      if (!isAssigned(literal) && tryLiteral(literal)) listExcluded(partners);
      retract(0);
    }
    while (partners.size) {
      seed.clear();
      seed.push(literal);
      seed.push(itemOf(partners.pop()));
      if (isOutOfMemory() || isSeedCovered()) continue;
      growGroup();
      break;
    }
    if (!partners.size) this.next--;
  }

  /** False once diving has stopped finding groups. */
  private growFromDive(): bool {
    if (seeds.size) {
      seed.clear();
      for (let size = seeds.pop(); size > 0 && seeds.size; size--) seed.push(seeds.pop());
      if (!isOutOfMemory() && !isSeedCovered()) growGroup();
      return true;
    }
    this.fruitlessDives =
      counters.recoveredGroups > this.groupsBeforeDive ? 0 : this.fruitlessDives + 1;
    this.groupsBeforeDive = counters.recoveredGroups;
    if (this.fruitlessDives >= FRUITLESS_DIVES) return false;
    dive(this.tierStart, this.fruitlessDives === 0);
    return true;
  }
}

export const recovery = Static.record<Recovery>();
/** What the present literal excludes. */
const partners = Static.record<Vector<u64>>();
/** Seeds, each written backwards and followed by its size. */
const seeds = Static.record<Vector<Literal>>();
const failure = Static.record<BinaryClause>();

function isOpenClause(clause: Clause): bool {
  let i = 0;
  while (i < clause.size && !isTrue(clause.get(i))) i++;
  return i === clause.size && !clause.isGarbage;
}

function demandAt(index: i32): i32 {
  return keyOf(agenda.get(index));
}

/** Goes once round the tier, from a random literal, and collects the seeds that it meets. */
function dive(tierStart: i32, skipsGrouped: bool): void {
  const count = agenda.size - tierStart;
  const start = randomBelow(count);
  const limit = counters.ticks + 100 * <i64>options.stepPeriod + 10000;
  for (let i = 0; i < count && counters.ticks < limit && !isOutOfMemory(); i++) {
    const literal = <Literal>itemOf(agenda.get(agenda.size - 1 - ((start + i) % count)));
    const level = trail.level;
    counters.ticks++;
    if (skipsGrouped && isInGroup(literal)) continue;
    if (isFalse(literal)) noteSeed(literal);
    else if (!tryLiteral(literal)) retract(level);
  }
  retract(0);
}

function noteSeed(excluded: Literal): void {
  const causes = borrowDraft();
  listDecisionsBehind(failure.of(excluded, excluded), 0, causes);
  if (causes.size > 1 && causes.size <= MAX_BOUND) {
    seeds.push(excluded);
    for (let i = 0; i < causes.size; i++) seeds.push(not(causes.get(i)));
    seeds.push(causes.size + 1);
  }
  returnDraft();
}

function growFromClause(clause: Clause): void {
  counters.ticks++;
  if (clause.size > MAX_BOUND + 1 || !isOpenClause(clause)) return;
  seed.clear();
  for (let i = 0; i < clause.size; i++) {
    if (isFalse(clause.get(i))) continue;
    if (!demand.admits(not(clause.get(i)))) return;
    seed.push(not(clause.get(i)));
  }
  if (seed.size > 2 && !isSeedCovered()) growGroup();
}

/** Copies the clauses that demand a member of a group. The encodings' own clauses mostly do not. */
function copyDemands(): void {
  for (let literal = FIRST_LITERAL; literal < literalEnd(); literal++) {
    const list = watches.at(literal);
    for (let watch = list.begin; isInGroup(literal) && watch !== list.end; watch = watch.next) {
      if (watch.isBinary && (literal < watch.other || !isInGroup(watch.other)))
        copyOpenBinary(literal, watch.other);
    }
  }
  for (let i = 0; i < originals.size; i++) {
    const clause = originals.get(i);
    let j = 0;
    while (j < clause.size && !isInGroup(clause.get(j))) j++;
    if (j < clause.size) copyClause(clause);
  }
  counters.ticks += originals.size + variables.count;
}

function copyOpenBinary(first: Literal, second: Literal): void {
  if (!isTrue(second)) copyBinary(first, second);
}
