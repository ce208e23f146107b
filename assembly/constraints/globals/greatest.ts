// A result that is at most one of several options, as a maximum or an element of a list is.
// No single comparison says anything until all but one option are ruled out. Together they keep the
// result at or below the greatest option that is left.

import { counters } from "../../counters";
import { not } from "../../store/literal";
import { isFalse } from "../../store/trail";
import { needTrue } from "../bounds/deductions";
import { Propagator, Quantity } from "./propagator";

/** The first quantity is the result. An option is ruled out once its literal is false. */
export function propagateGreatest(propagator: Propagator): bool {
  const result = propagator.member<Quantity>(0);
  let greatest = result.lower - 1;
  for (let i = 1; i < propagator.size && greatest < result.upper; i++, counters.ticks++) {
    const option = propagator.member<Quantity>(i);
    if (!isFalse(option.literal)) greatest = max(greatest, option.upper);
  }
  if (greatest >= result.upper) return true;
  propagator.startPremises();
  for (let i = 1; i < propagator.size; i++) {
    const option = propagator.member<Quantity>(i);
    if (option.upper <= greatest) option.needAtMost(greatest);
    else needTrue(not(option.literal));
  }
  return result.concludeAtMost(greatest);
}
