// The backbone: the literals that are true in every model. Fixing them keeps the count, and makes the
// formula smaller before the host decomposes it.
// Each variable that has had one value in all witnesses so far is tried with the other. The count does
// not depend on finding them all, so the search has a budget, which grows with each find.

import { Static } from "../../memory/record";
import { totals } from "../totals";
import { backtrack } from "./propagate";
import { beginSatisfying, continueSatisfying, finish, fix, fixLateUnits, Outcome } from "./satisfy";
import { decide, not, positive, trail, values, Variable } from "./trail";
import { hasChanged, witness } from "./witness";

const FIRST_BUDGET: i64 = 20_000_000;
/** Times the ticks that the first model took. */
const BUDGET_FACTOR: i64 = 5;
const REWARD: i64 = 2_000_000;

@unmanaged
class Backbone {
  /** The one that is being tried, or the last that was. */
  variable: Variable;
  endsAt: i64;
}

const backbone = Static.record<Backbone>();

/** After the first model, with every variable in the scope. */
export function beginBackbone(): void {
  hasChanged.reset(witness.size);
  backbone.endsAt = FIRST_BUDGET + BUDGET_FACTOR * totals.ticks;
}

/** It ends at the root, whose trail has what it found. */
export function continueBackbone(tickLimit: i64): Outcome {
  while (trail.level || tryNextVariable()) {
    const outcome = continueSatisfying(min(tickLimit, backbone.endsAt));
    if (outcome === Outcome.Paused) {
      if (totals.ticks < backbone.endsAt) return Outcome.Paused;
      finish(outcome);
      backbone.variable = witness.size;
    }
    backtrack(0);
    if (outcome === Outcome.Unsatisfiable) {
      fix(witness.get(backbone.variable));
      backbone.endsAt += REWARD;
    }
    fixLateUnits();
  }
  return Outcome.Done;
}

function tryNextVariable(): bool {
  while (++backbone.variable < witness.size) {
    const variable = backbone.variable;
    if (hasChanged.get(variable) || values.get(positive(variable))) continue;
    decide(not(witness.get(variable)));
    beginSatisfying();
    return true;
  }
  return false;
}
