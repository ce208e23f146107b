// Gaussian elimination on the formula's parity constraints, native or written as clauses.
// First it eliminates the variables that occur nowhere else, which joins long constraints that were
// cut into pieces, and solves a pure system outright. Each connected group is then judged: if its
// equations overlap enough for Gauss-Jordan elimination to pay during search, they replace its clauses.
// Adders and the like overlap too little, and stay as they are, but for the units that turn up.

import { Components } from "../../constraints/components";
import {
  addXor,
  dropReleasedXors,
  listOddLiterals,
  releaseXor,
  Xor,
  xors,
} from "../../constraints/xors";
import { counters } from "../../counters";
import { isOutOfMemory } from "../../memory/allocator";
import { Static } from "../../memory/record";
import { itemOf, keyOf } from "../../memory/sort";
import { Table, Vector } from "../../memory/vector";
import { options } from "../../options";
import { originals } from "../../store/arena";
import { Clause } from "../../store/clause";
import { Layout } from "../../store/layout";
import { Literal, positive, Variable, variableOf } from "../../store/literal";
import { proof } from "../../store/proof";
import { refute } from "../../store/root";
import { marks } from "../../store/scratch";
import { variables, variableStates } from "../../store/variables";
import { isActive, propagateOccurrences } from "../occurrences";
import { agenda, Pass } from "../pass";
import { retireByParity } from "../reconstruct";
import { updateLearneds } from "../replace";
import {
  coversXor,
  deleteCoveredIfMarked,
  hasOnlyCoveredClauses,
  releaseExtraction,
} from "./extract";
import {
  addEquation,
  definitions,
  eliminateFromSystem,
  equations,
  hasBeenInEquation,
  releaseSystem,
  startSystem,
  systemBytes,
} from "./system";

/** Variables are tried in rounds, each with equations four times as long, so that short ones join first. */
const FIRST_ENTRIES = 16;
const MAX_ENTRIES = 1 << 22;
const MAX_SYSTEM_BYTES: u64 = 1 << 27;
/** A group that shares variables with the rest goes native only with at most this many equations left. */
const MAX_NATIVE_EQUATIONS = 1000;

/** What is left of a group. */
@unmanaged
class Tally {
  rows: i32;
  entries: i32;
  /** Its variables that something else has too. */
  shared: i32;
  /** Some of its constraints are clauses. */
  hasClauses: i32;
}

/** The agenda holds the variables that occur only in the equations. */
@unmanaged
class Gauss extends Pass {
  /** The next original clause, and then the next item of the agenda. */
  private next: i32;
  private kept: i32;
  /** 0 while it looks for equations. */
  private maxEntries: i32;

  describe(): void {
    this.layout = Layout.Occurrences;
    this.copiesFormula = true;
    this.effort = options.recoverParity;
    this.gain = counters.recoveredXors + 2 * definitions.size;
    this.reward = options.parityReward;
    this.forfeitsBudget = true;
    this.opens = true;
    this.isOnDemand = true;
  }

  begin(): bool {
    this.next = this.kept = this.maxEntries = 0;
    const end = variables.count + 1;
    return !proof.format && startSystem() && groups.reset(end) && nativeUses.reset(end);
  }

  step(): bool {
    if (!this.maxEntries) {
      const limit = counters.ticks + 10 * <i64>options.stepPeriod;
      while (this.next < originals.size && counters.ticks < limit)
        takeClause(originals.get(this.next++));
      if (this.next < originals.size) return true;
      takeNativeXors();
      this.lineUpVariables();
      return agenda.size > 0;
    }
    const variable = <Variable>agenda.get(this.next++);
    if (!eliminateFromSystem(variable, this.maxEntries)) agenda.set(this.kept++, variable);
    if (this.next === agenda.size) {
      agenda.size = this.kept;
      this.next = this.kept = 0;
      this.maxEntries *= 4;
    }
    return agenda.size > 0 && this.maxEntries <= MAX_ENTRIES && systemBytes() < MAX_SYSTEM_BYTES;
  }

  end(): void {
    if (this.maxEntries && equations.size && mayRetireAll() && tallyGroups()) applySystem();
    releaseExtraction();
    releaseSystem();
    groups.release();
    nativeUses.release();
    tallies.release();
    literals.release();
    isInner.release();
    propagateOccurrences();
  }

