// Weighted local search, in the optimiser's module. No one way of weighing suits all problems, so it goes
// in runs, each in one style, and the styles that gain get the most runs.

import type { Questions } from "../../solver/oracle.js";
import type { Random } from "../../tasks/random.js";
import type { Values } from "../instance.js";
import { Ledger } from "../ledger.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import { type Optimizer, SLICE_STEPS, STEPS_PER_WORK } from "../linear/optimizer.js";
import type { Scoreboard } from "../linear/scoreboard.js";

/** As assembly/optimizer/walk/search.ts describes them. */
type Style = [greed: number, softGreed: number, growth: number, tenure: number];

const STYLES: Style[] = [
  [0.3, 0, 1, 0],
  [0.1, 1, 1.001, 2],
  [1, 0, 1.0005, 0],
  [0.3, 0.01, 1, 2],
  [0.03, 0.2, 1.002, 3],
];
/** For this many steps the first run compares all flips, which makes its descent a greedy construction. */
const THOROUGH_STEPS = 40_000_000;
const MAX_THOROUGH_TERMS = 200_000;
const STYLE_BONUS = 4;
/** A run ends after this much work for each term with no better model, times the root of its number. */
const PATIENCE_PER_TERM = 2;
const LEAST_PATIENCE = 100_000;
/** The other runs start from the best model. */
const FRESH_START_SHARE = 0.25;

/** It never ends. `turn` is the work between two offers, each of which costs a check of the whole instance. */
export function* localSearch(
  optimizer: Optimizer,
  program: BinaryProgram,
  board: Scoreboard,
  turn: number,
  random: Random,
): Questions<void> {
  const { wasm } = optimizer;
  yield* load(optimizer, program);
  const styles = new Ledger(STYLES);
  for (let run = 1; ; run++) {
    const style = styles.next();
    const best = run === 1 || random() < FRESH_START_SHARE ? undefined : board.best();
    optimizer.solution.set(
      (best ?? cheapestValues(program, run > 1 ? random() ** 4 : 0, random)).subarray(1),
    );
    const isThorough = run === 1 && program.termCount <= MAX_THOROUGH_TERMS;
    wasm.beginWalk(...style, isThorough ? THOROUGH_STEPS : 0);
    const patience = Math.sqrt(run) * (LEAST_PATIENCE + PATIENCE_PER_TERM * program.termCount);
    let [work, gain] = [0, 0];
    for (let end = patience + (isThorough ? THOROUGH_STEPS / STEPS_PER_WORK : 0); work < end; ) {
      let hasFound = false;
      for (const turnEnd = work + turn; work < turnEnd; ) {
        wasm.lowerCutoff(board.cutoff());
        if (wasm.runWalk(SLICE_STEPS)) hasFound = true;
        const pause = optimizer.pause();
        work += pause.work;
        yield pause;
      }
      if (!hasFound) continue;
      const before = board.cutoff();
      board.offer(new Uint8Array(program.variableCount + 1).map(valueIn(optimizer.solution)));
      gain += before - board.cutoff();
      end = work + patience;
    }
    styles.charge(style, work, gain, 1, STYLE_BONUS);
  }
}

function valueIn(solution: Float64Array): (_: number, variable: number) => number {
  return (_, variable) => (variable > 0 ? solution[variable - 1] : 0);
}

/** Variables that cost nothing are mostly false, as they are in most problems' solutions. */
function cheapestValues({ costs }: BinaryProgram, trueShare: number, random: Random): Values {
  return new Uint8Array(costs.length).map((_, i) =>
    Number(costs[i] ? costs[i] < 0 : random() < trueShare),
  );
}

function load(optimizer: Optimizer, program: BinaryProgram): Questions<void> {
  const { starts, literals, weights, degrees, costs, variableCount } = program;
  const columns = new Float64Array(2 * variableCount).map((_, i) => (i % 2 ? 1 : costs[1 + i / 2]));
  return optimizer.load(columns, program.rowCount, (row, terms) => {
    let lower = degrees[row];
    for (let i = starts[row], place = 0; i < starts[row + 1]; i++) {
      const weight = Math.min(weights[i], degrees[row]);
      terms[place++] = Math.abs(literals[i]) - 1;
      terms[place++] = literals[i] > 0 ? weight : -weight;
      if (literals[i] < 0) lower -= weight;
    }
    return { size: program.sizeOf(row), lower, upper: Infinity };
  });
}
