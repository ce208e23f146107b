// Most rows of a large program never bind, so the relaxation takes one only once it is broken, and
// lets it go when it has long had no multiplier.

import { Static } from "../../memory/record";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import {
  addEquation,
  dropIdleEquations,
  equations,
  NONBASIC,
  slackOf,
  relaxedValue,
} from "../lp/relaxation";
import { program, Row, rows } from "../program";

/** Up to this many rows, looking for the broken ones costs more than it saves. */
const FEW_ROWS = 400;
const TOLERANCE: f64 = 1e-6;
/** In relaxations solved. */
const IDLE_LIMIT = 100;

@unmanaged
class Broken extends Vector<u64> {
  relaxations: i32;
  deferredRows: i32;
}

const broken = Static.record<Broken>();

export function addFirstRows(): void {
  for (let i = 0; i < program.givenRows; i++) {
    const row = rows.at(i);
    if (row.isDeferred) broken.deferredRows++;
    else if (program.givenRows <= FEW_ROWS || row.lower === row.upper) addEquation(i);
  }
}

export function hasDeferredRows(): bool {
  return broken.deferredRows > 0;
}

/** Adds the given rows that the relaxed values break most, of the deferred or the others. False if they break none. */
export function addBrokenRows(areDeferred: bool): bool {
  if (!areDeferred && program.givenRows <= FEW_ROWS) return false;
  broken.clear();
  for (let i = 0; i < program.givenRows; i++) {
    const row = rows.at(i);
    if (row.isInRelaxation || row.isDeferred !== areDeferred) continue;
    if (row.least >= row.lower && row.most <= row.upper) continue;
    const sum = relaxedSum(row);
    const excess = max(sum - row.upper, row.lower - sum) / row.widest;
    if (excess > TOLERANCE) broken.push(keyed(reinterpret<u32>(<f32>excess), i));
  }
  clock.steps += program.givenRows;
  sortByKey(broken);
  const count = min(broken.size, FEW_ROWS + equations.size);
  for (let i = 0; i < count; i++) addEquation(<i32>itemOf(broken.pop()));
  return count > 0;
}

/** After each relaxation that is solved. */
export function ageRows(): void {
  for (let i = 0; i < equations.size; i++) {
    const row = equations.at(i).row;
    row.idleFor = slackOf(i).position === NONBASIC || row.lower === row.upper ? 0 : row.idleFor + 1;
  }
  clock.steps += 2 * equations.size;
  broken.relaxations++;
}

export function dropIdleRows(): void {
  if (broken.relaxations < IDLE_LIMIT) return;
  broken.relaxations = 0;
  dropIdleEquations(program.givenRows > FEW_ROWS ? IDLE_LIMIT : i32.MAX_VALUE, IDLE_LIMIT);
}

export function relaxedSum(row: Row): f64 {
  let sum: f64 = 0;
  for (let term = row.begin; term !== row.end; term = term.next)
    sum += term.value * relaxedValue(term.index);
  clock.steps += 2 + row.size;
  return sum;
}
