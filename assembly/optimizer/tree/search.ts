// Branch and cut, as a loop over stages that can stop between any two steps.
// The relaxation only steers it. A node is closed by propagation or by a certificate, and a solution
// is taken once propagation has passed it, so each answer rests on integer arithmetic alone.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { cutting } from "../cuts/rounds";
import { addRouteCuts } from "../cuts/routes";
import { followBounds } from "../lp/basis";
import {
  equations,
  lp,
  priceOf,
  relaxedCost,
  startRelaxation,
  relaxedValue,
} from "../lp/relaxation";
import { hasMispricedSleeper, sifting } from "../lp/sifting";
import { iterate, Outcome, refreshIfDue } from "../lp/simplex";
import { columns, program } from "../program";
import { witness } from "../witness";
import {
  beginChoosing,
  choice,
  distanceOf,
  fractional,
  INTEGRALITY_TOLERANCE,
  listFractional,
  noteGain,
  startBranching,
  tryNextColumn,
} from "./branching";
import { Certificate } from "./certificate";
import { dive } from "./dive";
import { propagate, startDomain, trail, undoTo } from "./domain";
import { addBrokenRows, addFirstRows, ageRows, dropIdleRows, hasDeferredRows } from "./lazy-rows";
import {
  closeNode,
  heap,
  leastOpenBound,
  newChild,
  nodes,
  popFromHeap,
  pushToHeap,
  stack,
} from "./nodes";
import { finds, takeSolution, tryRounding, tryShifting } from "./solutions";

/** A plunge goes on with the nodes whose bounds are within this share of the gap. */
const PLUNGE_GAP: f64 = 0.25;
const MAX_PLUNGE_NODES = 1000;
/** With this many waiting it only goes depth first, which needs no more memory. */
const MAX_WAITING_NODES = 500000;
/** A relaxation that takes this many iterations for each of its variables is given up. */
const ITERATIONS_PER_VARIABLE: i64 = 20;
/** Bounds from the root's unsolved relaxation get one step in this many. */
const EARLY_BOUND_SHARE: i64 = 100;

const enum Stage {
  Solve,
  Cut,
  Choose,
  Select,
  Done,
}

@unmanaged
class Tree {
  stage: Stage;
  node: i32;
  visited: i32;
  plungeEnd: i32;
  /** The root's part of the trail, and the columns that it fixes. */
  rootSize: i32;
  rootFixed: i32;
  rootSolutions: i32;
  /** The cutoff when the root's certificate was last applied. */
  rootCutoff: f64;
  /** The relaxation is stopped once its cost passes this. */
  stopsAt: f64;
  iterationLimit: i64;
  boundDueAt: i64;
}

export const tree = Static.record<Tree>();
/** Once the root's relaxation is solved: the columns' values there, and then what moving each by 1 costs. */
export const rootValues = Static.record<Vector<f64>>();
const rootCertificate = Static.record<Certificate>();
const certificate = Static.record<Certificate>();

export function startTree(): void {
  nodes.resize(1);
  nodes.at(0).bound = -program.costMagnitude;
  startDomain();
  startRelaxation();
  startBranching();
  addFirstRows();
  solveOrClose();
}

/** Searches until it has found a solution, is done, or the slice is over. */
export function searchTree(): void {
  finds.isNew = false;
  while (!clock.isUp && !finds.isNew && !isExhausted()) {
    if (tree.stage === Stage.Solve) stepRelaxation();
    else if (tree.stage === Stage.Cut) stepCutting();
    else if (tree.stage === Stage.Select) selectNode();
    else if (!tryNextColumn()) branchOnChoice();
    if (!ASC_NO_ASSERT) witness.checkStep(isExhausted() ? Infinity : leastBound());
  }
}

/** No solution under the cutoff is left. */
export function isExhausted(): bool {
  return tree.stage === Stage.Done;
}

/** No solution that is left costs less. */
export function leastBound(): f64 {
  const present = tree.stage < Stage.Select ? nodes.at(tree.node).bound : Infinity;
  return min(min(present, leastOpenBound()), program.cutoff);
}

/** Ends the search, with the columns' bounds at those of the root. */
export function leaveTree(): void {
  undoTo(tree.rootSize);
  tree.stage = Stage.Done;
}

