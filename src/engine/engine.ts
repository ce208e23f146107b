import type { Literal } from "../cnf/literal.js";
import type { Constraint } from "../constraints/constraint.js";
import type { Spares } from "./instances.js";

export type EngineName = "wasm" | "ts";
export type ProofFormat = "text" | "binary";

export interface EngineSettings {
  seed: number;
  maxMemory: number;
  proof: ProofFormat | undefined;
  /** Entries of the core's options table. An engine ignores those that it does not have. */
  tuning: Readonly<Record<string, number>>;
  spares?: Spares;
}

/** How a slice ended. After "paused" the call can go on; "memory" is final for the engine. */
export type Outcome = "sat" | "unsat" | "paused" | "conflicts" | "memory";

export interface Totals {
  conflicts: number;
  decisions: number;
  propagations: number;
  restarts: number;
  /** The most bytes that the engine has needed. */
  memory: number;
}

/** Plain data, of which only an engine of this name knows the rest. */
export interface EngineSnapshot {
  name: EngineName;
}

/**
 * A CDCL search behind checked arguments. Variables may be any positive 32-bit integers.
 * The same calls give the same search, however `run` is given its ticks.
 */
export interface Engine {
  readonly name: EngineName;
  /** Makes variables, in this order, ahead of the clauses that use them. */
  declare(variables: Int32Array): void;
  /** About this many literals are to come. An engine that gains nothing by knowing lacks this. */
  expect?(literals: number): void;
  /** Takes whole clauses, each followed by 0. */
  addClauses(literals: Int32Array): void;
  /**
   * The constraint holds if `guard` is true, or is 0. Its weights are safe. An engine with no
   * constraints but clauses lacks this. Not with a proof.
   */
  addConstraint?(constraint: Constraint, guard: Literal): void;
  /** Sets one of the core's options, with no value to its default. An engine that has none lacks this. */
  setOption?(name: string, value?: number): void;
  /**
   * Gives these numbers up. Each then stands for a new variable, and the old one is hidden, and is
   * freed once its clauses are satisfied. Not with a proof.
   */
  forget(variables: Int32Array): void;
  /** Promises that no new variable will follow. */
  seal(): void;
  /**
   * Starts a call. It ends at an answer, at its limit, or when anything but `run` changes it.
   * In a model, each of the `wishes` is true unless the assumptions and the earlier true ones forbid it.
   */
  begin(assumptions: readonly Literal[], conflictLimit: number, wishes?: readonly Literal[]): void;
  /** Does about `ticks` of the call's work. */
  run(ticks: number): Outcome;
  /**
   * After "sat": the true literal of each variable up to `lastVariable`. The array is new, unless the
   * engine may lend one that lasts only until it is next used.
   */
  model(lastVariable: number, mayLend?: boolean): Int32Array | Literal[];
  /**
   * After "sat", and ending that answer: literals of the model over these distinct, declared variables, which
   * with the assumptions leave none of the variables a choice.
   */
  branch(over: Int32Array): Literal[] | "memory";
  /** After "unsat": assumptions that cannot all hold. */
  core(): Literal[];
  /** After "unsat": the assumptions from this index on, up to the one that failed, follow from those before. */
  decidedAssumptions(): number;
  /** Has the search try these literals as true first. */
  prefer(literals: Int32Array): void;
  /** What propagating the assumptions newly makes true (with none, what is fixed), or a conflict. */
  propagate(assumptions: readonly Literal[]): Int32Array | "conflict";
  /** Brings back every variable that simplification has taken out, so that propagation reaches it. */
  restoreVariables(): void;
  /** Its whole state between two calls. It may share memory with the engine. Not with a proof. */
  snapshot(): EngineSnapshot;
  /** Makes a new engine a copy of one with the same name and settings. False if memory is short. */
  restore(snapshot: EngineSnapshot): boolean;
  /** A literal to split the cube on, or 0 if it is not worth splitting. */
  lookAhead(cube: readonly Literal[]): Literal;
  /** Clauses learned since the last call that follow from the input, each followed by 0. */
  takeShared(): Int32Array;
  /** Offers clauses that follow from the input. The call under way goes on. */
  addShared(literals: Int32Array): void;
  /** A copy of the proof bytes since the last call. */
  takeProof(): Uint8Array;
  totals(): Totals;
  /** Its work so far, in a unit that is the same on every machine: about one propagation. */
  work(): number;
  /** The totals and whatever else this engine counts. */
  counters(): Record<string, number>;
  dispose(): void;
}
