// A second search, which learns linear inequalities. It refutes in a few conflicts what counting
// shows and resolution cannot, such as that 101 pigeons do not fit in 100 holes. On most other
// formulas it is far slower than the main search, and that search's learned clauses would be poor
// reasons here. So the two share no constraints, and take turns (see simplify/counting/turn.ts).

import { sum } from "../constraints/sum";
import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { growHeap, offerToHeap, releaseHeap, setActivity } from "../memory/heap";
import { Static } from "../memory/record";
import { releaseChunks } from "../memory/region";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Literal, not, positive, signedLike, Variable, variableOf } from "../store/literal";
import { learnInequality, releaseAnalysis } from "./analyze";
import { takeMostActive } from "./order";
import {
  cuttingRegion,
  cuttingWatches,
  Inequality,
  propagateInequalities,
  undoAbove,
  undoLast,
} from "./propagate";
import { cuttingTrail, isFalsified, levelStarts, makeTrue, nodeOf, nodes, truth } from "./state";
import { inequalities, reduceInequalities } from "./store";

/** Conflicts in one unit of the Luby sequence, as in RoundingSat. */
const RESTART_UNIT = 100;
/** With weights of up to 2^36, a sum of this many cannot overflow. */
const MAX_CUTTING_VARIABLES = 1 << 24;

export const enum Finding {
  Nothing,
  Model,
  /** The assumptions in `cuttingCore` cannot all hold. */
  Core,
}

@unmanaged
class Pace {
  restartAt: i64;
  restarts: i64;
  reduceAt: i64;
  reductions: i64;
  /** The assumptions before this index are true. */
  assumed: i32;
}

export const cuttingAssumptions = Static.record<Vector<Literal>>();
export const cuttingCore = Static.record<Vector<Literal>>();
const pace = Static.record<Pace>();
/** By external variable: ours, or 0. */
const localOf = Static.record<Vector<Variable>>();

/** Our literal for an external one, or 0 if we lack its variable. */
export function knownLiteral(external: Literal): Literal {
  const variable = variableOf(external);
  const local = variable < localOf.size ? localOf.get(variable) : 0;
  return local ? signedLike(positive(local), external) : 0;
}

/** Like `knownLiteral`, but makes the variable. 0 only if there is no room for it. */
export function cuttingLiteral(external: Literal): Literal {
  if (knownLiteral(external)) return knownLiteral(external);
  const variable = max(nodes.size, 1);
  const end = variable + 1;
  const hasRoom =
    end < MAX_CUTTING_VARIABLES &&
    localOf.resize(max(localOf.size, variableOf(external) + 1)) &&
    cuttingTrail.reserve(end) &&
    levelStarts.reserve(end) &&
    growHeap(end) &&
    cuttingWatches.resize(2 * end) &&
    truth.resize(2 * end) &&
    nodes.resize(end);
  if (!hasRoom) return 0;
  localOf.set(variableOf(external), variable);
  nodes.at(variable).external = variableOf(external);
  nodes.at(variable).phase = not(positive(variable));
  // Until they are bumped, the user's later variables go first, as in the main search.
  setActivity(variable, 1 - 1 / <f64>variableOf(external));
  offerToHeap(variable);
  return knownLiteral(external);
}

/** Returns to the root, where inequalities, units and assumptions may change. */
export function restartCutting(): void {
  undoAbove(0);
  pace.assumed = 0;
}

/** Forgets everything. */
export function releaseCutting(): void {
  releaseChunks(cuttingRegion.retire());
  releaseAnalysis();
  cuttingWatches.release();
  inequalities.release();
  nodes.release();
  truth.release();
  cuttingTrail.release();
  levelStarts.release();
  releaseHeap();
  localOf.release();
  cuttingAssumptions.release();
  cuttingCore.release();
  cuttingTrail.propagated = 0;
  cuttingTrail.isRefuted = false;
  memory.fill(changetype<usize>(pace), 0, offsetof<Pace>());
}

export function searchByCutting(tickLimit: i64): Finding {
  cuttingCore.clear();
  while (counters.ticks < tickLimit && !isOutOfMemory()) {
    if (cuttingTrail.isRefuted) return Finding.Core;
    let conflict = propagateInequalities();
    if (conflict) {
      while (conflict && !isOutOfMemory()) conflict = learnInequality(conflict);
      pace.assumed = 0;
    } else if (counters.cuttingConflicts >= pace.restartAt) restartAndReduce();
    else if (pace.assumed < cuttingAssumptions.size) {
      const assumption = cuttingAssumptions.get(pace.assumed);
      if (isFalsified(assumption)) return listAssumptionsBehind(assumption);
      if (!truth.get(assumption)) decideOn(assumption);
      pace.assumed++;
      counters.ticks++;
    } else {
      const variable = takeMostActive();
      if (!variable) return Finding.Model;
      decideOn(nodes.at(variable).phase);
    }
  }
  return Finding.Nothing;
}

function decideOn(literal: Literal): void {
  levelStarts.append(cuttingTrail.size);
  makeTrue(literal, 0);
}

function restartAndReduce(): void {
  restartCutting();
  pace.restartAt = counters.cuttingConflicts + RESTART_UNIT * luby(++pace.restarts);
  if (counters.cuttingConflicts < pace.reduceAt) return;
  if (pace.reductions++) reduceInequalities();
  const wait = <f64>options.cuttingReduceInterval * sqrt(<f64>pace.reductions);
  pace.reduceAt = counters.cuttingConflicts + <i64>wait;
}

/** 1, 1, 2, 1, 1, 2, 4 and so on, counting from 1. */
function luby(index: i64): i64 {
  const half = (<i64>1) << (63 - clz(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

/** At this point every decision is an assumption. `sum` serves as the set of literals to explain. */
function listAssumptionsBehind(failed: Literal): Finding {
  if (!sum.start(nodes.size, 0)) return Finding.Nothing;
  cuttingCore.push(failed);
  sum.add(1, failed);
  while (cuttingTrail.level > 0) {
    const literal = cuttingTrail.get(cuttingTrail.size - 1);
    const reason = changetype<Inequality>(nodeOf(literal).reason);
    undoLast();
    if (!sum.weightOf(not(literal))) continue;
    if (!reason) cuttingCore.push(literal);
    for (let i = 0; reason && i < reason.size; i++) {
      if (isFalsified(reason.term(i).literal)) sum.add(1, reason.term(i).literal);
    }
  }
  pace.assumed = 0;
  return Finding.Core;
}