function solveOrClose(): void {
  if (propagate()) beginSolving();
  else meetDeadEnd();
}

function beginSolving(): void {
  if (isAtRoot()) markRoot();
  dropIdleRows();
  followBounds();
  tree.stage = Stage.Solve;
  tree.stopsAt = program.cutoff - 1 + 0.2;
  tree.iterationLimit =
    lp.iterations + ITERATIONS_PER_VARIABLE * (columns.size + equations.size + 10);
}

function stepRelaxation(): void {
  refreshIfDue();
  if (relaxedCost() > tree.stopsAt) {
    certificate.deriveBound();
    tree.stopsAt = Infinity;
    if (certificate.apply() >= program.cutoff) {
      learnGain();
      meetDeadEnd();
      return;
    }
  }
  if (isAtRoot() && clock.steps >= tree.boundDueAt) raiseRootBound();
  if (lp.iterations >= tree.iterationLimit) {
    if (dive.isOn) meetDeadEnd();
    else branchBlindly();
    return;
  }
  const outcome = iterate();
  if (outcome === Outcome.Stale) lp.iterations++;
  else if (outcome === Outcome.Infeasible) judgeInfeasibility();
  else if (outcome !== Outcome.Optimal) return;
  else if (hasMispricedSleeper()) solveOnAfresh();
  else judgeRelaxation();
}

/** Every basis on the way gives a bound, so a long first solve has something to show before its end. */
function raiseRootBound(): void {
  const start = clock.steps;
  certificate.deriveBound();
  nodes.at(0).bound = max(nodes.at(0).bound, certificate.bound);
  tree.boundDueAt = clock.steps + EARLY_BOUND_SHARE * (clock.steps - start);
}

function isAtRoot(): bool {
  return !tree.node && !dive.isOn;
}

function judgeInfeasibility(): void {
  if ((dive.isOn && !sifting.sleepers) || certificate.refutes()) meetDeadEnd();
  else if (sifting.sleepers) {
    sifting.isPaused = true;
    solveOnAfresh();
  } else branchBlindly();
}

function solveOnAfresh(): void {
  lp.isFactored = false;
  lp.iterations++;
  tree.stopsAt = program.cutoff - 1 + 0.2;
}

function judgeRelaxation(): void {
  const isRoot = isAtRoot();
  const proof = isRoot ? rootCertificate : certificate;
  proof.deriveBound();
  const bound = proof.apply();
  if (!dive.isOn) nodes.at(tree.node).bound = max(nodes.at(tree.node).bound, bound);
  learnGain();
  ageRows();
  if (bound >= program.cutoff || !propagate()) meetDeadEnd();
  else if (!areValuesInBounds() || addBrokenRows(false) || addRouteCuts()) beginSolving();
  else {
    if (isRoot) keepRootValues();
    listFractional();
    if (hasDeferredRows() && !hasFractionalBinary() && (tryRounding() || addBrokenRows(true)))
      beginSolving();
    else if (!fractional.size) takeRoundedValues();
    else if (!hasDeferredRows() && tryShifting()) beginSolving();
    else if (dive.isOn) continueDive(dive.descend());
    else if (isRoot && cutting.beginRound()) tree.stage = Stage.Cut;
    else if (dive.isDue) {
      dive.begin();
      continueDive(dive.descend());
    } else {
      beginChoosing();
      tree.stage = Stage.Choose;
    }
  }
}

function stepCutting(): void {
  if (!cutting.step()) beginSolving();
}

function continueDive(canGoOn: bool): void {
  if (!canGoOn) dive.end();
  beginSolving();
}

function meetDeadEnd(): void {
  if (dive.isOn) continueDive(dive.reverse());
  else {
    closeNode(tree.node);
    tree.stage = Stage.Select;
  }
}

/** The relaxed values are all about integers. The node stays open until a certificate closes it. */
function takeRoundedValues(): void {
  const isBetter = tryRounding();
  if (dive.isOn) continueDive(false);
  else if (isBetter) beginSolving();
  else branchBlindly();
}

function branchOnChoice(): void {
  const column = choice.column;
  const isUpFirst =
    choice.upGain < Infinity && (choice.downGain === Infinity || distanceOf(column, 1) < 0.7);
  branch(column, floor(relaxedValue(column)), isUpFirst, true);
}

