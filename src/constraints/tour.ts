// Tours: the true arcs of a graph make at most one cycle.
// A tour never comes alone. Under the same condition, other constraints give each node one true arc in and
// one out, or none if it is skipped. So the true arcs always fall into cycles, and the tour only counts them.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import type { GlobalBody } from "./global.js";

export interface Graph {
  /** By node, from 0: true if it is on no cycle. */
  skips: Literal[];
  /** None is from a node to itself. */
  arcs: { from: number; to: number; literal: Literal }[];
}

/** Its literals are the skips and then the arcs', in the order of their tails. Its words are their ends. */
export function tourOf({ skips, arcs }: Graph): GlobalBody {
  const sorted = [...arcs].sort((a, b) => a.from - b.from);
  return {
    kind: "tour",
    literals: skips.concat(sorted.map((arc) => arc.literal)),
    words: sorted.flatMap(({ from, to }) => [from, to]),
  };
}

export function graphOf({ literals, words }: GlobalBody): Graph {
  const nodeCount = literals.length - words.length / 2;
  return {
    skips: literals.slice(0, nodeCount),
    arcs: literals
      .slice(nodeCount)
      .map((literal, i) => ({ from: words[2 * i], to: words[2 * i + 1], literal })),
  };
}

/** The nodes of each cycle, if there are several. */
export function subtoursOf({ arcs }: Graph, model: Pick<Model, "value">): number[][] {
  const next = new Map<number, number>();
  for (const { from, to, literal } of arcs) if (model.value(literal)) next.set(from, to);
  const cycles: number[][] = [];
  for (const first of next.keys()) {
    const cycle = new Set([first]);
    for (const node of cycle) {
      cycle.add(next.get(node) ?? first);
      next.delete(node);
    }
    cycles.push([...cycle]);
  }
  return cycles.length > 1 ? cycles : [];
}