  private lineUpVariables(): void {
    this.next = 0;
    this.maxEntries = FIRST_ENTRIES;
    if (!isInner.reset(variables.count + 1)) return;
    for (let variable = 1; variable <= variables.count; variable++) {
      const state = variableStates.at(variable);
      if (!hasBeenInEquation(variable) || state.kept || state.holds > nativeUses.get(variable))
        continue;
      if (!isActive(variable) || !hasOnlyCoveredClauses(variable)) continue;
      isInner.set(variable, true);
      agenda.push(variable);
    }
    counters.ticks += variables.count >> 3;
  }
}

export const gauss = Static.record<Gauss>();
const groups = Static.record<Components>();
/** By variable: how many of the native constraints that were taken have it. */
const nativeUses = Static.record<Vector<i32>>();
/** By variable: whether it occurs only in the equations. */
const isInner = Static.record<Vector<bool>>();
/** By the root of a group. */
const tallies = Static.record<Table<Tally>>();
const literals = Static.record<Vector<Literal>>();

function takeLiterals(): void {
  for (let i = 1; i < literals.size; i++)
    groups.join(variableOf(literals.get(0)), variableOf(literals.get(i)));
  addEquation(literals);
  counters.recoveredXors++;
}

function takeClause(clause: Clause): void {
  if (!coversXor(clause)) return;
  literals.clear();
  for (let i = 0; i < clause.size; i++) literals.push(clause.get(i));
  takeLiterals();
}

/** One with a guard stays as it is, so that it can go when its scope does. */
function takeNativeXors(): void {
  for (let i = 0; i < xors.size; i++) {
    const xor = xors.get(i);
    if (xor.guard) continue;
    for (let j = 0; j < xor.size; j++)
      nativeUses.set(xor.variable(j), nativeUses.get(xor.variable(j)) + 1);
    listOddLiterals(xor, literals);
    takeLiterals();
  }
}

/** The user may have assumed a variable between two steps. */
function mayRetireAll(): bool {
  for (let i = 0; i < definitions.size; i++) {
    if (variableStates.at(keyOf(definitions.get(i))).kept) return false;
  }
  return true;
}

function tallyOf(variable: Variable): Tally {
  return tallies.at(groups.rootOf(variable));
}

function tallyGroups(): bool {
  if (isOutOfMemory() || !tallies.resize(variables.count + 1)) return false;
  for (let i = 0; i < equations.size; i++) {
    const equation = equations.get(i);
    if (!equation) continue;
    if (!equation.size) continue;
    tallyOf(equation.variable(0)).rows++;
    tallyOf(equation.variable(0)).entries += equation.size;
  }
  for (let variable = 1; variable <= variables.count; variable++) {
    if (isInner.get(variable) || !hasBeenInEquation(variable)) continue;
    tallyOf(variable).shared++;
    if (!nativeUses.get(variable)) tallyOf(variable).hasClauses = 1;
  }
  counters.ticks += equations.size + (variables.count >> 2);
  return true;
}

function goesNative(variable: Variable): bool {
  const tally = tallyOf(variable);
  if (!tally.shared || !tally.rows) return true;
  if (tally.rows > MAX_NATIVE_EQUATIONS) return false;
  return !tally.hasClauses || 10 * <i64>tally.entries >= <i64>options.parityOverlap * tally.shared;
}

function applySystem(): void {
  marks.borrow();
  for (let variable = 1; variable <= variables.count; variable++) {
    if (goesNative(variable)) marks.add(positive(variable));
  }
  deleteCoveredIfMarked();
  for (let variable = 1; variable <= variables.count; variable++) marks.remove(positive(variable));
  marks.giveBack();
  for (let i = 0; i < xors.size; i++) {
    if (!xors.get(i).guard && goesNative(xors.get(i).variable(0))) releaseXor(xors.get(i));
  }
  dropReleasedXors();
  const eliminated = counters.eliminatedByParity;
  for (let i = 0; i < definitions.size; i++) {
    const variable = <Variable>keyOf(definitions.get(i));
    if (!goesNative(variable)) continue;
    listOddLiterals(changetype<Xor>(itemOf(definitions.get(i))), literals);
    retireByParity(variable, literals);
    counters.eliminatedByParity++;
  }
  for (let i = 0; i < equations.size && !isOutOfMemory(); i++) {
    const equation = equations.get(i);
    if (!equation) continue;
    if (!equation.size) {
      if (equation.parity) refute();
    } else if (equation.size === 1 || goesNative(equation.variable(0))) {
      listOddLiterals(equation, literals);
      addXor(literals, 0);
    }
  }
  if (counters.eliminatedByParity > eliminated && !isOutOfMemory()) updateLearneds();
}
