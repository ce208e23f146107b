// Sparse Gaussian elimination, on a scratch copy of the formula's parity constraints.
// Eliminating a variable takes its shortest equation out, as its definition, and adds that to its
// others. The definitions and the equations that are left always say what the originals said.

import { UseList } from "../../constraints/uses";
import { Xor } from "../../constraints/xors";
import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { Region, releaseChunks } from "../../memory/region";
import { keyed, keyOf, sortByKey } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { isNegative, Literal, Variable, variableOf } from "../../store/literal";
import { variables } from "../../store/variables";

/** The most entries that one elimination may add. Past that, a dense matrix does better. */
const MAX_FILL = 4096;

/** By equation: its variables in order, or none once it is a definition. */
export const equations = Static.record<Vector<Xor>>();
/** In order: the variable as the key, and its equation as the item. */
export const definitions = Static.record<Vector<u64>>();
/** By variable: the equations that have had it, some of them twice. */
const occurrences = Static.record<Table<UseList>>();
const region = Static.record<Region>();
const merged = Static.record<Vector<Variable>>();
const sorted = Static.record<Vector<u64>>();

export function startSystem(): bool {
  return occurrences.resize(variables.count + 1);
}

export function releaseSystem(): void {
  equations.release();
  definitions.release();
  occurrences.release();
  merged.release();
  sorted.release();
  releaseChunks(region.retire());
}

/** All that it has allocated, garbage included. */
export function systemBytes(): u64 {
  return region.takenBytes;
}

/** An odd number of the literals are true. Their variables are distinct. */
export function addEquation(literals: Vector<Literal>): void {
  let parity = 1;
  sorted.clear();
  for (let i = 0; i < literals.size; i++) {
    parity ^= <i32>isNegative(literals.get(i));
    sorted.push(keyed(variableOf(literals.get(i)), 0));
  }
  sortByKey(sorted);
  const equation = Xor.create(region, sorted.size, parity);
  if (!equations.reserve(<i64>equations.size + 1) || !equation) return;
  for (let i = 0; i < sorted.size; i++) {
    equation.setVariable(i, keyOf(sorted.get(i)));
    occurrences.at(equation.variable(i)).push(region, 0, equations.size, 0);
  }
  equations.append(equation);
  counters.ticks += sorted.size;
}

export function hasBeenInEquation(variable: Variable): bool {
  return occurrences.at(variable).size > 0;
}

/** Eliminates the variable, unless its equations have more than `maxEntries`. False if it stays. */
export function eliminateFromSystem(variable: Variable, maxEntries: i64): bool {
  const list = liveEquations(variable);
  if (!list.size) return true;
  let shortest = list.begin.index;
  let entries: i64 = 0;
  for (let use = list.begin; use !== list.end; use = use.next) {
    entries += equations.get(use.index).size;
    if (equations.get(shortest).size > equations.get(use.index).size) shortest = use.index;
  }
  const definition = equations.get(shortest);
  const fill = <i64>(list.size - 2) * definition.size;
  if (list.size > 1 && (entries > maxEntries || fill > MAX_FILL)) return false;
  definitions.push(keyed(variable, changetype<u32>(definition)));
  equations.set(shortest, changetype<Xor>(0));
  for (let use = list.begin; use !== list.end && !isOutOfMemory(); use = use.next) {
    if (use.index !== shortest) addInto(use.index, definition);
  }
  return true;
}

/** Drops the entries of equations that have lost the variable, and repeated ones. */
function liveEquations(variable: Variable): UseList {
  const list = occurrences.at(variable);
  sorted.clear();
  for (let use = list.begin; use !== list.end; use = use.next) {
    const equation = equations.get(use.index);
    if (equation && hasVariable(equation, variable)) sorted.push(keyed(use.index, 0));
  }
  counters.ticks += 1 + 2 * list.size;
  sortByKey(sorted);
  list.end = list.begin;
  for (let i = 0; i < sorted.size; i++) {
    if (!i || sorted.get(i) !== sorted.get(i - 1)) list.push(region, 0, keyOf(sorted.get(i)), 0);
  }
  return list;
}

function hasVariable(equation: Xor, variable: Variable): bool {
  let first = 0;
  for (let end = equation.size; first < end; ) {
    const middle = (first + end) >> 1;
    if (equation.variable(middle) < variable) first = middle + 1;
    else end = middle;
  }
  return first < equation.size && equation.variable(first) === variable;
}

function addInto(index: i32, added: Xor): void {
  const old = equations.get(index);
  merged.clear();
  if (!merged.reserve(<i64>old.size + added.size)) return;
  let i = 0;
  for (let j = 0; j < added.size; j++) {
    const variable = added.variable(j);
    while (i < old.size && old.variable(i) < variable) merged.append(old.variable(i++));
    if (i < old.size && old.variable(i) === variable) i++;
    else {
      merged.append(variable);
      occurrences.at(variable).push(region, 0, index, 0);
    }
  }
  while (i < old.size) merged.append(old.variable(i++));
  const parity = old.parity ^ added.parity;
  const equation = merged.size > old.size ? Xor.create(region, merged.size, parity) : old;
  if (!equation) return;
  equation.size = merged.size;
  equation.parity = parity;
  for (let k = 0; k < merged.size; k++) equation.setVariable(k, merged.get(k));
  equations.set(index, equation);
  counters.ticks += 2 + added.size + (old.size >> 2);
}
