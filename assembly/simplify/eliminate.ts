// Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT", 2005).
// A variable's clauses give way to their resolvents on it, if those are hardly more. What is left
// has exactly the models of the old formula with that variable projected away.

import { counters } from "../counters";
import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { itemOf, keyed, sortByKey } from "../memory/sort";
import { Vector } from "../memory/vector";
import { options } from "../options";
import { Clause } from "../store/clause";
import { draft } from "../store/formula";
import { Literal, not, positive, Variable, variableOf } from "../store/literal";
import { root } from "../store/root";
import { marks, variableFlags, variables } from "../store/variables";
import { WatchList, watches } from "../store/watches";
import { findGates, Gate, gates } from "./gates";
import {
  clauseOf,
  deriveOccurring,
  isActive,
  liveOccurrences,
  propagateOccurrences,
} from "./occurrences";
import { retire } from "./reconstruct";

const MAX_RESOLVENT_SIZE = 100;
/** Variables with more pairs of clauses than this are hopeless, and dear to try. */
const MAX_PAIRS = 20000;

@unmanaged
class Elimination {
  /** How many more resolvents than clauses a variable may have. */
  growth: i32;
}

const elimination = Static.record<Elimination>();
/** The cheapest last. */
const candidates = Static.record<Vector<u64>>();
/** Each followed by 0. */
const resolvents = Static.record<Vector<Literal>>();
/** The pivot's negative clauses without it, each followed by 0, those of its gate first. */
const opposites = Static.record<Vector<Literal>>();

export function beginElimination(): bool {
  candidates.clear();
  for (let variable = 1; variable <= variables.count; variable++) {
    const flags = variableFlags.at(variable);
    if (flags.settled || flags.kept || !isActive(variable)) continue;
    const ours = <i64>watches.at(positive(variable)).size;
    const theirs = <i64>watches.at(not(positive(variable))).size;
    candidates.push(
      keyed(~(<u32>min(ours * theirs + ours + theirs, <i64>u16.MAX_VALUE)), variable),
    );
  }
  sortByKey(candidates);
  counters.ticks += (variables.count >> 3) + candidates.size;
  if (!candidates.size) allowMoreGrowth();
  return candidates.size > 0;
}

export function eliminateNext(): bool {
  const variable = <Variable>itemOf(candidates.pop());
  variableFlags.at(variable).settled = true;
  if (isActive(variable) && resolveWithinBound(positive(variable))) {
    draft.clear();
    for (let i = 0; i < resolvents.size; i++) {
      if (resolvents.get(i)) draft.append(resolvents.get(i));
      else {
        deriveOccurring(draft);
        draft.clear();
      }
    }
    if (!root.refuted) retire(positive(variable));
    counters.eliminatedVariables++;
    propagateOccurrences();
  }
  return candidates.size > 0;
}

/** Nothing more goes within the bound, so the next round tries everything with a wider one. */
function allowMoreGrowth(): void {
  if (elimination.growth >= options.eliminateGrowth) return;
  elimination.growth = max(1, 2 * elimination.growth);
  for (let variable = 1; variable <= variables.count; variable++)
    variableFlags.at(variable).settled = false;
}

/** Collects the resolvents on `pivot`. False if they are too many or too long. */
function resolveWithinBound(pivot: Literal): bool {
  resolvents.clear();
  const ours = liveOccurrences(pivot);
  const theirs = liveOccurrences(not(pivot));
  if (!ours.size || !theirs.size) return true;
  if (<i64>ours.size * theirs.size > MAX_PAIRS) return false;

  // If some clauses define the pivot, resolvents between two of the others follow from the rest.
  // Any superset of the definition will do, so take every clause within the gate's variables.
  gates.clear();
  if (options.gates) findGates(pivot, false);
  opposites.clear();
  copyOpposites(not(pivot), theirs, true);
  const definitionEnd = opposites.size;
  copyOpposites(not(pivot), theirs, false);

  let allowed = ours.size + theirs.size + elimination.growth;
  for (let entry = ours.begin; entry !== ours.end && allowed >= 0; entry = entry.next) {
    const clause = clauseOf(pivot, entry);
    const defines = isInDefinition(clause, pivot);

    allowed = resolve(clause, pivot, defines ? opposites.size : definitionEnd, allowed);
  }
  return allowed >= 0 && !isOutOfMemory();
}

/** With no gate, every clause counts as defining. */
function isInDefinition(clause: Clause, own: Literal): bool {
  if (!gates.size) return true;
  const gate = Gate.at(0);
  for (let i = 0; i < clause.size; i++) {
    let j = 0;
    while (j < gate.size && variableOf(gate.input(j)) !== variableOf(clause.get(i))) j++;
    if (j === gate.size && clause.get(i) !== own) return false;
  }
  return true;
}

function copyOpposites(own: Literal, list: WatchList, defining: bool): void {
  for (let entry = list.begin; entry !== list.end; entry = entry.next) {
    const clause = clauseOf(own, entry);
    if (
      isInDefinition(clause, own) !== defining ||
      !opposites.reserve(<i64>opposites.size + clause.size)
    )
      continue;
    for (let i = 0; i < clause.size; i++) {
      if (clause.get(i) !== own) opposites.append(clause.get(i));
    }
    opposites.append(0);
    counters.ticks += 1 + (clause.size >> 2);
  }
}

/** Resolves with `opposites` up to `end`. Returns how many more resolvents are allowed, or -1. */
function resolve(clause: Clause, pivot: Literal, end: i32, allowedBefore: i32): i32 {
  let allowed = allowedBefore;
  let i = 0;
  for (let j = 0; j < clause.size; j++) marks.set(clause.get(j), 1);
  for (; i < end && allowed >= 0; i++) {
    const resolventStart = resolvents.size;
    let isTautology = false;
    for (let literal = opposites.get(i); literal; literal = opposites.get(++i)) {
      if (marks.get(not(literal))) isTautology = true;
      else if (!marks.get(literal)) resolvents.push(literal);
    }
    if (isTautology) resolvents.size = resolventStart;
    else if (resolvents.size - resolventStart + clause.size - 1 > MAX_RESOLVENT_SIZE) allowed = -1;
    else {
      for (let j = 0; j < clause.size; j++) {
        if (clause.get(j) !== pivot) resolvents.push(clause.get(j));
      }
      resolvents.push(0);
      allowed--;
    }
  }
  for (let j = 0; j < clause.size; j++) marks.set(clause.get(j), 0);
  counters.ticks += 1 + ((i + 2 * clause.size) >> 1);
  return allowed;
}
