// Rounds of cuts at the root, for as long as they raise the relaxation's cost. If all of them together
// have hardly raised it, they would only slow the tree, and are dropped.

import { Static } from "../../memory/record";
import { itemOf, keyed, sortByKey } from "../../memory/sort";
import { Vector } from "../../memory/vector";
import { clock } from "../clock";
import { setBounds } from "../lp/basis";
import {
  dropIdleEquations,
  equations,
  NONBASIC,
  relaxedCost,
  slackOf,
  relaxedValue,
  variables,
} from "../lp/relaxation";
import { columns, program } from "../program";
import { cutByCover, cutByExclusion } from "./covers";
import { addBestCuts, startPool } from "./pool";
import { cutByRounding, cutFromTableau } from "./rounding";

const MAX_ROUNDS = 60;
/** A round is idle if it adds less than this share to the gain so far. This many in a row end the cutting. */
const IDLE_SHARE: f64 = 0.01;
const MAX_IDLE_ROUNDS = 3;
const TABLEAU_ROWS = 50;
/** Less gain than this, in the objective's units, may come from the perturbation alone. */
const LEAST_GAIN: f64 = 0.01;

@unmanaged
class Cutting {
  rounds: i32;
  private idleRounds: i32;
  private firstCost: f64;
  private lastCost: f64;
  /** The next equation to cut from. */
  private next: i32;

  /** With the root's relaxation solved. False if cutting is over. */
  beginRound(): bool {
    if (this.idleRounds >= MAX_IDLE_ROUNDS) return false;
    const cost = relaxedCost();
    if (!this.rounds) this.firstCost = cost;
    const isIdle = cost - this.lastCost < IDLE_SHARE * (cost - this.firstCost) + LEAST_GAIN;
    this.idleRounds = this.rounds && isIdle ? this.idleRounds + 1 : 0;
    if (++this.rounds > MAX_ROUNDS) this.idleRounds = MAX_IDLE_ROUNDS;
    this.lastCost = cost;
    this.next = 0;
    startPool();
    lineUpTableauRows();
    return true;
  }

  /** False once the round is over, and the relaxation must be solved again. */
  step(): bool {
    if (this.idleRounds >= MAX_IDLE_ROUNDS) this.finish();
    else if (this.next < equations.size) return this.cutFromNextRow();
    else if (positions.size) {
      cutFromTableau(<i32>itemOf(positions.pop()));
      return true;
    } else {
      dropIdleEquations(i32.MAX_VALUE, 2);
      if (!addBestCuts()) this.finish();
    }
    return false;
  }

  private finish(): void {
    this.idleRounds = MAX_IDLE_ROUNDS;
    dropIdleEquations(i32.MAX_VALUE, 0);
    if (this.lastCost - this.firstCost < LEAST_GAIN) loosenCuts();
  }

  private cutFromNextRow(): bool {
    const equation = equations.at(this.next);
    const slack = slackOf(this.next++);
    const row = equation.row;
    clock.steps += 4;
    if (equation.index >= program.givenRows || row.widest === 1) return true;
    const sum = -slack.value / equation.scale;
    for (let sign: i64 = -1; sign <= 1; sign += 2) {
      const canBreak = sign > 0 ? row.most > row.upper : row.least < row.lower;
      if (!canBreak || (sign > 0 ? row.upper - sum : sum - row.lower) >= row.widest) continue;
      cutByCover(row, sign);
      cutByExclusion(row, sign);
      cutByRounding(row, sign);
    }
    return true;
  }
}

export const cutting = Static.record<Cutting>();
/** The positions of fractional columns, the most promising last. */
const positions = Static.record<Vector<u64>>();

/** A column far from an integer, with a short row of the inverse, gives a deep cut. */
function lineUpTableauRows(): void {
  positions.clear();
  for (let j = 0; j < columns.size; j++) {
    const variable = variables.at(j);
    const distance = abs(relaxedValue(j) - nearest(relaxedValue(j)));
    if (variable.position === NONBASIC || !(distance > 0.01)) continue;
    const promise = <f32>((distance * (1 - distance)) / variable.weight);
    positions.push(keyed(reinterpret<u32>(promise), variable.position));
  }
  sortByKey(positions);
  const surplus = max(positions.size - TABLEAU_ROWS, 0);
  for (let i = surplus; i < positions.size; i++) positions.set(i - surplus, positions.get(i));
  positions.size -= surplus;
  clock.steps += 4 * columns.size;
}

/** A cut whose slack cannot leave the basis yet is made to say nothing, and goes once it can. */
function loosenCuts(): void {
  for (let i = 0; i < equations.size; i++) {
    const equation = equations.at(i);
    if (equation.index < program.givenRows || equation.row.isKept) continue;
    const row = equation.row;
    row.upper = row.most;
    setBounds(columns.size + i, -equation.scale * row.upper, -equation.scale * row.lower);
  }
}
