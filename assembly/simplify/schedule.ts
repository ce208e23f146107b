// When simplification runs, and for how long.
// The search pays each pass a share of its own ticks into an account, and a pass runs on what it has
// saved. So an easy formula is solved before anything dear has run, and no pass costs more than its
// share and what it earns by its results. One that achieves little is paid less, until it does well.

import { counters, searchTicks } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Table } from "../memory/vector";
import { options } from "../options";
import { backtrack } from "../search/backtrack";
import { propagateRoot } from "../search/propagate";
import { approachLayout, connection, disconnectAll, Layout } from "../store/connect";
import { root } from "../store/root";
import { propagateOccurrences } from "./occurrences";
import {
  beginPass,
  effortOf,
  endPass,
  layoutOf,
  Pass,
  rewardOf,
  stepPass,
  yieldOf,
} from "./passes";

/** Added to the formula's size, so that the smallest formulas are solved before any round. */
const SIZE_FLOOR = 30000;

@unmanaged
class Account {
  balance: i64;
  /** The search's ticks when it was last paid. */
  paidAt: i64;
  /** How many times its pay has been halved. */
  penalty: i64;
}

@unmanaged
class Schedule {
  /** One bit for each pass that has yet to end. The lowest is the current one. */
  plan: i32;
  isRunning: bool;
  /** The current pass's yield, and the ticks, when it began. */
  yieldBefore: i64;
  beganAt: i64;
  /** The search's ticks and conflicts at the last round or answer. */
  roundTicks: i64;
  roundConflicts: i64;
  answeredAt: i64;
}

const schedule = Static.record<Schedule>();
const accounts = Static.record<Table<Account>>();

export function isSimplifying(): bool {
  return schedule.plan !== 0;
}

/** Only a call that has proved hard is worth it, so a stream of quick ones is never held up. */
export function shouldSimplify(): bool {
  if (!options.simplify) return false;
  if (counters.conflicts < schedule.roundConflicts + options.simplifyInterval) return false;
  const wait =
    <i64>options.simplifyDelay * (connection.size + SIZE_FLOOR) * (counters.simplifications + 1);
  return searchTicks() >= schedule.roundTicks + wait;
}

/** The ticks of a call that has been answered pay for nothing. */
export function noteAnswer(): void {
  postponeRound();
  schedule.answeredAt = searchTicks();
}

function postponeRound(): void {
  schedule.roundTicks = searchTicks();
  schedule.roundConflicts = counters.conflicts;
}

export function planRound(): void {
  counters.simplifications++;
  postponeRound();
  for (let pass: Pass = 0; pass < Pass.Walk; pass++) plan(pass);
}

/** Pays the pass, and plans it if it can then afford its fixed costs, which follow the formula's size. */
export function plan(pass: Pass): void {
  if (!options.simplify || !effortOf(pass) || !accounts.resize(Pass.Count)) return;
  const account = accounts.at(pass);
  const worked = searchTicks() - max(account.paidAt, schedule.answeredAt);
  account.balance += ((worked * effortOf(pass)) / 1000) >> account.penalty;
  account.paidAt = searchTicks();
  const needsCopy = pass === Pass.Walk || layoutOf(pass) === Layout.Occurrences;
  if (account.balance <= (needsCopy ? connection.size * options.entryCost : 0)) return;
  backtrack(0);
  schedule.plan |= 1 << pass;
}

/** Does one short piece of the plan. */
export function simplifyStep(): void {
  const pass = <Pass>ctz(schedule.plan);
  const account = accounts.at(pass);
  const before = counters.ticks++;
  if (schedule.isRunning || isPrepared(pass)) {
    const yielded = yieldOf(pass);
    if (!schedule.isRunning) begin(pass);
    else if (account.balance <= 0 || !stepPass(pass)) finish(pass);
    account.balance += (yieldOf(pass) - yielded) * rewardOf(pass) - (counters.ticks - before);
  }
  counters.simplifyTicks += counters.ticks - before;
}

/** The user has new input, so the formula must be in order now. */
export function interruptSimplification(): void {
  if (schedule.isRunning) finish(<Pass>ctz(schedule.plan));
  schedule.plan = 0;
  // Dead entries would come back to life with a restored variable.
  if (connection.layout === Layout.Occurrences && !isOutOfMemory()) disconnectAll();
}

function isPrepared(pass: Pass): bool {
  if (!approachLayout(layoutOf(pass))) return false;
  if (connection.layout === Layout.Watches) propagateRoot();
  else propagateOccurrences();
  return !root.refuted && !isOutOfMemory();
}

function begin(pass: Pass): void {
  schedule.yieldBefore = yieldOf(pass);
  schedule.beganAt = counters.ticks;
  schedule.isRunning = true;
  if (!beginPass(pass)) finish(pass);
}

function finish(pass: Pass): void {
  const account = accounts.at(pass);
  const gained = yieldOf(pass) - schedule.yieldBefore;
  schedule.isRunning = false;
  schedule.plan &= ~(1 << pass);
  if (isOutOfMemory()) return;
  endPass(pass, gained > 0);
  const isPoor = gained * options.ticksPerYield < counters.ticks - schedule.beganAt;
  account.penalty = min(max(account.penalty + (isPoor ? 1 : -1), 0), <i64>options.maxPenalty);
  if (pass === Pass.Eliminate) {
    // Resolvents can subsume and be subsumed, and either makes more variables cheap.
    if (gained > 0 && planAgain(Pass.Eliminate)) planAgain(Pass.Subsume);
  } else if (pass !== Pass.Subsume && rewardOf(pass)) {
    // Rewards are for finishing a good run, not for saving up.
    account.balance = min(account.balance, 0);
  }
}

/** Adds the pass to this round if it has ticks left. */
function planAgain(pass: Pass): bool {
  const canPay = accounts.at(pass).balance > 0;
  if (canPay) schedule.plan |= 1 << pass;
  return canPay;
}
