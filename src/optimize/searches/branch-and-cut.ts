// Branch and cut, in the optimiser's module. Once that has fixed many columns for good, what is left is
// presolved and searched afresh, since a smaller program has tighter rows and quicker iterations.

import type { Literal } from "../../cnf/literal.js";
import type { Questions } from "../../solver/oracle.js";
import { audit } from "../audit.js";
import type { BinaryProgram } from "../linear/binary-program.js";
import {
  Optimizer,
  type OptimizerSettings,
  SLICE_STEPS,
  STEPS_PER_WORK,
} from "../linear/optimizer.js";
import { reduced } from "../linear/reduce.js";
import { type Scoreboard, through } from "../linear/scoreboard.js";
import { type IntegerProgram, presolved } from "../presolve/integer-program.js";

/** A restart throws the tree away, so past this many nodes it takes more fixed columns to be worth it. */
const FEW_NODES = 1000;
const FIXED_SHARE = 0.2;
const LATE_FIXED_SHARE = 0.6;

/** Ends with the optimum proved, unless it runs out of memory. */
export function* branchAndCut(
  given: BinaryProgram,
  givenBoard: Scoreboard,
  settings: OptimizerSettings,
  seed: number,
  givenPresolved?: IntegerProgram,
): Questions<void> {
  for (let [program, board, known] = [given, givenBoard, givenPresolved]; ; known = undefined) {
    const integers = known ?? (yield* presolved(program));
    if (!integers) return board.raise(board.cutoff());
    let fixed: Literal[] | undefined;
    yield* Optimizer.serve(settings, seed, function* (optimizer) {
      fixed = yield* searchTree(optimizer, integers, board);
    });
    if (!fixed) return;
    const reduction = yield* reduced(program, fixed);
    if (!reduction) return board.raise(board.cutoff());
    [program, board] = [reduction.program, through(reduction, board)];
  }
}

/** Gives the literals that are fixed, if it stops for a restart. */
function* searchTree(
  optimizer: Optimizer,
  program: IntegerProgram,
  board: Scoreboard,
): Questions<Literal[] | undefined> {
  const { wasm } = optimizer;
  const { offset, costUnit } = program;
  yield* program.loadInto(optimizer);
  audit.auditor?.onTree(optimizer, program);
  wasm.beginTree();
  /** Whether the module has a solution that the board has not seen. */
  let [isHeld, offerDueAt] = [false, 0];
  for (let rootSolutions = 0; ; yield optimizer.pause()) {
    wasm.lowerCutoff(Math.ceil((board.cutoff() - offset) / costUnit));
    if (wasm.runTree(SLICE_STEPS)) isHeld = true;
    const bound = offset + costUnit * wasm.treeBound();
    const isEnding = wasm.isCutoffReached() !== 0 || isRestartDue(optimizer, program);
    if (isHeld && (isEnding || wasm.steps() >= offerDueAt)) {
      board.offer(program.valuesOf(optimizer.solution));
      [isHeld, offerDueAt] = [false, wasm.steps() + STEPS_PER_WORK * (board.turn ?? 0)];
    }
    board.raise(bound);
    if (bound >= board.cutoff()) {
      yield optimizer.pause();
      return undefined;
    }
    if (wasm.rootSolutions() > rootSolutions)
      board.onRelaxed?.(program.byVariable(optimizer.relaxed));
    rootSolutions = wasm.rootSolutions();
    if (wasm.treeNodes() > 0) board.onBranched?.();
    if (isRestartDue(optimizer, program)) {
      yield optimizer.pause();
      wasm.listFixed();
      return program.literalsOf(optimizer.solution);
    }
  }
}

function isRestartDue({ wasm }: Optimizer, { ranges }: IntegerProgram): boolean {
  const share = wasm.treeNodes() < FEW_NODES ? FIXED_SHARE : LATE_FIXED_SHARE;
  return wasm.rootSolutions() > 0 && wasm.fixedCount() > share * ranges.length;
}
