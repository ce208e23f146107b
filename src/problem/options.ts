// What callers can ask of a problem, and what they get.

import type { UnknownReason } from "../cnf/errors.js";
import type { Sum, Weight } from "../formula/arithmetic.js";
import type { Formula, IntegerVariable } from "../formula/formula.js";
import type { ImprovementOptions, OptimizeResult } from "../optimize/result.js";
import type { EngineOptions, SolveAsyncOptions } from "../solver/options.js";
import type { Stats } from "../solver/result.js";
import type { SearchOptions } from "../optimize/searches/names.js";
import type { Hint } from "./hint.js";
import type { Solution } from "./solution.js";

export interface ProblemOptions extends EngineOptions {
  /** By default a call or a solution throws at a name that is not the problem's. With false it is a free variable. */
  strictNames?: boolean;
}

/** A Boolean's name, an integer variable, or a list of those. */
export type Declared = string | IntegerVariable | Iterable<string | IntegerVariable>;

/** Limits cover the whole call. Only the methods named `Async` take `onProgress`, or can be aborted midway. */
export interface QueryOptions extends Omit<SolveAsyncOptions, "assumptions"> {
  /** Formulas taken as true for this call only. */
  assumptions?: Iterable<Formula>;
}

export interface ProblemSolveOptions extends QueryOptions {
  /** Where to start looking. A hint that is a solution is the answer, and any other is repaired. */
  hint?: Hint;
  /** Each holds in the solution, unless the constraints, the assumptions and the earlier ones that hold forbid it. */
  wishes?: Iterable<Formula>;
}

export interface OverOptions extends QueryOptions {
  /** The variables that matter. The default is all that the constraints and this call use. */
  over?: Iterable<string | IntegerVariable>;
}

export interface Broken {
  /** The labels of the preferences that do not hold, each once. */
  broken: string[];
}

export interface MinimizeOptions
  extends Omit<QueryOptions, "onProgress">,
    ImprovementOptions<Solution, Broken>,
    SearchOptions {
  /** Where to start looking. A hint that is a solution is the first one reported, and any other is repaired. */
  hint?: Hint;
}

export type Objective = { minimize: Sum } | { maximize: Sum };

export interface OptimizeOptions extends MinimizeOptions {
  /** In order of priority. The preferences come after them. */
  objectives?: Iterable<Objective>;
}

export interface PreferOptions {
  /** What breaking the preference costs. The default is 1. */
  weight?: Weight;
  /** Preferences of a higher priority outweigh all those of a lower one. The default is 0. */
  priority?: number;
  /** What `broken` calls it. Several preferences may share one. */
  label?: string;
}

export type Failure =
  /** `core` holds assumptions that cannot all be true; none if the constraints alone conflict. */
  | { status: "unsat"; core: Formula[]; stats: Stats }
  | { status: "unknown"; reason: UnknownReason; stats: Stats };

export type ProblemResult = { status: "sat"; model: Solution; stats: Stats } | Failure;

export type BackboneResult =
  /** `forced` has the variables that take one value in every solution. */
  { status: "sat"; forced: Map<string, boolean | number>; model: Solution; stats: Stats } | Failure;

export interface Diagnosis {
  /** With `assumptions`, a conflict from which no label and no assumption could be left out. */
  labels: string[];
  assumptions: Formula[];
  /** The fewest of all the assumptions to give up; `undefined` if the constraints conflict by themselves. */
  relax: Formula[] | undefined;
}

export type Optimum = OptimizeResult<Solution, Formula, Broken>;
