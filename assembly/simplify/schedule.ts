// When simplification runs, and for how long. Nothing here knows one pass from another.
// Each pass has a budget, which gets a share of the search's ticks. So an easy formula is solved
// before anything dear has run, and no pass costs more than its share and the rewards for what it
// gains. The share of one that gains little is halved, until it does well again.

import { counters, searchTicks } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { releaseSortSpace } from "../memory/sort";
import { options } from "../options";
import { backtrack, retract } from "../search/backtrack";
import { propagateRoot } from "../search/propagate";
import { Layout, lists } from "../store/layout";
import { root } from "../store/root";
import { propagateOccurrences } from "./occurrences";
import { agenda, Pass, PassId } from "./pass";
import { invoke, Method } from "./passes";
import { approachLayout, interruptRebuild } from "./rebuild";

/** Added to the formula's size, so that the smallest formulas are solved before any round. */
const SIZE_FLOOR = 30000;
/** The same for the opening round: its budgets must let a pass get going, and its wait must cover them. */
const OPENING_FLOOR = 150000;
/** The least interval between rounds grows by a conflict after this many. */
const ROUNDS_PER_CONFLICT = 256;

@unmanaged
class Schedule {
  /** One bit for each pass that has yet to end. The lowest is the current one. */
  plan: i32;
  isRunning: bool;
  /** The search's ticks and conflicts at the last round or answer. */
  roundTicks: i64;
  roundConflicts: i64;
  answeredAt: i64;
  /** The size of the formula at the last opening round. */
  openedSize: i64;
}

const schedule = Static.record<Schedule>();

export function isSimplifying(): bool {
  return schedule.plan !== 0;
}

/** Only a call that has proved hard is worth it, so a stream of quick ones is never held up. */
export function shouldSimplify(): bool {
  if (!options.simplify) return false;
  // A round may drop what was learned since the last, so only ever longer intervals make sure of an end.
  const interval = options.simplifyInterval + counters.simplifications / ROUNDS_PER_CONFLICT;
  if (counters.conflicts < schedule.roundConflicts + interval) return false;
  const wait =
    <i64>options.simplifyDelay * (lists.size + SIZE_FLOOR) * (counters.simplifications + 1);
  return searchTicks() >= schedule.roundTicks + wait;
}

/** Some formulas fall apart under the cheapest passes, so those run soon, and whenever it has doubled. */
export function shouldOpen(): bool {
  if (lists.size < 2 * schedule.openedSize || counters.conflicts === schedule.roundConflicts)
    return false;
  const wait = <i64>options.openingDelay * (lists.size + OPENING_FLOOR);
  return options.simplify !== 0 && searchTicks() >= schedule.roundTicks + wait;
}

export function planOpening(): void {
  counters.openings++;
  schedule.openedSize = lists.size + 1;
  backtrack(0);
  for (let id: PassId = 0; id < PassId.Count; id++) {
    const pass = invoke(id, Method.Describe);
    if (!pass.opens || !pass.effort) continue;
    pass.budget = max(pass.budget, 0) + options.openingBudget * (lists.size + OPENING_FLOOR);
    schedule.plan |= 1 << id;
  }
}

/** The ticks of a call that has been answered add to no budget. */
export function noteAnswer(): void {
  if (options.simplifyAcrossCalls) return;
  postponeRound();
  schedule.answeredAt = searchTicks();
}

export function planRound(): void {
  counters.simplifications++;
  postponeRound();
  for (let id: PassId = 0; id < PassId.Count; id++) {
    if (!invoke(id, Method.Describe).isOnDemand) plan(id);
  }
}

/** Gives the pass its share, and plans it if it can then afford its fixed costs. */
export function plan(id: PassId): void {
  const pass = invoke(id, Method.Describe);
  if (!options.simplify || !pass.effort) return;
  const searched = searchTicks() - max(pass.creditedAt, schedule.answeredAt);
  pass.budget += ((searched * pass.effort) / 1000) >> pass.penalty;
  pass.creditedAt = searchTicks();
  if (pass.budget <= (pass.copiesFormula ? lists.size * options.entryCost : 0)) return;
  backtrack(0);
  schedule.plan |= 1 << id;
}

/** Does one short piece of the plan. */
export function simplifyStep(): void {
  const pass = currentPass();
  const before = counters.ticks++;
  if (schedule.isRunning || isPrepared(pass)) {
    const gain = pass.gain;
    if (!schedule.isRunning) begin(pass);
    else if ((pass.budget <= 0 && !pass.runsToEnd) || !invoke(pass.id, Method.Step).hasWork)
      end(pass);
    pass.budget += (pass.gain - gain) * pass.reward - (counters.ticks - before);
  }
  counters.simplifyTicks += counters.ticks - before;
  if (pass.opens && pass.isOnDemand) counters.recoveryTicks += counters.ticks - before;
}

/** The user has new input, so the formula must be in order now. */
export function interruptSimplification(): void {
  if (schedule.isRunning) end(currentPass());
  schedule.plan = 0;
  interruptRebuild();
}

function postponeRound(): void {
  schedule.roundTicks = searchTicks();
  schedule.roundConflicts = counters.conflicts;
}

function currentPass(): Pass {
  return invoke(<PassId>ctz(schedule.plan), Method.Describe);
}

function isPrepared(pass: Pass): bool {
  if (!approachLayout(pass.layout)) return false;
  if (pass.layout === Layout.Watches) propagateRoot();
  else propagateOccurrences();
  return !root.refuted && !isOutOfMemory();
}

function begin(pass: Pass): void {
  pass.gainBefore = pass.gain;
  pass.beganAt = counters.ticks;
  schedule.isRunning = true;
  if (!invoke(pass.id, Method.Begin).hasWork) end(pass);
}

function end(pass: Pass): void {
  schedule.isRunning = false;
  schedule.plan &= ~(1 << pass.id);
  if (isOutOfMemory()) return;
  retract(0);
  invoke(pass.id, Method.End);
  agenda.release();
  releaseSortSpace();
  const isPoor =
    (pass.gain - pass.gainBefore) * options.ticksPerGain < counters.ticks - pass.beganAt;
  if (!pass.keepsShare)
    pass.penalty = min(max(pass.penalty + (isPoor ? 1 : -1), 0), <i64>options.maxPenalty);
  if (pass.forfeitsBudget) pass.budget = min(pass.budget, 0);
  if (!pass.hasGained || pass.budget <= 0) return;
  for (let id: PassId = 0; id < PassId.Count; id++) {
    if (pass.repeats & (1 << id) && invoke(id, Method.Describe).budget > 0)
      schedule.plan |= 1 << id;
  }
}
