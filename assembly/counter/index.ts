// The counter's module. solver/ finds models and backbones, and count/ counts or compiles on top of it.
// It serves this package's own host, so it trusts its arguments. Out of memory it traps.
// The host loads a formula, starts one job, and runs it in slices. Lists of numbers are read and
// written in place, through the address of a vector's record: its data's address, and then its size.

import { isOutOfMemory, peakMemory, setMemoryLimit } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { cache } from "./count/cache";
import { diagram } from "./count/diagram";
import { beginCounting, continueCounting } from "./count/search";
import { startSplitting } from "./count/split";
import { starts, words } from "./count/stack";
import { priorities, roles } from "./count/variables";
import { beginBackbone, continueBackbone } from "./solver/backbone";
import { appendTerm, clauses, listUses, openSum } from "./solver/formula";
import { backtrack } from "./solver/propagate";
import {
  beginSatisfying,
  continueSatisfying,
  finish,
  fix,
  Outcome,
  search,
  startSolver,
  widenScope,
} from "./solver/satisfy";
import { Literal, not, openLevel, positive, trail } from "./solver/trail";
import { witness } from "./solver/witness";
import { totals } from "./totals";

const enum Job {
  Satisfy,
  Backbone,
  Count,
}

@unmanaged
class State {
  job: Job;
}

const state = Static.record<State>();
const assumptions = Static.record<Vector<Literal>>();

/** Variables are numbered from 1. All are hidden, and false in the witness, until they are described. */
export function reset(variableCount: i32, maxMemory: f64, cacheBytes: f64, haste: i32): void {
  Static.reset();
  setMemoryLimit(<u64>maxMemory);
  cache.generationBytes = <u64>(cacheBytes / 2);
  search.haste = haste;
  roles.resize(variableCount + 1);
  priorities.resize(variableCount + 1);
  for (let variable = 0; variable <= variableCount; variable++)
    witness.push(not(positive(variable)));
}

/** After a trap: whether it was for lack of memory. */
export function isFull(): bool {
  return isOutOfMemory();
}

/** `literal` is the variable's in the witness. */
export function describeVariable(literal: Literal, role: i32, priority: f64): void {
  witness.set(literal >> 1, literal);
  roles.set(literal >> 1, <u8>role);
  priorities.set(literal >> 1, priority);
}

/** The address at which to write the clauses: for each, a 0, its size, and its distinct variables' literals. */
export function clauseRoom(wordCount: i32): usize {
  clauses.resize(wordCount);
  return clauses.data;
}

/** Its terms follow, the heaviest first. */
export function addSum(degree: f64): void {
  openSum(<i64>degree);
}

export function addTerm(weight: f64, literal: Literal): void {
  appendTerm(<i64>weight, literal);
}

/** False if propagation alone finds the formula unsatisfiable, and then no job may start. */
export function closeFormula(): bool {
  listUses(2 * witness.size);
  widenScope();
  return startSolver(witness.size);
}

/** The first job, unless the witness is a model already. */
export function startSolving(): void {
  beginSatisfying();
}

export function startBackbone(): void {
  state.job = Job.Backbone;
  beginBackbone();
}

/** For the next `startExtending`. */
export function assume(literal: Literal): void {
  assumptions.push(literal);
}

/** Makes the witness a model with the assumptions, which some model must have. It may follow itself. */
export function startExtending(): void {
  state.job = Job.Satisfy;
  finish(Outcome.Paused);
  backtrack(0);
  openLevel();
  while (assumptions.size) fix(assumptions.pop());
  beginSatisfying();
}

/** The last job. */
export function startCounting(isCompiling: bool): void {
  state.job = Job.Count;
  startSplitting(witness.size);
  beginCounting(isCompiling);
}

export function run(ticks: f64): Outcome {
  const limit = totals.ticks + <i64>ticks;
  if (state.job === Job.Satisfy) return continueSatisfying(limit);
  return state.job === Job.Backbone ? continueBackbone(limit) : continueCounting(limit);
}

export function totalsAddress(): usize {
  return changetype<usize>(totals);
}

export function memoryUsed(): f64 {
  return <f64>peakMemory();
}

export function nodeCount(): i32 {
  return diagram.nodeCount;
}

export function trailRecord(): usize {
  return changetype<usize>(trail);
}

export function witnessRecord(): usize {
  return changetype<usize>(witness);
}

export function diagramRecord(): usize {
  return changetype<usize>(diagram);
}

/** With the next: the count's factors. */
export function limbsRecord(): usize {
  return changetype<usize>(words);
}

export function factorStartsRecord(): usize {
  return changetype<usize>(starts);
}
