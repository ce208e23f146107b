// The cutting-planes solver's decisions: a heap by activity, as in MiniSat.
// Every unassigned variable is in it. Assigned ones leave it lazily.

import { counters } from "../counters";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { Literal, positive, Variable, variableOf } from "../store/literal";
import { nodeOf, nodes, truth } from "./state";

const ACTIVITY_RESCALE_AT: f64 = 1e100;
const ACTIVITY_GROWTH: f64 = 1 / 0.95;

/** Entry 0 is unused, and the children of entry i are 2i and 2i + 1. */
@unmanaged
class Order extends Vector<Variable> {
  increment: f64;
}

export const decisionOrder = Static.record<Order>();

/** There must be room. */
export function offerToOrder(variable: Variable): void {
  if (nodes.at(variable).place) return;
  if (!decisionOrder.size) decisionOrder.append(0);
  decisionOrder.append(variable);
  rise(variable, decisionOrder.size - 1);
}

/** Once for each conflict, however often it is called. */
export function bumpActivity(literal: Literal): void {
  const node = nodeOf(literal);
  if (node.bumpedAt === counters.cuttingConflicts) return;
  node.bumpedAt = counters.cuttingConflicts;
  node.activity += decisionOrder.increment;
  if (node.place) rise(variableOf(literal), node.place);
}

/** Before each conflict's bumps. */
export function fadeActivities(): void {
  decisionOrder.increment = max(decisionOrder.increment * ACTIVITY_GROWTH, 1);
  if (decisionOrder.increment < ACTIVITY_RESCALE_AT) return;
  for (let variable = 1; variable < nodes.size; variable++)
    nodes.at(variable).activity /= decisionOrder.increment;
  decisionOrder.increment = 1;
}

/** The most active unassigned variable, or 0. */
export function takeMostActive(): Variable {
  while (decisionOrder.size > 1) {
    const variable = decisionOrder.get(1);
    const last = decisionOrder.pop();
    if (last !== variable) sink(last);
    nodes.at(variable).place = 0;
    counters.ticks += 2;
    if (!truth.get(positive(variable))) return variable;
  }
  return 0;
}

function activityAt(index: i32): f64 {
  return nodes.at(decisionOrder.get(index)).activity;
}

function put(variable: Variable, index: i32): void {
  decisionOrder.set(index, variable);
  nodes.at(variable).place = index;
}

function rise(variable: Variable, from: i32): void {
  const activity = nodes.at(variable).activity;
  let index = from;
  for (; index > 1 && activity > activityAt(index >> 1); index >>= 1)
    put(decisionOrder.get(index >> 1), index);
  put(variable, index);
}

function sink(variable: Variable): void {
  const activity = nodes.at(variable).activity;
  let index = 1;
  for (let child = 2; child < decisionOrder.size; child = 2 * index) {
    if (child + 1 < decisionOrder.size && activityAt(child + 1) > activityAt(child)) child++;
    if (activityAt(child) <= activity) break;
    put(decisionOrder.get(child), index);
    index = child;
  }
  put(variable, index);
}
