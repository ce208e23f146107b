// Taking in the user's clauses and assumptions, in the user's numbering.

import { isOutOfMemory } from "../memory/allocator";
import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { assumptions } from "../search/assumptions";
import { backtrack } from "../search/backtrack";
import { phaseOf, savedPhases, targetPhases } from "../search/phases";
import { dropShared } from "../search/share";
import { addVariables } from "../search/variable-tables";
import { addWish, dropWishes } from "../search/wishes";
import { restore } from "../simplify/reconstruct";
import { interruptSimplification } from "../simplify/schedule";
import { externalOf, externals, namedLiteral } from "../store/externals";
import { addClause, Origin } from "../store/formula";
import { lists } from "../store/layout";
import { Literal, not, positive, variableOf } from "../store/literal";
import { directLiteral, externalNamed, giveName, literalNamed, takeName } from "../store/names";
import { stateOf, variables, variableStates } from "../store/variables";

/** A variable that is given up most often takes a few clauses with it. */
const FORGOTTEN_CHURN = 4;

/** The literals added since the last 0. */
const openClause = Static.record<Vector<Literal>>();
const nextAssumptions = Static.record<Vector<Literal>>();

export function hasOpenClause(): bool {
  return openClause.size > 0;
}

/** Whether internal literals are waiting here, which a compaction would outdate. */
export function hasOpenInput(): bool {
  return openClause.size > 0 || nextAssumptions.size > 0;
}

/** Makes the named variables at one go, in the order given. */
export function declareVariables(declared: Vector<i32>): void {
  let missing = 0;
  for (let i = 0; i < declared.size; i++) missing += <i32>!externalNamed(declared.get(i));
  if (!missing || !makeVariables(missing)) return;
  let external = externals.size - missing;
  for (let i = 0; i < declared.size && external < externals.size; i++) {
    if (!externalNamed(declared.get(i))) giveName(external++, declared.get(i));
  }
}

/** Adds a literal to the open clause; 0 closes it. */
export function addLiteral(named: i32): void {
  interruptSimplification();
  if (!isOutOfMemory()) takeLiteral(named);
}

export function addLiterals(named: Vector<i32>): void {
  interruptSimplification();
  for (let i = 0; i < named.size && !isOutOfMemory(); i++) {
    const literal = directLiteral(named.get(i));
    if (literal) openClause.push(literal);
    else takeLiteral(named.get(i));
  }
}

export function addAssumption(named: i32): void {
  if (isOutOfMemory()) return;
  const literal = internalLiteral(named);
  if (!literal) return;
  stateOf(literal).kept = true;
  nextAssumptions.push(literal);
}

/** Assumes the first of these that the last call began with too, which need no looking up. Gives their count. */
export function repeatAssumptions(named: Vector<i32>): i32 {
  const most = min(named.size, assumptions.size);
  if (nextAssumptions.size || !nextAssumptions.reserve(most)) return 0;
  let count = 0;
  for (; count < most; count++) {
    const literal = assumptions.get(count);
    const state = stateOf(literal);
    if (state.eliminated || externalOf(literal).isHidden) break;
    if (namedLiteral(literal) !== named.get(count)) break;
    state.kept = true;
    nextAssumptions.append(literal);
  }
  return count;
}

/** Replaces the wishes. No pass may be under way, as it would not know that their variables are held. */
export function setWishes(named: Vector<i32>): void {
  interruptSimplification();
  backtrack(0);
  dropWishes();
  for (let i = 0; i < named.size && !isOutOfMemory(); i++) {
    const literal = internalLiteral(named.get(i));
    if (literal) addWish(literal);
  }
}

/** Has the next decision on the literal's variable make it true. An unknown variable is ignored. */
export function preferLiteral(named: i32): void {
  const literal = literalNamed(named);
  if (!literal) {
    const external = externalNamed(abs(named));
    if (external) externals.at(external).savedPhase = named > 0 ? 1 : -1;
    return;
  }
  interruptSimplification();
  backtrack(0);
  savedPhases.set(variableOf(literal), phaseOf(literal));
  targetPhases.set(variableOf(literal), phaseOf(literal));
}

/** Puts the added assumptions in force. The levels of those that the last call shared are kept. */
export function adoptAssumptions(): void {
  const count = nextAssumptions.size;
  let shared = 0;
  while (
    shared < min(count, assumptions.size) &&
    assumptions.get(shared) === nextAssumptions.get(shared)
  ) {
    shared++;
  }
  // With the same assumptions as before, the search goes on from where it is.
  if (shared < max(count, assumptions.size)) {
    interruptSimplification();
    backtrack(shared);
  }
  if (!assumptions.resize(count)) return;
  for (let i = shared; i < count; i++) assumptions.set(i, nextAssumptions.get(i));
  nextAssumptions.clear();
}

/**
 * Gives up a name, which from now on stands for a new variable. The old one is then hidden, as if
 * under an existential quantifier, and goes for good once its clauses have.
 */
export function forgetName(name: i32): void {
  const external = externalNamed(name);
  if (!external) return;
  takeName(external);
  dropShared();
  variables.forgotten++;
  variables.nameless++;
  lists.churn += FORGOTTEN_CHURN;
  const variable = externals.at(external).internal;
  if (variable) variableStates.at(variable).kept = false;
}

export function restoreAllNamed(): void {
  for (let i = 1; i < externals.size && !isOutOfMemory(); i++) {
    const external = externals.at(i);
    if (external.isEliminated && !external.isHidden) internalLiteral(external.name);
  }
}

/** The internal literal, making or restoring its variable if need be; 0 when out of memory. */
export function internalLiteral(named: i32): Literal {
  let external = externalNamed(abs(named));
  if (!external) {
    if (!makeVariables(1)) return 0;
    external = externals.size - 1;
    giveName(external, abs(named));
  } else if (!externals.at(external).internal) {
    interruptSimplification();
    backtrack(0);
    if (!isOutOfMemory()) restore(external);
    if (isOutOfMemory()) return 0;
  }
  const literal = positive(externals.at(external).internal);
  return named > 0 ? literal : not(literal);
}

function takeLiteral(named: i32): void {
  if (named) openClause.push(internalLiteral(named));
  else {
    backtrack(0);
    lists.inputs++;
    addClause(openClause, Origin.Input);
    openClause.clear();
  }
}

function makeVariables(count: i32): bool {
  interruptSimplification();
  return addVariables(count);
}
