// What local search knows of an assignment, and how one flip changes that.
// Every column is 0 or 1, and every row has only a lower side. A column that does nothing but excuse
// one row, at a cost, is left out, and that row is soft: it costs as much while it is broken.
// Each flip has a `repair`, which is the weighted violation of hard rows that it would take away, and a
// `saving`, which is the cost that it would. Weights only steer. Slacks and costs are exact.

import { Static } from "../../memory/record";
import { Table, Vector } from "../../memory/vector";
import { clock } from "../clock";
import { columns, Row, rows, solution } from "../program";

/** Scores are sums of many weights, so they drift from 0 by about this share of one. */
const DRIFT: f64 = 1e-6;

@unmanaged
export class Flip {
  repair: f64;
  saving: f64;
  /** What flipping adds to the column: 1 or -1, or 0 if it is left out. */
  move: f64;
  flippedAt: i32;
  isCandidate: bool;
  isSaver: bool;
  isUnsaved: bool;
  padding: bool;

  @inline get score(): f64 {
    return this.repair + walk.costWeight * this.saving;
  }
}

@unmanaged
export class Rule {
  /** The row's sum less its side. */
  slack: f64;
  /** With this much slack no flip can break it. */
  safe: f64;
  /** What each unit of violation counts. A soft row is violated by 1 or not at all. */
  weight: f64;
  /** What its weight rises by. For a hard row: one over its mean coefficient, so that any scale weighs alike. */
  unit: f64;
  /** 0 for a hard row. */
  cost: f64;
  /** The column that excuses a soft row. */
  excuse: i32;
  /** Its place in `broken` or `brokenSoft`, while it is broken. */
  place: i32;
}

@unmanaged
class Walk {
  cost: f64;
  costWeight: f64;
  /** What the next rise of a weight adds. */
  rise: f64;
  /** How fast a soft row's own weight rises beside a hard row's, for each unit of its cost. */
  softRise: f64;
  flips: i32;
}

export const walk = Static.record<Walk>();
export const flips = Static.record<Table<Flip>>();
export const rules = Static.record<Table<Rule>>();
export const broken = Static.record<Vector<i32>>();
export const brokenSoft = Static.record<Vector<i32>>();
/** Every column with a positive score, and every one with a positive saving. Both may list others too. */
export const candidates = Static.record<Vector<i32>>();
export const savers = Static.record<Vector<i32>>();
/** The columns that may differ from `solution`. */
const unsaved = Static.record<Vector<i32>>();
const softRows = Static.record<Vector<i32>>();

/** Starts from `solution`, with all weights as they were at first. */
export function startScores(): void {
  flips.clear();
  flips.resize(columns.size);
  rules.clear();
  rules.resize(rows.size);
  broken.clear();
  brokenSoft.clear();
  candidates.clear();
  savers.clear();
  unsaved.clear();
  softRows.clear();
  candidates.reserve(columns.size);
  savers.reserve(columns.size);
  walk.cost = 0;
  walk.rise = 1;
  walk.flips = 0;
  for (let j = 0; j < columns.size; j++) {
    const cost = columns.at(j).cost;
    if (claimAsExcuse(j)) walk.cost += min(cost, 0);
    else {
      walk.cost += cost * solution.get(j);
      flips.at(j).move = 1 - 2 * solution.get(j);
      flips.at(j).saving = -cost * flips.at(j).move;
    }
  }
  for (let i = 0; i < rows.size; i++) startRule(i);
  for (let j = 0; j < columns.size; j++) list(j, flips.at(j));
  clock.steps += 10 * columns.size;
}

export function flipColumn(index: i32): void {
  const flip = flips.at(index);
  const column = columns.at(index);
  const move = flip.move;
  walk.cost -= flip.saving;
  // With no move, the column's own scores are passed over. Flipping it back undoes all, so they are negated.
  flip.move = 0;
  for (let use = column.begin, end = column.end; use !== end; use = use.next) {
    const rule = rules.at(use.index);
    const before = rule.slack;
    const after = before + move * use.value;
    rule.slack = after;
    if (before >= rule.safe && after >= rule.safe) continue;
    if (rule.cost === 0) rescoreHard(rows.at(use.index), rule.weight, before, after);
    else rescoreSoft(rows.at(use.index), rule, before, after);
    if (before >= 0 && after < 0) noteBroken(use.index);
    else if (before < 0 && after >= 0) noteMended(rule);
  }
  flip.move = -move;
  flip.repair = -flip.repair;
  flip.saving = -flip.saving;
  flip.flippedAt = ++walk.flips;
  list(index, flip);
  if (!flip.isUnsaved) unsaved.push(index);
  flip.isUnsaved = true;
  clock.steps += 10 + 2 * column.size;
}

/** Makes a broken row weigh more. */
export function raiseWeight(index: i32): void {
  const rule = rules.at(index);
  const row = rows.at(index);
  const added = walk.rise * rule.unit;
  rule.weight += added;
  for (let term = row.begin; term !== row.end; term = term.next) {
    const flip = flips.at(term.index);
    const moved = rule.slack + flip.move * term.value;
    flip.repair += added * (rule.cost === 0 ? -rule.slack - violation(moved) : <f64>(moved >= 0));
    list(term.index, flip);
  }
  clock.steps += 4 + 2 * row.size;
}

