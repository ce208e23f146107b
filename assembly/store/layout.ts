// How the clauses are listed under their literals just now.
// One table of lists serves search as watches and simplification as full occurrence lists.
// attach.ts changes from one layout to another, and formula.ts keeps the present one in step.

import { Static } from "../memory/record";

export const enum Layout {
  /** No lists: every binary clause waits in `detachedBinaries`. */
  Detached,
  /** As in watches.ts. */
  Watches,
  /** Each original clause is listed under all its literals. Learned ones are in no list. */
  Occurrences,
}

@unmanaged
class Lists {
  layout: Layout;
  /** They hold enough that is dead to be worth building anew. */
  areStale: bool;
  /** The index in `originals` of the first clause that no list refers to. */
  firstDetached: i32;
  /** The trail's size when the clauses were last rid of assigned literals. */
  cleanedAt: i32;
  /** The original clauses and variables when the lists were last built: the ticks of one pass. */
  size: i64;
  /** The ticks then, and the bytes of the lists and the original clauses. */
  builtAt: i64;
  builtBytes: u64;
  /** The clauses and variables that the user has brought or given up since. */
  churn: i64;
  /** All clauses and constraints that the user has ever added. */
  inputs: i64;
}

export const lists = Static.record<Lists>();
