// Best-first branch-and-bound: always expand the open node with the lowest bound.
// Every model that costs less than the best one found lies below an open node, and costs at least
// that node's bound. So the first model found need not be the best: the search ends only when no
// open node has a lower bound. Nodes hold one literal each, and share one assignment.

import { ArgumentError } from "../../cnf/errors.js";
import type { Model } from "../../cnf/model.js";
import type { ProcedureLimits, ProcedureResult } from "../../tasks/budget.js";
import type { Assignment } from "../dpll/assignment.js";
import type { SearchTree, TreeNode } from "../dpll/search-tree.js";
import { type Code, NODE_SIZE, NONE } from "../formula.js";
import { Heap } from "../../preprocess/heap.js";
import { checkedFlag } from "../options.js";
import { sat, unknown, unsat } from "../results.js";

export interface BestFirstOptions extends ProcedureLimits {
  /** Also give the search tree. It shows the branches, without the literals that they force. */
  tree?: boolean;
}

/** "sat" comes only with a model of the least cost. */
export type OptimumResult = ProcedureResult & {
  /** The cheapest model found, which an "unknown" answer may have too. */
  best?: { cost: number; model: Model };
  /** No model costs less. Infinite if there is no model. */
  lowerBound: number;
  tree?: SearchTree;
};

/** What to minimise. The methods read the search's assignment. */
export interface Objective {
  /** The clauses before this one must hold. The others matter only through the cost. */
  hardCount: number;
  /** At most the cost of any model that extends the assignment; of a total one, its cost. */
  estimate(): number;
  /** A literal to branch on, or `NONE` if making all free variables false gives a model. */
  branch(): Code;
}

interface Node {
  /** Counts up in the order of creation. */
  id: number;
  parent: Node | undefined;
  literal: Code;
  depth: number;
  bound: number;
}

/** Sums of fractions may differ by this share without anything being wrong. */
const ROUNDING = 1e-9;

/** A step is the expansion of one node. */
export function bestFirst(
  assignment: Assignment,
  objective: Objective,
  options: BestFirstOptions,
): OptimumResult {
  return new BestFirst(assignment, objective, checkedFlag("tree", options.tree, false)).run();
}

class BestFirst {
  /** Among equal bounds the newest comes first: it is near both a model and the assignment. */
  readonly #open = new Heap<Node>(
    (a, b) => a.bound < b.bound || (a.bound === b.bound && a.id > b.id),
  );
  /** By depth: the nodes that the assignment stands at, and the trail's length after each. */
  readonly #path: Node[] = [];
  readonly #lengths: number[] = [];
  readonly #tree: TreeNode[] | undefined;
  #nodeCount = 0;
  #best: { cost: number; model: Model } | undefined;

  constructor(
    private readonly assignment: Assignment,
    private readonly objective: Objective,
    keepsTree: boolean,
  ) {
    this.#tree = keepsTree ? [] : undefined;
  }

  run(): OptimumResult {
    const { budget } = this.assignment;
    let node = this.#create(undefined, NONE);
    while (node && this.#mayImprove(node)) {
      const size = NODE_SIZE * this.#nodeCount * (this.#tree ? 2 : 1);
      if (!budget.fits(size) || !budget.step()) {
        return {
          ...unknown(budget),
          ...this.#work(Math.min(node.bound, (this.#open.first ?? node).bound)),
        };
      }
      const children = this.#expand(node);
      // Diving to a first model gives a cost to prune with, and something to show at a limit.
      const dive = this.#best ? undefined : children.pop();
      for (const child of children) this.#open.push(child);
      node = dive ?? this.#open.pop();
    }
    for (; node && this.#tree; node = this.#open.pop()) this.#tree[node.id].outcome = "pruned";
    const best = this.#best;
    if (!best) return { ...unsat(budget), ...this.#work(Number.POSITIVE_INFINITY) };
    return { ...sat(budget, best.model), ...this.#work(best.cost) };
  }

  #work(lowerBound: number): Pick<OptimumResult, "best" | "lowerBound" | "tree"> {
    const nodes = this.#tree;
    return {
      lowerBound,
      ...(this.#best && { best: this.#best }),
      ...(nodes && { tree: { kind: "tree", nodes } }),
    };
  }

  #mayImprove(node: Node): boolean {
    return !this.#best || node.bound < this.#best.cost;
  }

  /** The children that are worth a visit, the more promising last. */
  #expand(node: Node): Node[] {
    this.#moveTo(node);
    let literal = this.objective.branch();
    if (literal === NONE) {
      this.#complete(node);
      // A caller's cost may depend on variables that no open clause mentions.
      literal = this.assignment.values.indexOf(0);
      if (literal === NONE || !this.#mayImprove(node)) {
        if (this.#tree) this.#tree[node.id].outcome = "model";
        return [];
      }
    }
    const children = [this.#create(node, literal ^ 1), this.#create(node, literal)];
    return children.filter((child) => child !== undefined).sort((a, b) => b.bound - a.bound);
  }

  /** Tries the model in which every free variable is false. */
  #complete(node: Node): void {
    const { assignment } = this;
    const { values, trail } = assignment;
    const length = trail.length;
    for (let literal = 1; literal < values.length; literal += 2) {
      if (values[literal] === 0) assignment.assign(literal);
    }
    assignment.budget.spend(values.length);
    const cost = this.objective.estimate();
    if (cost < node.bound - ROUNDING * Math.max(1, Math.abs(cost))) {
      throw new ArgumentError(
        `cost plus bound must never overestimate, but gave ${node.bound} on the way to a model that costs ${cost}`,
      );
    }
    if (!this.#best || cost < this.#best.cost) this.#best = { cost, model: assignment.model() };
    assignment.undoTo(length);
  }

  /** Nothing if the new node has a conflict or cannot beat the best model. */
  #create(parent: Node | undefined, literal: Code): Node | undefined {
    const { formula, falsified } = this.assignment;
    const depth = parent ? parent.depth + 1 : 0;
    const node: Node = { id: this.#nodeCount++, parent, literal, depth, bound: 0 };
    const drawn: TreeNode = parent
      ? { parent: parent.id, literal: formula.numbering.decode(literal), rule: "decide" }
      : {};
    this.#tree?.push(drawn);
    this.#moveTo(node);
    const conflict = falsified.find((clause) => clause < this.objective.hardCount);
    if (conflict !== undefined) {
      drawn.outcome = "conflict";
      drawn.conflict = formula.numberOf(conflict);
      return undefined;
    }
    node.bound = Math.max(this.objective.estimate(), parent?.bound ?? Number.NEGATIVE_INFINITY);
    drawn.bound = node.bound;
    if (this.#mayImprove(node)) return node;
    drawn.outcome = "pruned";
    return undefined;
  }

  /** Undoes the assignment back to the nearest common ancestor, and redoes it down to `target`. */
  #moveTo(target: Node): void {
    const { assignment } = this;
    const descent: Node[] = [];
    let common: Node | undefined = target;
    for (; common && this.#path[common.depth] !== common; common = common.parent)
      descent.push(common);
    if (common) {
      assignment.undoTo(this.#lengths[common.depth]);
      this.#path.length = this.#lengths.length = common.depth + 1;
    }
    for (const node of descent.reverse()) {
      if (node.literal !== NONE) assignment.assign(node.literal);
      for (let unit = assignment.takeUnit(); unit !== NONE; unit = assignment.takeUnit()) {
        if (unit < this.objective.hardCount) assignment.assign(assignment.freeLiteral(unit));
      }
      this.#path.push(node);
      this.#lengths.push(assignment.trail.length);
    }
  }
}
