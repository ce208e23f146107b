// Counting by search. A component's value is the sum over the two values of one of its variables, and
// each of those branches is the product of the components that are left.
//
// A branch is entered only once the witness shows that the whole formula has a model in it. That is
// what makes learned clauses safe. They follow from the whole formula, so where one part has no model
// they can cut models from another, and the cache would keep its wrong count (Sang and others, 2004).
// Here no part is ever without one. For the same reason a part with only hidden variables counts 1.

import { Static } from "../../memory/record";
import { Table } from "../../memory/vector";
import { backtrack, propagate } from "../solver/propagate";
import { beginSatisfying, continueSatisfying, Outcome, scope } from "../solver/satisfy";
import { decide, Literal, not, trail, Variable } from "../solver/trail";
import { witness } from "../solver/witness";
import { totals } from "../totals";
import { Entry, lookUp, releaseCache, remember } from "./cache";
import {
  addNodes,
  closeProductNode,
  multiplyNodes,
  openProductNode,
  pushLeafNode,
} from "./diagram";
import { keys, readVariables, writeLeafKey } from "./keys";
import { addNaturals, multiplyNaturals, pushPowerOfTwo } from "./naturals";
import { bestDecision, free, implied, parts, splitScope, writeKey } from "./split";
import { pushCopy, topAddress, topSize } from "./stack";

const enum Stage {
  Waiting,
  /** The branch that the witness is in. */
  FirstBranch,
  /** Whether the other branch has a model. */
  Checking,
  SecondBranch,
}

@unmanaged
class Component {
  stage: Stage;
  keyStart: i32;
  variable: Variable;
  /** Of the first branch. */
  decision: Literal;
}

@unmanaged
class Counting {
  isCompiling: bool;
}

const counting = Static.record<Counting>();
/** A stack. Above a component with an open branch lie the parts of that branch that are yet to be counted. */
const components = Static.record<Table<Component>>();

/** At the root, with a witness, and every variable in the scope. */
export function beginCounting(isCompiling: bool): void {
  counting.isCompiling = isCompiling;
  openBranch();
}

/** It ends with the diagram written, or else with the count's factors on the stack of values. */
export function continueCounting(tickLimit: i64): Outcome {
  while (components.size) {
    if (totals.ticks >= tickLimit) return Outcome.Paused;
    const component = components.at(components.size - 1);
    if (component.stage === Stage.Waiting) takeFirstBranch(component);
    else if (component.stage === Stage.FirstBranch) turnToSecondBranch(component);
    else if (component.stage === Stage.Checking) checkSecondBranch(component, tickLimit);
    else {
      closeBranch();
      if (counting.isCompiling) addNodes();
      else addNaturals();
      finishComponent(component);
    }
  }
  closeBranch();
  releaseCache();
  return Outcome.Done;
}

function takeFirstBranch(component: Component): void {
  totals.components++;
  component.stage = Stage.FirstBranch;
  component.decision = witness.get(component.variable);
  decide(component.decision);
  const conflict = propagate();
  if (!ASC_NO_ASSERT) assert(!conflict);
  readVariables(component.keyStart, scope);
  openBranch();
}

function turnToSecondBranch(component: Component): void {
  closeBranch();
  backtrack(trail.level - 1);
  component.stage = Stage.Checking;
  decide(not(component.decision));
  readVariables(component.keyStart, scope);
  beginSatisfying();
}

function checkSecondBranch(component: Component, tickLimit: i64): void {
  const outcome = continueSatisfying(tickLimit);
  if (outcome === Outcome.Unsatisfiable) finishComponent(component);
  else if (outcome === Outcome.Done) {
    component.stage = Stage.SecondBranch;
    openBranch();
  }
}

/** Starts the product for what is left of the scope, and stacks the parts that the cache lacks. */
function openBranch(): void {
  splitScope();
  if (counting.isCompiling) openProductWithLeaf();
  else pushPowerOfTwo(free.size);
  for (let i = 0; i < parts.size; i++) {
    const keyStart = keys.size;
    writeKey(parts.at(i));
    const entry = lookUp(keyStart);
    const variable = entry ? 0 : bestDecision(parts.at(i));
    if (variable) {
      components.resize(components.size + 1);
      components.at(components.size - 1).keyStart = keyStart;
      components.at(components.size - 1).variable = variable;
    } else keys.size = keyStart;
    if (!entry) continue;
    totals.cacheHits++;
    pushValueOf(entry);
    multiply();
  }
}

/** Thousands of branches settle the same variables in the same way, so the cache shares their leaf. */
function openProductWithLeaf(): void {
  openProductNode();
  const keyStart = keys.size;
  writeLeafKey(implied, free);
  const entry = lookUp(keyStart);
  if (entry) pushValueOf(entry);
  else {
    pushLeafNode(implied, free);
    remember(keyStart, topAddress(), topSize());
  }
  keys.size = keyStart;
  multiplyNodes();
}

function pushValueOf(entry: usize): void {
  pushCopy(changetype<Entry>(entry).value, changetype<Entry>(entry).valueWords);
}

function closeBranch(): void {
  if (counting.isCompiling) closeProductNode();
}

/** Its value is on top of the stack. */
function finishComponent(component: Component): void {
  backtrack(trail.level - 1);
  remember(component.keyStart, topAddress(), topSize());
  keys.size = component.keyStart;
  components.size--;
  multiply();
}

/** The root's factors may be many and huge, and the host multiplies those faster. */
function multiply(): void {
  if (counting.isCompiling) multiplyNodes();
  else if (trail.level) multiplyNaturals();
}
