// A weighted "at most" as a decision diagram, with two clauses a node (Abío and others, 2012).
// It propagates all that the constraint implies, but grows with the bound.

import type { Literal } from "../../cnf/literal.js";
import type { ClauseLog } from "../clause-log.js";
import { totalWeight, type WeightedLiteral } from "../terms.js";

/** For each term: what may be left of the bound on reaching it, while the outcome is still open. */
export type Layers = Set<bigint>[];

/** Nothing if that takes more than `maxNodes`. The bound is less than the total weight. */
export function diagramLayers(
  terms: readonly WeightedLiteral[],
  bound: bigint,
  maxNodes: number,
): Layers | undefined {
  const layers: Layers = [new Set([bound])];
  let rest = totalWeight(terms);
  let nodes = 0;
  for (const { weight } of terms) {
    rest -= weight;
    const next = new Set<bigint>();
    for (const left of layers[layers.length - 1]) {
      if (left < rest) next.add(left);
      if (left >= weight) next.add(left - weight);
    }
    nodes += next.size;
    if (nodes > maxNodes) return undefined;
    layers.push(next);
  }
  return layers;
}

export function encodeDiagram(
  log: ClauseLog,
  terms: readonly WeightedLiteral[],
  layers: Layers,
  condition: Literal,
): void {
  /** By what is left of the bound: a literal that keeps the later terms within it. None if they are. */
  let below = new Map<bigint, Literal>();
  for (let level = terms.length - 1; level >= 0; level--) {
    const { weight, literal } = terms[level];
    const here = new Map<bigint, Literal>();
    const byChildren = new Map<string, Literal>();
    for (const left of layers[level]) {
      const ifFalse = below.get(left) ?? 0;
      const ifTrue = left < weight ? 0 : (below.get(left - weight) as Literal);
      const children = `${ifFalse} ${ifTrue}`;
      let node = ifTrue && ifTrue === ifFalse ? ifTrue : byChildren.get(children);
      if (!ifFalse && !ifTrue) node = -literal;
      else if (!node) {
        node = log.newVariable();
        byChildren.set(children, node);
        if (ifFalse) log.add(-node, ifFalse);
        log.add(-node, -literal, ifTrue);
      }
      here.set(left, node);
    }
    below = here;
  }
  log.addIf(condition, below.values());
}
