// Local search for phases: probSAT (Balint and Schöning, 2012) over the original clauses.
// It flips variables of false clauses, favouring those that falsify few others, and leaves its best
// assignment in the saved phases. If that is a model, the search then finds it without a conflict.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Table, Vector } from "../memory/vector";
import { options } from "../options";
import { randomBelow, randomFraction } from "../random";
import { phaseOf, preferredLiteral, savedPhases } from "../search/phases";
import { originals } from "../store/arena";
import { Clause } from "../store/clause";
import { Layout } from "../store/layout";
import { Literal, not, variableOf } from "../store/literal";
import { isAssigned, isTrue } from "../store/trail";
import { literalEnd, variables } from "../store/variables";
import { watches } from "../store/watches";
import { clauseOf } from "./occurrences";
import { Pass } from "./pass";

/** Flipping a variable that would falsify this many clauses or more is equally unlikely. */
const WEIGHTED_BREAKS = 64;
const FLIPS_PER_STEP = 64;

@unmanaged
class Tally {
  trueCount: i32;
  /** The XOR of the true literals' variables: the variable itself when there is just one. */
  trueVariables: i32;
}

/** Before the first flip, each stage goes through one list. */
const enum Stage {
  CopyBinaries,
  CopyClauses,
  Index,
  Flip,
}

@unmanaged
class Walk extends Pass {
  fewestBroken: i32;
  private stage: Stage;
  private next: i32;

  describe(): void {
    this.layout = Layout.Watches;
    this.copiesFormula = true;
    this.isOnDemand = true;
    this.effort = options.walkEffort;
    this.gain = counters.flips;
    this.runsToEnd = this.stage < Stage.Flip;
  }

  begin(): bool {
    counters.walks++;
    this.stage = Stage.CopyBinaries;
    this.next = 0;
    return startCopy();
  }

  step(): bool {
    for (let i = 0; this.stage < Stage.Flip; i++) {
      if (i === options.stepPeriod) return true;
      if (!this.prepareNext()) return false;
    }
    for (let i = 0; i < FLIPS_PER_STEP && broken.size && !isOutOfMemory(); i++) {
      flip(pickLiteral(broken.get(randomBelow(broken.size))));
      if (broken.size < this.fewestBroken) saveBest();
    }
    return broken.size > 0;
  }

  end(): void {
    members.release();
    memberStarts.release();
    occurrences.release();
    occurrenceStarts.release();
    tallies.release();
    broken.release();
    brokenAt.release();
    current.release();
    breaks.release();
    flipped.release();
  }

  /** False if there is nothing to walk on. */
  private prepareNext(): bool {
    const index = this.next++;
    if (this.stage === Stage.CopyBinaries && index < literalEnd()) copyBinariesOf(index);
    else if (this.stage === Stage.CopyClauses && index < originals.size)
      copyClause(originals.get(index));
    else if (this.stage === Stage.Index && index < tallies.size) indexClause(index);
    else {
      this.next = 0;
      this.fewestBroken = broken.size;
      if (++this.stage === Stage.Index) return startIndex();
    }
    return !isOutOfMemory();
  }
}

export const walk = Static.record<Walk>();
// The walk has its own copy of the clauses, numbered from 0, and for each literal their numbers.
const members = Static.record<Vector<Literal>>();
const memberStarts = Static.record<Vector<i32>>();
const occurrences = Static.record<Vector<i32>>();
const occurrenceStarts = Static.record<Vector<i32>>();

const tallies = Static.record<Table<Tally>>();
/** The false clauses, and by clause its index among them. */
const broken = Static.record<Vector<i32>>();
const brokenAt = Static.record<Vector<i32>>();
/** By variable: its true literal, and how many clauses have no other. */
const current = Static.record<Vector<Literal>>();
const breaks = Static.record<Vector<i32>>();
/** By number of breaks. */
const weights = Static.record<Vector<f64>>();
/** The literals made true since the best assignment, until they outnumber the variables. */
const flipped = Static.record<Vector<Literal>>();

function startCopy(): bool {
  const size = variables.count + 1;
  if (!current.reset(size) || !breaks.reset(size) || !flipped.reserve(size)) return false;
  if (!occurrenceStarts.reset(literalEnd() + 1)) return false;
  for (let variable = 1; variable < size; variable++)
    current.set(variable, preferredLiteral(variable));
  memberStarts.push(0);
  return !isOutOfMemory();
}

function copyBinariesOf(literal: Literal): void {
  const list = watches.at(literal);
  for (let watch = list.begin; watch !== list.end; watch = watch.next) {
    if (watch.isBinary && literal < watch.other) copyClause(clauseOf(literal, watch));
  }
  counters.ticks += list.ticks;
}

function copyClause(clause: Clause): void {
  if (clause.isGarbage) return;
  for (let i = 0; i < clause.size; i++) {
    if (isTrue(clause.get(i))) return;
  }
  for (let i = 0; i < clause.size; i++) {
    const literal = clause.get(i);
    if (isAssigned(literal)) continue;
    members.push(literal);
    occurrenceStarts.set(literal, occurrenceStarts.get(literal) + 1);
  }
  memberStarts.push(members.size);
  counters.ticks += clause.size >> 1;
}

