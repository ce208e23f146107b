// The steps of a trace, and the pictures that can be drawn from them. All of it is plain data.
// A step holds the whole state after it, so any one can be drawn without those before it; only
// the search tree needs them. Steps share their trail entries, which must not be changed.

import { check } from "../../cnf/checks.js";
import { ArgumentError } from "../../cnf/errors.js";
import { isList, type Literal } from "../../cnf/literal.js";
import type { ProcedureReason } from "../../tasks/budget.js";
import type { AssigningRule } from "./moves.js";
import { type SearchTree, TreeBuilder } from "./search-tree.js";

/** Input clauses are numbered from 1, and learned ones continue the count. */
export interface NumberedClause {
  number: number;
  literals: Literal[];
}

export interface TrailEntry {
  literal: Literal;
  /** How many decisions are in force, this one included. */
  level: number;
  rule: AssigningRule;
  /** The clause that forced the literal. */
  reason?: NumberedClause;
  /** Its node in the search tree. The parent is the node of the entry before it, or 0. */
  node: number;
}

export type Transition =
  /** The literal is now the last entry of the trail. */
  | { rule: AssigningRule; literal: Literal }
  | { rule: "conflict"; clause: NumberedClause; graph: ImplicationGraph }
  /** The conflict clause was resolved with `clause`, the reason of `literal`. */
  | { rule: "resolve"; literal: Literal; clause: NumberedClause }
  | { rule: "learn" | "forget"; clause: NumberedClause }
  | { rule: "restart" | "fail" }
  /** One literal for each variable. Those that the trail leaves free are false. */
  | { rule: "sat"; model: Literal[] }
  | { rule: "unknown"; reason: ProcedureReason };

export type TraceStep = Transition & {
  /** One line, in words. */
  description: string;
  trail: TrailEntry[];
  /** From a conflict until its repair: the false clause, as resolved so far. */
  conflict?: Literal[];
};

export interface ImplicationGraph {
  kind: "implication-graph";
  /** The trail in order, then the conflict if there is one, which has no literal. */
  nodes: { literal?: Literal; level: number; rule: AssigningRule | "conflict" }[];
  /** Between places in `nodes`. `clause` is missing where the conflict is a resolvent. */
  edges: { from: number; to: number; clause?: number }[];
}

export function graphOf(
  trail: TrailEntry[],
  conflict?: Literal[],
  number?: number,
): ImplicationGraph {
  const graph: ImplicationGraph = { kind: "implication-graph", nodes: [], edges: [] };
  const places = new Map(trail.map(({ literal }, place) => [literal, place]));
  // Every literal of the clause is false, but for the one that it forces.
  const connect = (literals: Literal[], to: number, clause?: number): void => {
    for (const literal of literals) {
      const from = places.get(-literal);
      if (from !== undefined) graph.edges.push(clause ? { from, to, clause } : { from, to });
    }
  };
  for (const [place, { literal, level, rule, reason }] of trail.entries()) {
    graph.nodes.push({ literal, level, rule });
    if (reason) connect(reason.literals, place, reason.number);
  }
  if (conflict) {
    graph.nodes.push({ level: trail.at(-1)?.level ?? 0, rule: "conflict" });
    connect(conflict, trail.length, number);
  }
  return graph;
}

/** Which literals forced which, after any step. */
export function implicationGraph(step: TraceStep): ImplicationGraph {
  checkIsStep(step, "implicationGraph's argument");
  return step.rule === "conflict" ? step.graph : graphOf(step.trail, step.conflict);
}

/** The tree that a trace has searched, given its steps from the first up to any point. */
export function searchTree(steps: Iterable<TraceStep>): SearchTree {
  check(isList(steps), "searchTree's argument", "a list of steps", steps);
  const builder = new TreeBuilder();
  let count = 0;
  for (const step of steps) {
    checkIsStep(step, `step ${++count}`);
    const depth = step.trail.length;
    const last = step.trail.at(-1);
    if (last?.rule === step.rule && last.node === builder.tree.nodes.length) {
      builder.extend(depth, last.literal, last.rule, last.reason?.number);
    } else if (last && (last.rule === step.rule || last.node >= builder.tree.nodes.length)) {
      throw new ArgumentError(`step ${count} is out of place: a tree needs all steps, in order`);
    }
    if (step.rule === "conflict") builder.close(depth, step.clause.number);
    if (step.rule === "sat") builder.close(depth);
  }
  return builder.tree;
}

function checkIsStep(step: TraceStep, name: string): void {
  check(Array.isArray(step?.trail), name, "a step of a trace", step);
}
