// What the host says of each variable.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";

/** The numbers are part of the module's interface. */
export const enum Role {
  /** Models that differ only in these count once. */
  Hidden,
  /** Its value follows from those of the shown variables, so deciding it splits the count as well. */
  Determined,
  Shown,
}

export const roles = Static.record<Vector<u8>>();
/** What the tree decomposition adds to its score as a decision. */
export const priorities = Static.record<Vector<f64>>();
