// Whether the trail extends to a model: conflict-driven clause learning, above a base level.
// The levels up to the base are the caller's, so a backjump stops there and asserts its literal late.
// Decisions repair the witness at first. If that meets many conflicts, they go by activity among the
// variables of a scope, which no unsatisfied constraint may join to an open variable outside it.

import { emptyHeap, growHeap, offerToHeap, takeFromHeap } from "../../memory/heap";
import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { totals } from "../totals";
import { analyze, learned } from "./analyze";
import { CLAUSE_HEADER, clauseAfter, clauses, sizeOf, sums } from "./formula";
import { backtrack, propagate, propagateSum } from "./propagate";
import {
  assign,
  decide,
  Kind,
  levelStarts,
  Literal,
  positive,
  Reason,
  startTrail,
  trail,
  values,
  Variable,
  variableOf,
} from "./trail";
import { arena, attach, reduce, watches } from "./watches";
import { adoptTrail, hasChanged, nextRepair, repairFrom, witness } from "./witness";

/** The numbers are part of the module's interface. */
export const enum Outcome {
  Paused,
  /** There is a model, or the work is finished. */
  Done,
  Unsatisfiable,
}

/** Restarts follow Luby's sequence, in units of this many conflicts. */
const RESTART_UNIT = 64;
/** The nth reduction comes at this many long learned clauses, times the square root of n + 3. */
const REDUCE_UNIT: f64 = 1500;

@unmanaged
class Search {
  baseLevel: i32;
  isByActivity: bool;
  /** Of this call. */
  restarts: i32;
  restartAt: i64;
  reductions: i32;
  /** Restarts and reductions come this many times sooner. Tests raise it, to reach them on tiny formulas. */
  haste: i32;
}

export const search = Static.record<Search>();
export const scope = Static.record<Vector<Variable>>();
/** By variable: its last true literal while deciding by activity, and 0 outside the scope or such a call. */
const phases = Static.record<Vector<Literal>>();
/** Learned, but asserted only at a base level above the root. */
const lateUnits = Static.record<Vector<Literal>>();

/** Once the formula is in. False if propagation alone has found it unsatisfiable. */
export function startSolver(variableEnd: i32): bool {
  startTrail(variableEnd);
  growHeap(variableEnd);
  watches.resize(2 * variableEnd);
  phases.resize(variableEnd);
  hasChanged.resize(variableEnd);
  for (let clause = CLAUSE_HEADER; clause <= clauses.size; clause = clauseAfter(clause)) {
    if (sizeOf(clause) > 1) attach(clauses, clause, sizeOf(clause), 0);
    else if (!sizeOf(clause) || !fix(clauses.get(clause))) return false;
  }
  arena.givenEnd = arena.size;
  for (let sum = 0; sum < sums.size; sum++) if (propagateSum(sum)) return false;
  return !propagate();
}

/** At the root: makes the literal true. False if it is false. */
export function fix(literal: Literal): bool {
  if (!values.get(literal)) assign(literal, Kind.Decision);
  return values.get(literal) > 0;
}

/** At the root of a formula that has a model. */
export function fixLateUnits(): void {
  while (lateUnits.size) fix(lateUnits.pop());
  propagate();
}

export function widenScope(): void {
  scope.clear();
  for (let variable = 1; variable < witness.size; variable++) scope.push(variable);
}

/** The present level is the base. Above the root, the witness must agree with the earlier levels. */
export function beginSatisfying(): void {
  search.baseLevel = trail.level;
  search.restarts = 0;
  planRestart();
  repairFrom(levelStarts.get(trail.level));
  if (!trail.level) decideByActivity();
}

/** It ends at the base level. If there is a model, the witness is one, and the level is propagated. */
export function continueSatisfying(tickLimit: i64): Outcome {
  while (totals.ticks < tickLimit) {
    const conflict = propagate();
    if (conflict) {
      if (!learnFrom(conflict)) return finish(Outcome.Unsatisfiable);
    } else if (totals.conflicts >= search.restartAt) restart();
    else if (shouldReduce()) {
      search.reductions++;
      reduce();
    } else {
      const literal = search.isByActivity ? nextByActivity() : nextRepair();
      if (!literal) return finish(Outcome.Done);
      decide(literal);
    }
  }
  return Outcome.Paused;
}

/** Ends a call that is paused, and gives back the outcome. */
export function finish(outcome: Outcome): Outcome {
  if (outcome === Outcome.Done) adoptTrail(levelStarts.get(search.baseLevel));
  backtrack(search.baseLevel);
  if (search.isByActivity) {
    for (let i = 0; i < scope.size; i++) phases.set(scope.get(i), 0);
    emptyHeap();
  }
  search.isByActivity = false;
  return outcome;
}

/** False if the conflict is at the base level. */
function learnFrom(conflict: Reason): bool {
  totals.conflicts++;
  if (!trail.level) return false;
  analyze(conflict);
  const isFinal = trail.level === search.baseLevel;
  const reason = attach(learned, 0, learned.size, learned.glue);
  if (learned.size > 2) arena.learnedCount++;
  else if (learned.size === 1 && search.baseLevel) lateUnits.push(learned.get(0));
  if (isFinal) return false;
  backjump(max(learned.jumpLevel, search.baseLevel));
  assign(learned.get(0), reason);
  return true;
}

function backjump(level: i32): void {
  if (level === trail.level) return;
  for (let i = levelStarts.get(level + 1); search.isByActivity && i < trail.size; i++) {
    const variable = variableOf(trail.get(i));
    if (!phases.get(variable)) continue;
    phases.set(variable, trail.get(i));
    offerToHeap(variable);
  }
  backtrack(level);
  repairFrom(levelStarts.get(search.baseLevel));
}

function restart(): void {
  backjump(search.baseLevel);
  if (!search.isByActivity) decideByActivity();
  planRestart();
}

function planRestart(): void {
  const unit = <i64>max(RESTART_UNIT / search.haste, 1);
  search.restartAt = totals.conflicts + unit * luby(++search.restarts);
}

/** The sequence 1, 1, 2, 1, 1, 2, 4 and so on, from index 1. */
function luby(index: i32): i32 {
  const half = 1 << (31 - clz(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

function shouldReduce(): bool {
  return <f64>arena.learnedCount * search.haste > REDUCE_UNIT * sqrt(<f64>search.reductions + 4);
}

function decideByActivity(): void {
  search.isByActivity = true;
  for (let i = 0; i < scope.size; i++) {
    phases.set(scope.get(i), witness.get(scope.get(i)));
    offerToHeap(scope.get(i));
  }
  totals.ticks += 4 * scope.size;
}

function nextByActivity(): Literal {
  let variable = takeFromHeap();
  for (; variable && values.get(positive(variable)); variable = takeFromHeap()) totals.ticks += 8;
  return variable ? phases.get(variable) : 0;
}
