// What the page and a worker say to each other. A worker does one job, and is then ended.

import type { TraceStep } from "../../src/classic/index.js";
import type { Stats } from "../../src/index.js";
import type {
  Slitherlink,
  SlitherlinkResult,
  Sudoku,
  SudokuResult,
} from "../../src/puzzles/index.js";

export type Engine = Stats["engine"];
export type Algorithm = "cdcl" | "dpll";

export interface Source {
  /** A file's name, which helps to tell its format; or "". */
  name: string;
  content: string | Blob;
}

export interface Place {
  line: number;
  column: number;
}

export interface Fault {
  message: string;
  /** `before` and `after` are the text of the line on each side of the place. */
  place?: Place & { before: string; after: string };
}

/** Times are milliseconds since the problem was read. */
export interface Sample {
  time: number;
  conflicts: number;
}

/** The optimum is between the two. `cost` is that of the best model so far. */
export interface Bounds {
  time: number;
  cost: bigint;
  bound: bigint;
}

export type Progress = Sample | Bounds;

export interface Values {
  count: number;
  /** The first of them, as many as the page will show. */
  first: [name: string, value: boolean | number][];
  file: Blob;
}

export interface Answer {
  /** "feasible" is an optimisation that was cut short. */
  status: "sat" | "optimal" | "feasible" | "unsat" | "unknown";
  reason?: string;
  format: "formula" | "cnf" | "wcnf" | "opb";
  /** It is DIMACS with counts or parities besides its clauses. */
  hasConstraints: boolean;
  /** How the input was read, in words. */
  summary: string;
  warnings: string[];
  time: number;
  stats: Stats;
  /** Only ever those of a model that has passed its check. */
  values?: Values;
  bounds?: Bounds;
}

/** One member of a conflict. */
export interface Culprit {
  label: string;
  /** The lines that it spans; none where that cannot be told. */
  lines: number[];
  text: string;
}

export interface Certificate {
  lemmas: number;
  checkedLemmas: number;
  proof: Blob;
  dimacs: Blob;
}

export interface Trace {
  clauses: number[][];
  names: Map<number, string>;
  steps: TraceStep[];
}

export interface Jobs {
  open(file: Blob): { text: string; isWhole: boolean };
  solve(input: { source: Source; engine: Engine }): Answer;
  explain(source: Source): { culprits: Culprit[]; total: number };
  prove(source: Source): Certificate;
  trace(input: { source: Source; algorithm: Algorithm }): Trace;
  sudoku(puzzle: Sudoku): SudokuResult;
  slitherlink(puzzle: Slitherlink): SlitherlinkResult;
}

export type JobName = keyof Jobs;
export type Input<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type Output<Name extends JobName> = ReturnType<Jobs[Name]>;

export type Outcome<Value> =
  { kind: "done"; value: Value } | { kind: "failed"; fault: Fault } | { kind: "stopped" };

export type Request = { name: JobName; input: unknown } | "stop";
export type Reply = Outcome<unknown> | { kind: "progress"; progress: Progress };

/** What a job has of the page. */
export interface Context {
  signal: AbortSignal;
  report(progress: Progress): void;
}
