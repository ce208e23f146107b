// What the module has done so far. The host reads these as 64-bit integers, in this order.

import { Static } from "../memory/record";

@unmanaged
class Totals {
  /** Each is about one visit to a clause, and the same on every machine. */
  ticks: i64;
  conflicts: i64;
  /** Those that were searched, and those that the cache had. */
  components: i64;
  cacheHits: i64;
}

export const totals = Static.record<Totals>();
