// Whether a nogood's arcs close a cycle that lacks a node which it has visited.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { not } from "../../store/literal";
import { Tour } from "../globals/tour";
import { isSupposed } from "./nogood";

/** By node: one more than the head of its arc, or 0. */
const successors = Static.record<Vector<i32>>();

/** Two arcs from one node count too, as the constraints that come with a tour forbid them. */
export function hasShortCycle(tour: Tour): bool {
  if (!successors.reset(tour.nodeCount)) return true;
  let isShort = false;
  for (let arc = 0; arc < tour.arcCount; arc++) {
    if (!isSupposed(tour.arc(arc))) continue;
    if (successors.get(tour.tail(arc))) isShort = true;
    successors.set(tour.tail(arc), tour.head(arc) + 1);
  }
  for (let visited = 0; visited < tour.nodeCount; visited++) {
    if (!isSupposed(not(tour.skip(visited)))) continue;
    for (let node = 0; node < tour.nodeCount && !isShort; node++)
      isShort = returnsWithout(node, visited);
  }
  successors.release();
  return isShort;
}

function returnsWithout(first: i32, avoided: i32): bool {
  for (let node = first, steps = 0; steps < successors.size; steps++) {
    if (node < 0 || node === avoided) return false;
    node = successors.get(node) - 1;
    if (node === first) return true;
  }
  return false;
}
