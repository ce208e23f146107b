// Trees, refutations and implication graphs in Graphviz's DOT language.
// Nodes are named by number, and a caller's text appears only inside quoted labels.

import { check } from "../cnf/checks.js";
import { checkOptions } from "../cnf/slips.js";
import type { SearchTree, TreeNode } from "./dpll/search-tree.js";
import type { ImplicationGraph } from "./dpll/trace-step.js";
import { type NameOptions, Notation } from "./notation.js";
import type { Refutation } from "./resolution/refutation.js";

const CONFLICT_STYLE = "shape=box, color=red";
const OUTCOME_STYLES = {
  conflict: CONFLICT_STYLE,
  model: "shape=box, color=darkgreen",
  pruned: "shape=box, color=gray",
};
const STEP_STYLES = {
  input: "shape=box",
  define: "shape=box, style=dashed",
  resolve: "shape=ellipse",
};

export function toDot(
  graph: SearchTree | Refutation | ImplicationGraph,
  options: NameOptions = {},
): string {
  checkOptions("toDot", options, ["names"]);
  const statements = statementsFor(graph, new Notation(options));
  check(
    statements !== undefined,
    "toDot's argument",
    "a search tree, a refutation or an implication graph",
    graph,
  );
  return `digraph {\n${Array.from(statements ?? [], (each) => `  ${each};\n`).join("")}}\n`;
}

function statementsFor(
  graph: SearchTree | Refutation | ImplicationGraph,
  notation: Notation,
): Iterable<string> | undefined {
  if (graph?.kind === "tree") return treeStatements(graph, notation);
  if (graph?.kind === "refutation") return refutationStatements(graph, notation);
  return graph?.kind === "implication-graph" ? implicationStatements(graph, notation) : undefined;
}

/** The two branches of a choice are solid, and the literals that follow from it dashed. */
function* treeStatements({ nodes }: SearchTree, notation: Notation): Generator<string> {
  for (const [id, each] of nodes.entries()) {
    const label = treeLabel(each);
    yield node(
      id,
      label,
      each.outcome ? OUTCOME_STYLES[each.outcome] : `shape=${label ? "ellipse" : "point"}`,
    );
    if (each.parent === undefined || each.literal === undefined) continue;
    const isBranch = each.rule === "decide" || each.rule === "backtrack";
    yield edge(each.parent, id, notation.literal(each.literal), isBranch ? "solid" : "dashed");
  }
}

function treeLabel({ outcome, conflict, bound }: TreeNode): string {
  const ending = conflict === undefined ? (outcome ?? "") : `clause ${conflict}`;
  return bound === undefined ? ending : `${ending} ≥ ${bound}`.trim();
}

function* refutationStatements({ steps }: Refutation, notation: Notation): Generator<string> {
  for (const [id, step] of steps.entries()) {
    yield node(id, notation.clause(step.clause), STEP_STYLES[step.rule]);
    if (step.rule !== "resolve") continue;
    for (const parent of step.parents) yield edge(parent, id, notation.literal(step.pivot));
  }
}

function* implicationStatements(
  { nodes, edges }: ImplicationGraph,
  notation: Notation,
): Generator<string> {
  yield "rankdir=LR";
  for (const [id, { literal, level, rule }] of nodes.entries()) {
    const shape = rule === "decide" ? "shape=box" : "shape=ellipse";
    if (literal === undefined) yield node(id, "conflict", CONFLICT_STYLE);
    else yield node(id, `${notation.literal(literal)} @ ${level}`, shape);
  }
  for (const { from, to, clause } of edges) yield edge(from, to, `${clause ?? ""}`);
}

function node(id: number, label: string, style: string): string {
  return `${id} [label=${quoted(label)}, ${style}]`;
}

function edge(from: number, to: number, label: string, style = "solid"): string {
  return `${from} -> ${to} [label=${quoted(label)}, style=${style}]`;
}

/** Inside quotes, Graphviz still gives a meaning to backslashes and to HTML entities. */
function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
