// Compaction: renumbering the variables, so that cost follows the live formula and not its history.
// A fixed or eliminated variable keeps only its external record, and gets a new internal one if the
// user mentions it again. One whose name was given up goes altogether, once nothing refers to it.
// It runs at the root, on cleaned clauses, while there are no lists and no pass is under way.

import { renumberConstraints } from "../constraints/seam";
import { counters } from "../counters";
import { releaseCutting } from "../cutting/search";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { assumptions } from "../search/assumptions";
import { phaseOf } from "../search/phases";
import { noteUnitsMoved } from "../search/share";
import { renumberVariables } from "../search/variable-tables";
import { learneds, originals } from "../store/arena";
import { Clause } from "../store/clause";
import { ExternalFlag, externalOf, externals } from "../store/externals";
import { detachedBinaries } from "../store/formula";
import { lists } from "../store/layout";
import { Literal, variableOf } from "../store/literal";
import { indexNames } from "../store/names";
import { Renumbering } from "../store/renumbering";
import { logRootUnits } from "../store/root";
import { trail } from "../store/trail";
import { variables, variableStates } from "../store/variables";
import { isActive } from "./occurrences";
import { pruneFrames, renumberFrames, stackWords } from "./reconstruct";

/** The percent of the variables that must be dead. Before any search it takes more to be worth it. */
const DEAD_SHARE = 10;
const FIRST_DEAD_SHARE = 50;

const enum Phase {
  Start,
  ChooseSurvivors,
  RenumberExternals,
  RenumberClauses,
  RenumberVariables,
}

@unmanaged
class Compaction {
  /** The next to run. */
  phase: Phase;
}

const compaction = Static.record<Compaction>();
const internalMap = Static.record<Renumbering>();
const externalMap = Static.record<Renumbering>();

export function shouldCompact(): bool {
  const dead = <i64>lists.cleanedAt + variables.eliminated + variables.forgotten;
  const share = lists.size ? DEAD_SHARE : FIRST_DEAD_SHARE;
  return dead >= options.compactDelay && 100 * dead >= <i64>share * variables.count;
}

export function isCompacting(): bool {
  return compaction.phase !== Phase.Start;
}

/** Takes a step, which is one pass over the variables or the clauses. True if that was the last. */
export function compactOn(): bool {
  counters.ticks += variables.count + (originals.size >> 1);
  switch (compaction.phase++) {
    case Phase.Start:
      if (!internalMap.reset(variables.count + 1)) break;
      counters.compactions++;
      logRootUnits();
      recordFixedValues();
      if (areExternalsWorthIt()) keepNeededExternals();
      break;
    case Phase.ChooseSurvivors:
      chooseSurvivors();
      break;
    case Phase.RenumberExternals:
      renumberExternals();
      break;
    case Phase.RenumberClauses:
      renumberClauses(originals);
      renumberClauses(learneds);
      internalMap.applyToLiterals(detachedBinaries);
      break;
    default:
      finishRenumbering();
      compaction.phase = Phase.Start;
  }
  return !isCompacting();
}

function finishRenumbering(): void {
  renumberVariables(internalMap);
  renumberConstraints(internalMap);
  noteUnitsMoved();
  variables.eliminated = variables.forgotten = 0;
  internalMap.release();
  externalMap.release();
}

function recordFixedValues(): void {
  for (let i = 0; i < trail.size; i++) externalOf(trail.get(i)).fixedValue = phaseOf(trail.get(i));
}

/** Otherwise they stay as they are, and `externalMap` empty, lest a small live formula pay for a large fixed one. */
function areExternalsWorthIt(): bool {
  const cost = <i64>externals.size + (stackWords() >> 2);
  return 100 * <i64>variables.nameless >= DEAD_SHARE * cost;
}

function keepNeededExternals(): void {
  if (!externalMap.reset(externals.size)) return;
  counters.ticks += externals.size;
  variables.nameless = 0;
  for (let external = 1; external < externals.size; external++) {
    if (externals.at(external).name) externalMap.keep(external);
  }
  pruneFrames(externalMap);
}

function chooseSurvivors(): void {
  keepVariablesOf(assumptions);
  keepVariablesOf(detachedBinaries);
  keepVariablesIn(originals);
  keepVariablesIn(learneds);
  for (let variable = 1; variable <= variables.count; variable++) {
    const state = variableStates.at(variable);
    const external = externals.at(state.external);
    const needsValue = external.name !== 0 || external.has(ExternalFlag.OnStack);
    if ((needsValue && isActive(variable)) || state.holds) internalMap.keep(variable);
    if (internalMap.keeps(variable) && externalMap.size) externalMap.keep(state.external);
  }
  internalMap.number();
  externalMap.number();
}

function keepVariablesOf(literals: Vector<Literal>): void {
  for (let i = 0; i < literals.size; i++) internalMap.keep(variableOf(literals.get(i)));
}

function keepVariablesIn(clauses: Vector<Clause>): void {
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    for (let j = 0; j < clause.size; j++) internalMap.keep(variableOf(clause.get(j)));
  }
}

function renumberExternals(): void {
  for (let variable = 1; variable <= variables.count; variable++) {
    const state = variableStates.at(variable);
    if (!state.eliminated) externals.at(state.external).internal = internalMap.get(variable);
    if (externalMap.size) state.external = externalMap.get(state.external);
  }
  if (!externalMap.size) return;
  releaseCutting();
  externalMap.moveRecords(externals);
  renumberFrames(externalMap);
  indexNames();
}

function renumberClauses(clauses: Vector<Clause>): void {
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauses.get(i);
    for (let j = 0; j < clause.size; j++) clause.set(j, internalMap.literal(clause.get(j)));
  }
}
