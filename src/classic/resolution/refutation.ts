// A refutation as a DAG, in plain data.
// A step's parents come before it, every step leads to the last, and the last is the empty clause.

import { check } from "../../cnf/checks.js";
import type { Literal } from "../../cnf/literal.js";

export type RefutationStep =
  /** `number` is the clause's place in the input, from 1. */
  | { rule: "input"; clause: Literal[]; number: number }
  /** One clause of the definition of a new `variable`, whose literal comes first. */
  | { rule: "define"; clause: Literal[]; variable: number }
  /** `parents` are places in `steps`, and `pivot` is the variable on which they clash. */
  | { rule: "resolve"; clause: Literal[]; parents: [number, number]; pivot: number };

export interface Refutation {
  kind: "refutation";
  steps: RefutationStep[];
}

/** The part of a longer derivation that its empty clause, step `last`, depends on. */
export function refutationOf(last: number, stepAt: (index: number) => RefutationStep): Refutation {
  // Zero for a step that is not needed; later, the step's new place.
  const places = new Int32Array(last + 1);
  const needed: [index: number, step: RefutationStep][] = [];
  places[last] = 1;
  for (let index = last; index >= 0; index--) {
    if (places[index] === 0) continue;
    const step = stepAt(index);
    needed.push([index, step]);
    if (step.rule === "resolve") for (const parent of step.parents) places[parent] = 1;
  }
  const steps = needed.reverse().map(([index, step], place): RefutationStep => {
    places[index] = place;
    if (step.rule !== "resolve") return step;
    return { ...step, parents: [places[step.parents[0]], places[step.parents[1]]] };
  });
  return { kind: "refutation", steps };
}

/** The clauses that a DRAT proof adds. A resolvent is RUP; a definition is RAT on its variable. */
export function lemmasOf({ steps }: Refutation): Literal[][] {
  const added = steps.slice(0, -1).filter((step) => step.rule !== "input");
  return [...added.map((step) => step.clause), []];
}

/** The refutation as DRAT text. */
export function toDrat(refutation: Refutation): string {
  const isRefutation = refutation?.kind === "refutation" && Array.isArray(refutation.steps);
  check(isRefutation, "toDrat's argument", "a refutation", refutation);
  return lemmasOf(refutation)
    .map((clause) => `${[...clause, 0].join(" ")}\n`)
    .join("");
}
