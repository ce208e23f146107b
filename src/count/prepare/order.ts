// The order of decisions, from a tree decomposition (Korhonen and Järvisalo, 2021).
// Once the variables of a bag have values, the subtrees around it are separate components. So the
// search starts at the central bag and works outwards, and a formula of small width takes few steps.

import { inSlices } from "../../optimize/slices.js";
import { collectLists } from "../../preprocess/lists.js";
import type { Formula } from "../formula.js";
import type { Steps } from "../steps.js";
import { type Decomposition, decompose, type Graph } from "./decomposition.js";

export interface Order {
  /** Every variable but the constant, those to decide first coming first. */
  variables: number[];
  /** By variable: what its place adds to its score as a decision. */
  priorities: Float64Array;
}

/** A longer clause is a vertex of its own, as a sum is, since joining all its variables would be quadratic. */
const MAX_CLIQUE = 64;
/** So large that, as a rule, the search's own scores only choose among the variables of one bag. */
const PRIORITY_STEP = 1000;
/** A subtree is entered at its centre if it has this many bags for each assignment to its first. */
const BAGS_PER_ASSIGNMENT = 16;

export function* decisionOrder(formula: Formula): Steps<Order> {
  const end = formula.roles.length;
  const decomposition = yield* decompose(yield* graphOf(formula));
  const variables: number[] = [];
  const ranks = new Float64Array(end).fill(-1);
  const bags = bagsOutwards(decomposition);
  let rank = 0;
  yield* inSlices(bags.length, (i) => {
    const before = variables.length;
    for (const vertex of bags[i]) {
      if (vertex < 2 || vertex >= end || ranks[vertex] >= 0) continue;
      ranks[vertex] = rank;
      variables.push(vertex);
    }
    if (variables.length > before) rank++;
    return bags[i].length;
  });
  putHeavyFirst(formula, ranks);
  return { variables, priorities: ranks.map((each) => -PRIORITY_STEP * each) };
}

/** The variables are the first vertices, and two are joined if they share a clause. */
function* graphOf({ clauses, sums, roles }: Formula): Steps<Graph> {
  const short = clauses.filter((clause) => clause.length <= MAX_CLIQUE);
  const { starts, items } = collectLists(roles.length, (add) => {
    short.forEach((clause, index) => {
      for (const literal of clause) add(Math.abs(literal), index);
    });
  });
  const graph: Graph = [];
  const joinedTo = new Int32Array(roles.length);
  yield* inSlices(roles.length, (variable) => {
    const neighbours: number[] = [];
    joinedTo[variable] = variable;
    for (let i = starts[variable]; i < starts[variable + 1]; i++) {
      for (const literal of short[items[i]]) {
        if (joinedTo[Math.abs(literal)] !== variable) neighbours.push(Math.abs(literal));
        joinedTo[Math.abs(literal)] = variable;
      }
    }
    graph.push(neighbours);
    return 8 * (starts[variable + 1] - starts[variable]);
  });
  const long = clauses.filter((clause) => clause.length > MAX_CLIQUE);
  for (const literals of long.concat(sums.map(({ terms }) => terms.map((term) => term.literal)))) {
    const hub = graph.push(literals.map(Math.abs)) - 1;
    for (const variable of graph[hub]) graph[variable].push(hub);
  }
  return graph;
}

/**
 * Depth first, so that a sum which joins two subtrees sees one finished before the other begins.
 * A long and thin subtree is entered at its centre too, lest each step along it split all the rest anew.
 */
function bagsOutwards({ bags, parents }: Decomposition): number[][] {
  const tree = collectLists(bags.length, (add) => {
    for (let bag = 0; bag < bags.length; bag++) {
      if (parents[bag] < 0) continue;
      add(bag, parents[bag]);
      add(parents[bag], bag);
    }
  });
  const isDone = new Uint8Array(bags.length);
  const sizes = new Int32Array(bags.length);
  const above = new Int32Array(bags.length);
  const below = (bag: number): number[] =>
    [...tree.items.subarray(tree.starts[bag], tree.starts[bag + 1])].filter(
      (other) => !isDone[other] && other !== above[bag],
    );
  /** Hangs what is left of the tree from this bag, and gives the bags from the bottom up. */
  const hangFrom = (root: number): number[] => {
    const queue = [root];
    above[root] = -1;
    for (const bag of queue) {
      sizes[bag] = 1;
      for (const child of below(bag)) {
        above[child] = bag;
        queue.push(child);
      }
    }
    for (const bag of queue.reverse()) if (bag !== root) sizes[above[bag]] += sizes[bag];
    return queue;
  };
  const centreAround = (bag: number): number => {
    const centre = hangFrom(bag).find((each) => 2 * sizes[each] > sizes[bag]) as number;
    hangFrom(centre);
    return centre;
  };
  const ordered: number[][] = [];
  for (let root = 0; root < bags.length; root++) {
    if (parents[root] >= 0) continue;
    const open = [centreAround(root)];
    for (let bag = open.pop(); bag !== undefined; bag = open.pop()) {
      isDone[bag] = 1;
      ordered.push(bags[bag]);
      for (const child of below(bag)) {
        const isThin = sizes[child] > BAGS_PER_ASSIGNMENT * 2 ** bags[child].length;
        open.push(isThin ? centreAround(child) : child);
      }
    }
  }
  return ordered;
}

/**
 * Deals out again the ranks of the variables that only sums have, such as the bits of wide integers.
 * With heavy terms first, few remainders stay open.
 */
function putHeavyFirst({ clauses, sums }: Formula, ranks: Float64Array): void {
  const weights = new Map<number, number>();
  for (const { terms } of sums) {
    if (new Set(terms.map((term) => term.weight)).size <= 2) continue;
    for (const { weight, literal } of terms) {
      const variable = Math.abs(literal);
      weights.set(variable, Math.max(weights.get(variable) ?? 0, Number(weight)));
    }
  }
  for (const clause of weights.size > 0 ? clauses : [])
    for (const literal of clause) weights.delete(Math.abs(literal));
  const dealt = Float64Array.from(weights.keys(), (variable) => ranks[variable]).sort();
  const heaviest = [...weights].sort((a, b) => b[1] - a[1] || ranks[a[0]] - ranks[b[0]]);
  for (const [i, [variable]] of heaviest.entries()) ranks[variable] = dealt[i];
}
