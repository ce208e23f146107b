// A search tree, in plain data. It is a flat list, so that no depth can overflow a stack.
// Node 0 is the root, a parent comes before its children, and the literals on the way to a node
// are its partial assignment.

import type { Literal } from "../../cnf/literal.js";
import type { AssigningRule } from "./moves.js";

export interface TreeNode {
  /** The root has no parent, no literal and no rule. */
  parent?: number;
  literal?: Literal;
  rule?: AssigningRule;
  /** The number, from 1, of the clause that forced the literal. */
  reason?: number;
  outcome?: "conflict" | "model" | "pruned";
  /** The number of the clause that is false here. */
  conflict?: number;
  /** In branch-and-bound: no model below this node costs less. */
  bound?: number;
}

export interface SearchTree {
  kind: "tree";
  nodes: TreeNode[];
}

/** Grows the tree of a search that follows one trail. */
export class TreeBuilder {
  readonly tree: SearchTree = { kind: "tree", nodes: [{}] };
  /** By length of the trail: the node that it stands for. */
  readonly #path = [0];

  /** Notes that `literal` has made the trail `depth` long. */
  extend(depth: number, literal: Literal, rule: AssigningRule, reason: number | undefined): void {
    const node: TreeNode = { parent: this.#path[depth - 1], literal, rule };
    if (reason !== undefined) node.reason = reason;
    this.#path[depth] = this.tree.nodes.push(node) - 1;
  }

  /** Ends the branch at `depth`, in the conflict of a clause or else in a model. */
  close(depth: number, conflict?: number): void {
    const node = this.tree.nodes[this.#path[depth]];
    node.outcome = conflict === undefined ? "model" : "conflict";
    if (conflict !== undefined) node.conflict = conflict;
  }
}