/** Divides every weight by the rise, before they grow too large. */
export function rescaleWeights(): void {
  for (let i = 0; i < rules.size; i++) rules.at(i).weight /= walk.rise;
  for (let j = 0; j < flips.size; j++) flips.at(j).repair /= walk.rise;
  walk.costWeight /= walk.rise;
  walk.rise = 1;
  clock.steps += rules.size + flips.size;
}

export function isImproving(flip: Flip): bool {
  return flip.score > DRIFT * walk.rise;
}

export function list(index: i32, flip: Flip): void {
  if (!flip.isCandidate && isImproving(flip)) {
    flip.isCandidate = true;
    candidates.append(index);
  }
  if (!flip.isSaver && flip.saving > 0) {
    flip.isSaver = true;
    savers.append(index);
  }
}

/** Copies the assignment to `solution`, but for the excuses. */
export function saveAssignment(): void {
  while (unsaved.size) {
    const index = unsaved.pop();
    flips.at(index).isUnsaved = false;
    solution.set(index, (1 - flips.at(index).move) / 2);
  }
}

/** In `solution`: pays for just the soft rows that are broken. */
export function setExcuses(): void {
  for (let i = 0; i < softRows.size; i++) {
    const row = rows.at(softRows.get(i));
    const excuse = rules.at(softRows.get(i)).excuse;
    solution.set(excuse, freeValueOf(excuse));
    if (slackInSolution(row) < 0) solution.set(excuse, 1 - solution.get(excuse));
  }
}

function freeValueOf(index: i32): f64 {
  return <f64>(columns.at(index).cost < 0);
}

function claimAsExcuse(index: i32): bool {
  const column = columns.at(index);
  if (column.size !== 1 || column.cost === 0) return false;
  const row = rows.at(column.begin.index);
  const rule = rules.at(column.begin.index);
  const help = column.cost > 0 ? column.begin.value : -column.begin.value;
  if (rule.cost || help < row.lower - row.least) return false;
  rule.cost = abs(column.cost);
  rule.unit = rule.cost * walk.softRise;
  rule.excuse = index;
  softRows.push(column.begin.index);
  solution.set(index, freeValueOf(index));
  return true;
}

function startRule(index: i32): void {
  const row = rows.at(index);
  const rule = rules.at(index);
  const isSoft = rule.cost > 0;
  rule.slack = slackInSolution(row);
  if (!isSoft) rule.weight = rule.unit = <f64>max(row.size, 1) / max(row.most - row.least, 1);
  if (rule.slack < 0) {
    walk.cost += rule.cost;
    noteBroken(index);
  }
  for (let term = row.begin; term !== row.end; term = term.next) {
    const flip = flips.at(term.index);
    const moved = rule.slack + flip.move * term.value;
    rule.safe = max(rule.safe, abs(flip.move * term.value));
    if (isSoft) flip.saving += rule.cost * (<f64>(rule.slack < 0) - <f64>(moved < 0));
    else flip.repair += rule.weight * (violation(rule.slack) - violation(moved));
  }
  clock.steps += 10 + 3 * row.size;
}

function slackInSolution(row: Row): f64 {
  let slack = -row.lower;
  for (let term = row.begin; term !== row.end; term = term.next)
    slack += term.value * solution.get(term.index);
  clock.steps += row.size;
  return slack;
}

function violation(slack: f64): f64 {
  // The same as max(-slack, 0), which is slower in WebAssembly for what it does with NaN.
  return 0.5 * (abs(slack) - slack);
}

function rescoreHard(row: Row, weight: f64, before: f64, after: f64): void {
  const growth = violation(after) - violation(before);
  for (let term = row.begin, end = row.end; term !== end; term = term.next) {
    const flip = flips.at(term.index);
    const step = flip.move * term.value;
    const change = growth - violation(after + step) + violation(before + step);
    flip.repair += weight * change;
    if (change > 0) list(term.index, flip);
  }
  clock.steps += 6 + 2 * row.size;
}

function rescoreSoft(row: Row, rule: Rule, before: f64, after: f64): void {
  const growth = <i32>(after < 0) - <i32>(before < 0);
  for (let term = row.begin, end = row.end; term !== end; term = term.next) {
    const flip = flips.at(term.index);
    const step = flip.move * term.value;
    const change = growth - <i32>(after + step < 0) + <i32>(before + step < 0);
    flip.saving += rule.cost * <f64>change;
    flip.repair += rule.weight * <f64>change;
    if (change > 0) list(term.index, flip);
  }
  clock.steps += 6 + 2 * row.size;
}

function noteBroken(index: i32): void {
  const list = rules.at(index).cost === 0 ? broken : brokenSoft;
  rules.at(index).place = list.size;
  list.push(index);
}

function noteMended(rule: Rule): void {
  const list = rule.cost === 0 ? broken : brokenSoft;
  const last = list.pop();
  if (rule.place === list.size) return;
  list.set(rule.place, last);
  rules.at(last).place = rule.place;
}
