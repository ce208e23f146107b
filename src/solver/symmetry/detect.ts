// Looking for symmetry with a share of a search's work, and giving that search the clauses that break it.

import type { Cnf } from "../../cnf/cnf.js";
import type { Literal } from "../../cnf/literal.js";
import type { Engine } from "../../engine/engine.js";
import { chooseBase } from "./base.js";
import { breakingClauses } from "./breaking.js";
import { Graph } from "./graph.js";
import { Partition, type Steps } from "./partition.js";
import { Symmetries } from "./symmetries.js";

export interface OneShotFormula {
  cnf: Cnf;
  /** The literals of its other constraints, and perhaps zeros. No symmetry may move them, or an assumption. */
  pinned(): Literal[];
  newVariable(): Literal;
  /** The propagations before detection starts, and the conflicts before the first stop. */
  delay: number;
}

/** Detection's work for each unit of the engine's, before and after a sign of symmetry. */
const SHARE = 0.35;
const SHARE_AFTER_SIGN = 10;
/** It is such a sign if refinement leaves this many vertices to a cell. A found symmetry is another. */
const MEAN_CELL_SIZE = 4;
/** What the graph and its partition cost for each literal, with their memory and the cold code. */
const BUILD_WORK = 50;
/** A regular formula that has shown no symmetry after this much work for each literal is no longer promising. */
const BRIEF_WORK_PER_LITERAL = 300;
/** Detection ends, with what it has, after this much work for each literal. */
const MAX_WORK_PER_LITERAL = 20_000;

/** Yields true when it must wait for the search to do more, and otherwise between its steps. */
export function* detect(
  engine: Engine,
  formula: OneShotFormula,
  assumptions: readonly Literal[],
): Generator<boolean, void> {
  const { length } = formula.cnf.literals;
  const earned = (share: number): number => (formula.delay ? share * engine.work() : Infinity);
  while (earned(1) < formula.delay || earned(SHARE) < BUILD_WORK * length) yield true;

  const pinned = Int32Array.from([...formula.pinned(), ...assumptions]).filter(Boolean);
  const graph = new Graph(formula.cnf, pinned);
  const partition = new Partition(graph);
  partition.work = BUILD_WORK * length;
  let symmetries: Symmetries | undefined;
  let isRegular = false;
  function* findSymmetries(): Steps<void> {
    for (const literal of pinned) partition.isolate(graph.vertexOf(literal));
    yield* partition.refine();
    isRegular = MEAN_CELL_SIZE * partition.splits.length < graph.size;
    symmetries = new Symmetries(partition, yield* chooseBase(partition));
    yield* symmetries.find();
  }
  for (const _ of findSymmetries()) {
    if (partition.work > MAX_WORK_PER_LITERAL * length) break;
    yield false;
    const isPromising = isRegular && partition.work < BRIEF_WORK_PER_LITERAL * length;
    const share = isPromising || symmetries?.generators.length ? SHARE_AFTER_SIGN : SHARE;
    while (partition.work > earned(share)) yield true;
  }
  if (symmetries?.generators.length)
    engine.addClauses(breakingClauses(graph, symmetries, formula.newVariable));
}
