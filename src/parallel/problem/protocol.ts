// What a WorkerProblem and its worker say. Formulas are numbers in a table that travels with them.

import type { Preference } from "../../problem/checked.js";
import type { PackedFormulas } from "./formulas.js";
import type { PackedSolution } from "./solutions.js";

export type ProblemEdit =
  | { kind: "require"; formula: number; label: string | undefined }
  | ({ kind: "prefer"; formula: number } & Preference)
  | { kind: "declare"; variables: number[] }
  | { kind: "push" | "pop" };

export interface ProblemEdits {
  formulas: PackedFormulas;
  list: ProblemEdit[];
}

/** "solutions" starts an iterator, "next" moves it on, and "return" ends it. */
export type QueryName =
  "solve" | "explain" | "diagnose" | "backbone" | "optimize" | "solutions" | "next" | "return";

export interface PackedQuery {
  name: QueryName;
  formulas: PackedFormulas;
  assumptions: number[];
  wishes?: number[];
  over?: number[];
  objectives: { sign: bigint; coefficients: bigint[]; operands: number[]; constant: bigint }[];
  hint?: Map<string, unknown>;
  timeout: number;
  conflicts: number;
  helperCount: number;
  reportsImprovements: boolean;
  /** The host's number for an iterator. */
  iterator?: number;
}

/** A result with its model packed, and its assumptions as their indices. */
export interface PackedAnswer {
  model?: PackedSolution;
  core?: number[];
  assumptions?: number[];
  relax?: number[];
}

export const ASSUMPTION_LISTS = ["core", "assumptions", "relax"] as const;
