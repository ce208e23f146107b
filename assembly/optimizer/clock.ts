// The module's clock and its random numbers. Both are the same on every machine.

import { Static } from "../memory/record";

@unmanaged
class Clock {
  /** Each is about one visit to an entry of a list. */
  steps: i64;
  /** Where the present slice ends. */
  limit: i64;

  @inline get isUp(): bool {
    return this.steps >= this.limit;
  }
}

export const clock = Static.record<Clock>();

/** Marsaglia's xorshift generator, whose state must not be 0. */
@unmanaged
class Random {
  private state: u32;

  seed(seed: u32): void {
    this.state = ((seed + 1) * 0x9e3779b1) | 1;
  }

  @inline below(bound: i32): i32 {
    let state = this.state;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    this.state = state;
    return <i32>((<u64>state * <u64>bound) >> 32);
  }

  /** In [0, 1). */
  fraction(): f64 {
    return <f64>this.below(1 << 30) / <f64>(1 << 30);
  }
}

export const random = Static.record<Random>();
