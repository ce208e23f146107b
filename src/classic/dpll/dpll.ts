// DPLL as a solver. Memory is linear in the formula unless the tree or the refutation is asked for.

import { type Clauses, Cnf } from "../../cnf/cnf.js";
import { Budget, type ProcedureResult } from "../../tasks/budget.js";
import { Formula, NODE_SIZE, NONE } from "../formula.js";
import { checkedFlag } from "../options.js";
import type { Refutation } from "../resolution/refutation.js";
import { sat, unknown, unsat } from "../results.js";
import type { Assignment } from "./assignment.js";
import { type DpllSearchOptions, dpllSearch } from "./dpll-search.js";
import type { Move } from "./moves.js";
import { type SearchTree, TreeBuilder } from "./search-tree.js";
import { TreeRefuter } from "./tree-refutation.js";

export interface DpllOptions extends DpllSearchOptions {
  /** Also give the search tree. */
  tree?: boolean;
  /** Also give a resolution refutation, if the answer is "unsat". */
  refutation?: boolean;
}

export type DpllResult = ProcedureResult & {
  decisions: number;
  conflicts: number;
  tree?: SearchTree;
  refutation?: Refutation;
};

/** A step is one assignment or one conflict. */
export function solveDpll(clauses: Clauses, options: DpllOptions = {}): DpllResult {
  const budget = new Budget(options, ["tree", "refutation", "choose", "pureLiterals"]);
  const cnf = Cnf.from(clauses);
  const builder = checkedFlag("tree", options.tree, false) ? new TreeBuilder() : undefined;
  const refuter = checkedFlag("refutation", options.refutation, false)
    ? new TreeRefuter(new Formula(cnf), budget)
    : undefined;
  const { assignment, moves } = dpllSearch(cnf, options, budget);
  const work = { decisions: 0, conflicts: 0, ...(builder && { tree: builder.tree }) };
  for (const move of moves) {
    if (move.rule === "fail") {
      return { ...unsat(budget), ...work, ...(refuter && { refutation: refuter.refutation() }) };
    }
    if (move.rule === "sat") {
      builder?.close(assignment.trail.length);
      return { ...sat(budget, assignment.model()), ...work };
    }
    if (!budget.step()) break;
    if (move.rule === "decide") work.decisions++;
    if (move.rule === "conflict") work.conflicts++;
    if (builder) draw(builder, move, assignment);
    refuter?.follow(move);
    const treeSize = NODE_SIZE * (builder?.tree.nodes.length ?? 0);
    if (!budget.fits(treeSize + (refuter?.formula.derivedSize ?? 0))) break;
  }
  return { ...unknown(budget), ...work };
}

function draw(builder: TreeBuilder, move: Move, { formula, trail }: Assignment): void {
  if (move.rule === "conflict") builder.close(trail.length, formula.numberOf(move.clause));
  else if ("literal" in move && move.rule !== "resolve") {
    const reason = move.clause === NONE ? undefined : formula.numberOf(move.clause);
    builder.extend(trail.length, formula.numbering.decode(move.literal), move.rule, reason);
  }
}