/** Where rounding errors have made the relaxation useless, halving any column still gets on. */
function branchBlindly(): void {
  if (!propagate()) {
    meetDeadEnd();
    return;
  }
  for (let j = 0; j < columns.size; j++) {
    const column = columns.at(j);
    if (column.isFixed) continue;
    branch(j, floor((column.lower + column.upper) / 2), false, false);
    return;
  }
  takeSolution();
  meetDeadEnd();
}

/** One child has the column at most `down`, and the other above it. */
function branch(column: i32, down: f64, isUpFirst: bool, isInformed: bool): void {
  if (!tree.node) markRoot();
  for (let i = 0; i < 2; i++) {
    const id = newChild(tree.node);
    const child = nodes.at(id);
    child.column = column;
    child.isUp = <i32>(isUpFirst === (i === 1));
    child.value = down + <f64>child.isUp;
    child.parentCost = isInformed ? relaxedCost() : child.bound;
    child.distance = isInformed ? distanceOf(column, child.isUp) : 0;
    child.trailSize = trail.size;
    stack.push(id);
  }
  closeNode(tree.node);
  enterFromStack();
}

function selectNode(): void {
  if (stack.size && isWorthPlungingInto(stack.get(stack.size - 1))) {
    enterFromStack();
    return;
  }
  while (stack.size) pushToHeap(stack.pop());
  undoTo(tree.rootSize);
  if (!heap.size || leastOpenBound() >= program.cutoff || !updateRoot()) {
    heap.clear();
    tree.stage = Stage.Done;
    return;
  }
  tree.node = popFromHeap();
  tree.plungeEnd = tree.visited + MAX_PLUNGE_NODES;
  for (let id = tree.node; id; id = nodes.at(id).parent) nodes.at(id).impose();
  visit();
}

function isWorthPlungingInto(id: i32): bool {
  const bound = nodes.at(id).bound;
  if (bound >= program.cutoff || heap.size >= MAX_WAITING_NODES) return true;
  const least = leastOpenBound();
  const gap = program.cutoff - least;
  return tree.visited < tree.plungeEnd && bound <= least + PLUNGE_GAP * gap;
}

function enterFromStack(): void {
  tree.node = stack.pop();
  undoTo(nodes.at(tree.node).trailSize);
  nodes.at(tree.node).impose();
  visit();
}

function visit(): void {
  tree.visited++;
  dive.fromNode = 0;
  if (nodes.at(tree.node).bound >= program.cutoff) meetDeadEnd();
  else solveOrClose();
}

/** A lower cutoff lets the root's certificate fix more columns, for good. False if nothing is left. */
function updateRoot(): bool {
  if (tree.rootCutoff === program.cutoff) return true;
  tree.rootCutoff = program.cutoff;
  if (rootCertificate.apply() >= program.cutoff || !propagate()) return false;
  markRoot();
  return true;
}

function markRoot(): void {
  tree.rootSize = trail.size;
  tree.rootFixed = trail.fixedCount;
}

/** Each node teaches its column's pseudocost once. */
function learnGain(): void {
  const node = nodes.at(tree.node);
  if (dive.isOn) return;
  noteGain(node.column, node.isUp, node.distance, relaxedCost() - node.parentCost);
  node.distance = 0;
}

function areValuesInBounds(): bool {
  for (let j = 0; j < columns.size; j++) {
    const column = columns.at(j);
    const value = relaxedValue(j);
    if (
      value < column.lower - INTEGRALITY_TOLERANCE ||
      value > column.upper + INTEGRALITY_TOLERANCE
    )
      return false;
  }
  clock.steps += columns.size;
  return true;
}

function hasFractionalBinary(): bool {
  for (let i = 0; i < fractional.size; i++)
    if (columns.at(fractional.get(i)).range === 1) return true;
  return false;
}

function keepRootValues(): void {
  tree.rootSolutions++;
  rootValues.resize(2 * columns.size);
  for (let j = 0; j < columns.size; j++) {
    rootValues.set(j, relaxedValue(j));
    rootValues.set(columns.size + j, columns.at(j).isFixed ? Infinity : priceOf(j));
  }
}
