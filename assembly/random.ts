// Pseudo-random numbers: a 64-bit linear congruential generator with Knuth's MMIX constants.

import { Static } from "./memory/record";
import { options } from "./options";

@unmanaged
class Generator {
  state: u64;
}

const generator = Static.record<Generator>();
const MULTIPLIER: u64 = ((<u64>0x5851f42d) << 32) | 0x4c957f2d;
const INCREMENT: u64 = ((<u64>0x14057b7e) << 32) | 0xf767814f;

/** Only the high half is random enough. The seed picks the stream, and keeps the increment odd. */
function randomBits(): u64 {
  generator.state = generator.state * MULTIPLIER + INCREMENT * (2 * <u64>options.seed + 1);
  return generator.state >> 32;
}

export function randomBelow(bound: i32): i32 {
  return <i32>((randomBits() * <u64>bound) >> 32);
}

/** In [0, 1). */
export function randomFraction(): f64 {
  return <f64>(<i64>randomBits()) * (1.0 / 4294967296.0);
}
