// What a pass of simplification is.
// It is a record that extends `Pass`, with the four methods below. It begins, takes short
// steps for as long as it has work and the schedule lets it, and ends; it may be ended after any step.
// From one run to the next it remembers nothing of the formula but the bits of store/pending.ts.
//
//   describe(): void   brings the first group of fields of `Pass` up to date
//   begin(): bool      lines up the work; false if there is none
//   step(): bool       false if that was the last
//   end(): void        at the root: leaves the formula in order, and gives its memory back

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Layout } from "../store/layout";

/** In the order in which a round runs them. */
export const enum PassId {
  Recover,
  Cutting,
  Probe,
  Vivify,
  Congruence,
  /** After congruence closure has merged equal variables, and before sweeping spends time on XORs. */
  Gauss,
  Sweep,
  Subsume,
  /** Before elimination, which would break up the products that it looks for. */
  Factor,
  Eliminate,
  Walk,
  Count,
}

@unmanaged
export class Pass {
  // What the pass says of itself.
  layout: Layout;
  /** Per mille of the search's ticks that it may use; 0 if it is switched off. */
  effort: i32;
  /** A count that grows with what it achieves. */
  gain: i64;
  /** The ticks that each unit of gain adds to its budget at once, so that a good run can finish. */
  reward: i32;
  /** One bit for each pass to run again in the same round, if this one gains and has budget left. */
  repeats: i32;
  /** It needs a copy of the formula, so it waits until its budget is in proportion to that. */
  copiesFormula: bool;
  /** What is left of its budget is lost when it ends, as most of that would be rewards. */
  forfeitsBudget: bool;
  /** Its work is near-linear, and half of it is worth little, so it may overdraw its budget. */
  runsToEnd: bool;
  /** It sets its own share, which is never halved. */
  keepsShare: bool;
  /** It is part of the opening round. */
  opens: bool;
  /** Something other than a round calls for it. */
  isOnDemand: bool;

  // What the schedule keeps for it.
  id: PassId;
  /** What `begin` or `step` last said. */
  hasWork: bool;
  budget: i64;
  /** The search's ticks when the budget last got its share of them. */
  creditedAt: i64;
  /** How many times that share has been halved. */
  penalty: i64;
  /** `gain` and the ticks when this run began. */
  gainBefore: i64;
  beganAt: i64;

  @inline get hasGained(): bool {
    return this.gain > this.gainBefore;
  }
}

/** The running pass's items, with the next one last. The schedule frees it when the pass ends. */
export const agenda = Static.record<Vector<u64>>();
