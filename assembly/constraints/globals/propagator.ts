// What the global constraints share while they propagate: their quantities, and how they conclude.
// A propagator lists premises, and then concludes from them. Each conclusion gives false at a conflict,
// whose clause is then in `boundCauses`.

import { counters } from "../../counters";
import { Literal, not } from "../../store/literal";
import { assign, isFalse, isTrue, lazyReason } from "../../store/trail";
import {
  addDeduction,
  addPremise,
  deductions,
  NO_DEDUCTION,
  needTrue,
  startPremises,
} from "../bounds/deductions";
import { explainPremises } from "../bounds/explain";
import { NO_SIDE, Side, sides } from "../bounds/network";
import { addChange, mayTighten } from "../bounds/tighten";
import { Constraint } from "../constraint";
import { Global, GUARDS } from "./store";

/** An integer as a propagator sees it: `offset` plus a side, if it has one. */
@unmanaged
export class Quantity {
  offset: i64;
  side: Side;
  /** What that means depends on the constraint. */
  literal: Literal;

  @inline get upper(): i64 {
    return this.side === NO_SIDE ? this.offset : this.offset + sides.at(this.side).upper;
  }

  @inline get lower(): i64 {
    return this.side === NO_SIDE ? this.offset : this.top - sides.at(this.side ^ 1).upper;
  }

  needAtMost(value: i64): void {
    if (this.side !== NO_SIDE) addPremise(this.side, value - this.offset, 0);
  }

  needAtLeast(value: i64): void {
    if (this.side !== NO_SIDE) addPremise(this.side ^ 1, this.top - value, 0);
  }

  /** The value is below its upper bound. */
  concludeAtMost(value: i64): bool {
    if (value >= this.lower) return tighten(this.side, value - this.offset);
    this.needAtLeast(value + 1);
    return concludeConflict();
  }

  /** The value is above its lower bound. */
  concludeAtLeast(value: i64): bool {
    if (value <= this.upper) return tighten(this.side ^ 1, this.top - value);
    this.needAtMost(value - 1);
    return concludeConflict();
  }

  @inline private get top(): i64 {
    return this.offset + sides.at(this.side).greatest;
  }
}

/** Its members follow the fields: quantities, or a tour's nodes. */
@unmanaged
export class Propagator extends Constraint {
  source: Global;
  size: i32;
  /** It is among those that must run. */
  isWaiting: i32;

  @inline member<Member>(index: i32): Member {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.size);
    const address = changetype<usize>(this) + offsetof<Propagator>();
    return changetype<Member>(address + <usize>index * offsetof<Member>());
  }

  /** Starts a list of premises with the guards, which are true. */
  startPremises(): void {
    startPremises();
    for (let i = 0; i < GUARDS; i++) if (this.source.guard(i)) needTrue(this.source.guard(i));
    counters.deductions++;
  }

  conclude(literal: Literal): bool {
    if (isTrue(literal)) return true;
    if (isFalse(literal)) {
      needTrue(not(literal));
      return concludeConflict();
    }
    const index = addDeduction();
    if (index === NO_DEDUCTION) return true;
    assign(literal, lazyReason(changetype<usize>(this)));
    deductions.at(index).position++;
    return true;
  }
}

export function concludeConflict(): bool {
  explainPremises();
  return false;
}

function tighten(side: Side, upper: i64): bool {
  const deduction = mayTighten(side) ? addDeduction() : NO_DEDUCTION;
  if (deduction !== NO_DEDUCTION) addChange(side, upper).deduction = deduction;
  return true;
}
