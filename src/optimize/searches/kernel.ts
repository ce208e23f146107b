// Kernel search (Angelelli, Mansini and Speranza, 2010). Good solutions differ from the relaxation mostly in
// variables that are fractional there, or cheap to move. So all others are fixed at their relaxed values, and
// branch and cut solves for the rest. Unlike a neighbourhood, that need not have the best solution so far in it.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import type { Random } from "../../tasks/random.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import type { OptimizerSettings } from "../linear/optimizer.js";
import { reduced } from "../linear/reduce.js";
import { type Relaxed, type Scoreboard, through } from "../linear/scoreboard.js";
import { Search } from "../portfolio.js";
import { branchAndCut } from "./branch-and-cut.js";

const INTEGRAL = 1e-6;
/** Beside the fractional variables, the first kernel has this many others, and one for each of those. */
const FIRST_SIZE = 20;
/** A kernel grows by this factor when it has been searched to the end. One that has not may be too large,
 * or too small to have a solution, so it changes either way by up to as much. */
const GROWTH = 1.7;
/** A larger share of the variables is the tree's own work. */
const MAX_SHARE = 0.6;
/** The work for one kernel, which grows by the second whenever it is not enough. */
const FIRST_LIMIT = 200_000;
const LIMIT_GROWTH = 1.3;

export interface KernelSettings {
  optimizer: OptimizerSettings;
  random: Random;
  /** The latest. */
  relaxed(): Relaxed;
}

export function* searchKernels(
  program: BinaryProgram,
  board: Scoreboard,
  { optimizer, random, relaxed }: KernelSettings,
): Questions<void> {
  // What holds for a kernel says nothing of the whole.
  const offersOnly = { ...board, raise() {}, onRelaxed: undefined };
  for (let [size, limit] = [0, FIRST_LIMIT]; ; ) {
    const { settled, fractionalCount } = byPrice(relaxed(), random);
    size ||= FIRST_SIZE + fractionalCount;
    if (size > MAX_SHARE * settled.length) return;
    yield { work: program.variableCount };
    const reduction = yield* reduced(program, settled.slice(size));
    const seed = Math.floor(random() * 2 ** 31);
    const search =
      reduction &&
      new Search(branchAndCut(reduction.program, through(reduction, offersOnly), optimizer, seed));
    try {
      if (search) yield* search.advanceBy(limit + program.termCount);
    } finally {
      search?.abandon();
    }
    if (!search || search.isDone) size *= GROWTH;
    else [size, limit] = [size * GROWTH ** (2 * random() - 1), limit * LIMIT_GROWTH];
  }
}

/** The literals that the relaxation makes true, from the cheapest to go without. Chance varies the order a little. */
function byPrice(
  { values, prices }: Relaxed,
  random: Random,
): { settled: Literal[]; fractionalCount: number } {
  const settled: Literal[] = [];
  const keys = new Float64Array(values.length);
  let fractionalCount = 0;
  for (let variable = 1; variable < values.length; variable++) {
    const distance = Math.min(values[variable], 1 - values[variable]);
    if (distance > INTEGRAL) fractionalCount++;
    // An integer's part has no value, and stays free.
    if (!(distance <= INTEGRAL)) continue;
    settled.push(values[variable] > 0.5 ? variable : -variable);
    keys[variable] = (prices[variable] + INTEGRAL) * (1 + random());
  }
  settled.sort((a, b) => keys[Math.abs(a)] - keys[Math.abs(b)] || 0);
  return { settled, fractionalCount };
}
