// A global constraint's integers under the nogood.

import { NO_SIDE } from "../bounds/network";
import { Quantity } from "../globals/propagator";
import { supposedLower, supposedUpper } from "./nogood";

export function leastOf(quantity: Quantity): i64 {
  return quantity.offset + (quantity.side === NO_SIDE ? 0 : supposedLower(quantity.side));
}

export function greatestOf(quantity: Quantity): i64 {
  return quantity.offset + (quantity.side === NO_SIDE ? 0 : supposedUpper(quantity.side));
}