function startIndex(): bool {
  const count = memberStarts.size - 1;
  if (!members.size || !occurrences.resize(members.size) || !tallies.resize(count)) return false;
  // Counts become ends, and filling each list backwards turns its end into its start.
  for (let i = 1; i < occurrenceStarts.size; i++) {
    occurrenceStarts.set(i, occurrenceStarts.get(i) + occurrenceStarts.get(i - 1));
  }
  return brokenAt.resize(count) && broken.reserve(count) && setWeights(<f64>members.size / count);
}

function indexClause(clause: i32): void {
  const tally = tallies.at(clause);
  const start = memberStarts.get(clause);
  const end = memberStarts.get(clause + 1);
  for (let i = start; i < end; i++) {
    const literal = members.get(i);
    occurrenceStarts.set(literal, occurrenceStarts.get(literal) - 1);
    occurrences.set(occurrenceStarts.get(literal), clause);
    if (current.get(variableOf(literal)) !== literal) continue;
    tally.trueCount++;
    tally.trueVariables ^= variableOf(literal);
  }
  if (tally.trueCount === 0) addBroken(clause);
  else if (tally.trueCount === 1) addBreak(tally.trueVariables, 1);
  counters.ticks += end - start;
}

/** Balint and Schöning's fit: a power of the breaks for short clauses, an exponential for long ones. */
function setWeights(meanLength: f64): bool {
  if (!weights.resize(WEIGHTED_BREAKS)) return false;
  const excess = min(meanLength - 3, 4);
  weights.set(0, 1);
  for (let i = 1; i < WEIGHTED_BREAKS; i++) {
    const x = <f64>(i + 1);
    // Square roots give the power 2.375 exactly alike on every machine.
    if (excess < 0.5) weights.set(i, 1 / (x * x * sqrt(sqrt(x * sqrt(x)))));
    else weights.set(i, weights.get(i - 1) / (2.5 + 0.3 * excess * excess));
  }
  return true;
}

function weightOf(literal: Literal): f64 {
  return weights.get(min(breaks.get(variableOf(literal)), WEIGHTED_BREAKS - 1));
}

function pickLiteral(clause: i32): Literal {
  const start = memberStarts.get(clause);
  const last = memberStarts.get(clause + 1) - 1;
  let total: f64 = 0;
  for (let i = start; i <= last; i++) total += weightOf(members.get(i));
  let remaining = total * randomFraction();
  let chosen = start;
  for (; chosen < last; chosen++) {
    remaining -= weightOf(members.get(chosen));
    if (remaining < 0) break;
  }
  counters.ticks += 2 + ((last - start) >> 1);
  return members.get(chosen);
}

function flip(literal: Literal): void {
  const variable = variableOf(literal);
  const tallyAt = tallies.view;
  const clauseAt = occurrences.view;
  counters.flips++;
  current.set(variable, literal);
  if (flipped.size <= variables.count) flipped.append(literal);

  for (
    let i = occurrenceStarts.get(literal), end = occurrenceStarts.get(literal + 1);
    i < end;
    i++
  ) {
    const tally = tallyAt.at(clauseAt.get(i));
    const before = tally.trueCount++;
    if (before === 0) {
      removeBroken(clauseAt.get(i));
      addBreak(variable, 1);
    } else if (before === 1) addBreak(tally.trueVariables, -1);
    tally.trueVariables ^= variable;
  }
  const falsified = not(literal);
  for (
    let i = occurrenceStarts.get(falsified), end = occurrenceStarts.get(falsified + 1);
    i < end;
    i++
  ) {
    const tally = tallyAt.at(clauseAt.get(i));
    const after = --tally.trueCount;
    tally.trueVariables ^= variable;
    if (after === 0) {
      addBroken(clauseAt.get(i));
      addBreak(variable, -1);
    } else if (after === 1) addBreak(tally.trueVariables, 1);
  }
  counters.ticks +=
    2 + ((occurrenceStarts.get(2 * variable + 2) - occurrenceStarts.get(2 * variable)) >> 1);
}

function addBreak(variable: i32, change: i32): void {
  breaks.set(variable, breaks.get(variable) + change);
}

function addBroken(clause: i32): void {
  brokenAt.set(clause, broken.size);
  broken.append(clause);
}

function removeBroken(clause: i32): void {
  const last = broken.pop();
  if (last === clause) return;
  broken.set(brokenAt.get(clause), last);
  brokenAt.set(last, brokenAt.get(clause));
}

function saveBest(): void {
  walk.fewestBroken = broken.size;
  const changes = flipped.size > variables.count ? current : flipped;
  for (let i = 0; i < changes.size; i++)
    savedPhases.set(variableOf(changes.get(i)), phaseOf(changes.get(i)));
  flipped.clear();
}
