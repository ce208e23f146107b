// Sifting (Bixby and others, 1992). Where columns far outnumber equations, most have reduced costs so large that
// they are unlikely to enter the basis soon. Those sleep: they keep their values, and iterations pass them over.
// Each equation has its row's waking terms first. Sleepers are chosen afresh with each factorisation.
// Their reduced costs go stale meanwhile, so an optimum is one only once `hasMispricedSleeper` denies it.

import { Static } from "../../memory/record";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns } from "../program";
import { DUAL_TOLERANCE, equations, NONBASIC, slackOf, Variable, variables } from "./relaxation";

/** This many columns are awake, and this many for each equation, times the margin. */
const LEAST_AWAKE: f64 = 200;
const AWAKE_PER_EQUATION: f64 = 3;
/** The margin grows whenever over this share of the waking had been asleep with a wrong price, and else fades. */
const MISPRICED_SHARE: f64 = 0.01;
const MARGIN_GROWTH: f64 = 1.4;
const MARGIN_FADING: f64 = 0.98;
/** Reduced costs are ranked by the first bits of their floats, which are in the same order. */
const RANK_SHIFT = 21;
const RANKS = 1 << (31 - RANK_SHIFT);

@unmanaged
class Sifting {
  sleepers: i32;
  /** Less 1. */
  margin: f64;
  /** Nothing is to sleep the next time. */
  isPaused: bool;
}

export const sifting = Static.record<Sifting>();
/** By rank: the columns that could move. */
const counts = Static.record<Vector<i32>>();

export function isMispriced(variable: Variable): bool {
  return variable.reducedCost * variable.direction < -DUAL_TOLERANCE;
}

/** With every reduced cost up to date, and before any variable is moved to suit it. */
export function chooseSleepers(): void {
  const base = LEAST_AWAKE + AWAKE_PER_EQUATION * <f64>equations.size;
  const mayPay = !sifting.isPaused && 2 * base < <f64>columns.size;
  const lastRank = mayPay ? lastWakingRank(base) : RANKS;
  sifting.isPaused = false;
  sifting.sleepers = 0;
  for (let j = 0; j < columns.size; j++) {
    const variable = variables.at(j);
    variable.isAsleep = lastRank < RANKS && rankOf(variable) > lastRank;
    sifting.sleepers += <i32>variable.isAsleep;
  }
  for (let i = 0; i < equations.size; i++) putWakingFirst(i);
}

/** Brings the sleepers' reduced costs up to date. */
export function hasMispricedSleeper(): bool {
  if (!sifting.sleepers) return false;
  for (let j = 0; j < columns.size; j++) {
    const variable = variables.at(j);
    if (variable.isAsleep) variable.reducedCost = variable.cost;
  }
  for (let i = 0; i < equations.size; i++) {
    const equation = equations.at(i);
    const factor = (slackOf(i).cost - slackOf(i).reducedCost) * equation.scale;
    if (factor === 0) continue;
    for (let term = equation.wakingEnd, end = equation.row.end; term !== end; term = term.next)
      variables.at(term.index).reducedCost -= factor * term.value;
    clock.steps += equation.row.size;
  }
  clock.steps += 2 * columns.size;
  for (let j = 0; j < columns.size; j++)
    if (variables.at(j).isAsleep && isMispriced(variables.at(j))) return true;
  return false;
}

/** `RANKS` if too few would sleep. */
function lastWakingRank(base: f64): i32 {
  let mispriced = 0;
  counts.reset(RANKS + 1);
  for (let j = 0; j < columns.size; j++) {
    const variable = variables.at(j);
    counts.set(rankOf(variable), counts.get(rankOf(variable)) + 1);
    mispriced += <i32>(variable.isAsleep && isMispriced(variable));
  }
  clock.steps += 3 * columns.size;
  if (<f64>mispriced > MISPRICED_SHARE * base)
    sifting.margin = (1 + sifting.margin) * MARGIN_GROWTH - 1;
  else if (!mispriced) sifting.margin *= MARGIN_FADING;
  let rank = 0;
  let waking = counts.get(0);
  while (rank + 1 < RANKS && <f64>waking < base * (1 + sifting.margin))
    waking += counts.get(++rank);
  return 2 * waking < columns.size ? rank : RANKS;
}

/** 0 for one that must be awake, and `RANKS` for one that is fixed. */
function rankOf(variable: Variable): i32 {
  if (variable.position !== NONBASIC || isMispriced(variable)) return 0;
  if (variable.lower === variable.upper) return RANKS;
  return <i32>((reinterpret<u32>(<f32>variable.reducedCost) << 1) >> (RANK_SHIFT + 1));
}

function putWakingFirst(index: i32): void {
  const equation = equations.at(index);
  const row = equation.row;
  equation.wakingEnd = row.end;
  if (!sifting.sleepers) return;
  let waking = row.begin;
  for (let term = row.begin, end = row.end; term !== end; term = term.next) {
    if (variables.at(term.index).isAsleep) continue;
    term.swapWith(waking);
    waking = waking.next;
  }
  equation.wakingEnd = waking;
  clock.steps += row.size;
}
