// What callers can ask for, and the checks on it.

import { check, checkInteger } from "../cnf/checks.js";
import type { Cnf } from "../cnf/cnf.js";
import { ArgumentError, describe } from "../cnf/errors.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import { checkKeys, checkOptions, type Surplus } from "../cnf/slips.js";
import type { EngineName, EngineSettings, ProofFormat } from "../engine/engine.js";
import { OPTIONS } from "../generated/tables.js";
import { checkedLimit, type Limits } from "../tasks/limits.js";
import type { Stats } from "./result.js";

/** Where a DRAT proof goes, piece by piece. */
export interface ProofSink {
  /** The default is "binary". */
  format?: ProofFormat;
  /** May keep `bytes`. `solveAsync` waits for a promise that it returns; `solve` refuses one. */
  write(bytes: Uint8Array): unknown;
  /** Gets the clauses that stand for a linear or parity constraint. The proof rests on them too. */
  premises?(clauses: Cnf): void;
}

export interface SolverOptions {
  engine?: EngineName;
  /** An integer from 0 to 2^31 − 1. The same calls with the same seed give the same answers. */
  seed?: number;
  /** The bytes that the engine may use; at most, and by default, 4 GiB. */
  maxMemory?: number;
  proof?: ProofSink;
  /** A `WebAssembly.Module` of `backjump/core.wasm`, for runtimes that forbid compiling one. */
  module?: object;
  /** @internal Entries of the core's options table. */
  tuning?: Readonly<Record<string, number>>;
  /** @internal The work between two looks at the clock. */
  sliceTicks?: number;
  /** @internal The propagations before a single solve looks for symmetry. 0 lifts its budget too. */
  symmetryDelay?: number;
  /** @internal The conflicts for which wishes are decided in their order, at a time. */
  orderedConflicts?: number;
  /** @internal Where it takes a large instance from, and leaves its own. */
  spares?: EngineSettings["spares"];
  /** @internal Promises that the first solve brings the last new variable. */
  sealed?: boolean;
}

/** A proof cannot cover many solvers, nor the bounds that optimisation adds. */
export type EngineOptions = Omit<SolverOptions, "proof" | "sealed">;

export interface SolveOptions {
  /** Literals taken as true for this call only. */
  assumptions?: Iterable<Literal>;
  /** Milliseconds. */
  timeout?: number;
  /** The conflicts that this call may learn from. */
  conflicts?: number;
}

export type ImpliedOptions = Pick<SolveOptions, "assumptions">;

/** Which model to find, where there are several. */
export interface Guidance {
  /** Where to start looking. A hint that is a model is the answer, and any other is repaired. */
  hint?: Iterable<Literal>;
  /** Each is true in the model, unless the clauses, the assumptions and the earlier true ones forbid it. */
  wishes?: Iterable<Literal>;
}

export interface SolveAsyncOptions extends SolveOptions {
  signal?: AbortSignal;
  /** Called about twenty times a second. */
  onProgress?: (stats: Stats) => void;
}

export interface ModelsOptions extends SolveOptions {
  /** The variables in which the models must differ. The default is all of the formula's. */
  over?: Iterable<number>;
}

/** `SolveAsyncOptions`, checked and with defaults filled in. */
export interface Request extends Limits {
  assumptions: Literal[];
  hint?: Literal[];
  wishes?: Literal[];
  /** The model is read before the solver is next used, so it need not be a copy. */
  borrowsModel?: boolean;
  /** The milliseconds after which an enumeration pauses, so that its thread can hear an abort. */
  pauseAfter?: number;
  onProgress: ((stats: Stats) => void) | undefined;
}

/** `SolverOptions`, checked and with defaults filled in. */
export interface Settings extends EngineSettings {
  engine: EngineName;
  module: object | undefined;
  sink: ProofSink | undefined;
  sliceTicks: number | undefined;
  symmetryDelay: number | undefined;
  orderedConflicts: number | undefined;
  sealed: boolean;
}

export const MAX_SEED: number = 2 ** 31 - 1;
export const MAX_THREADS = 256;

// The options of each kind of call. A public function checks its options' names once, with
// `checkOptions`. The functions below check only values, so any object can pass through them.
export const ENGINE_OPTIONS: readonly string[] = ["engine", "seed", "maxMemory", "module"];
export const SOLVER_OPTIONS: readonly string[] = /* @__PURE__ */ ENGINE_OPTIONS.concat("proof");
/** A synchronous call hears a signal that was aborted before it, or in one of its callbacks. */
export const LIMIT_OPTIONS: readonly string[] = ["timeout", "conflicts", "signal"];
export const QUESTION_OPTIONS: readonly string[] =
  /* @__PURE__ */ LIMIT_OPTIONS.concat("assumptions");
export const SOLVE_OPTIONS: readonly string[] = /* @__PURE__ */ QUESTION_OPTIONS.concat(
  "hint",
  "wishes",
);
export const ASYNC_SOLVE_OPTIONS: readonly string[] =
  /* @__PURE__ */ SOLVE_OPTIONS.concat("onProgress");

export function withProgressIfAsync(call: string, known: readonly string[]): readonly string[] {
  return call.endsWith("Async") ? [...known, "onProgress"] : known;
}

/** The constructor's share of an object that has a call's options too. */
export function engineOptionsOf(options: EngineOptions): EngineOptions {
  const { engine, seed, maxMemory, module, tuning, orderedConflicts, spares } = options;
  return { engine, seed, maxMemory, module, tuning, orderedConflicts, spares };
}

export function checkedSettings(options: SolverOptions): Settings {
  const { engine = "wasm", seed = 0, proof, tuning = {} } = options;
  check(engine === "wasm" || engine === "ts", "engine", '"wasm" or "ts"', engine);
  checkInteger("seed", seed, 0, MAX_SEED);
  check(
    options.module === undefined ||
      options.module instanceof (globalThis.WebAssembly?.Module ?? Object),
    "module",
    "a WebAssembly.Module",
    options.module,
  );
  const format = proof?.format ?? "binary";
  check(
    proof === undefined || typeof proof?.write === "function",
    "proof",
    "an object with a write method",
    proof,
  );
  checkKeys(proof, ["format", "premises"]);
  check(format === "text" || format === "binary", "proof.format", '"text" or "binary"', format);
  for (const [name, value] of Object.entries(tuning)) {
    const option = OPTIONS.find((each) => each[0] === name);
    if (!option) throw new ArgumentError(`the core has no option ${describe(name)}`);
    checkInteger(name, value, option[1], option[2]);
  }
  const maxMemory = Math.min(checkedLimit("maxMemory", options.maxMemory), 2 ** 32);
  return {
    engine,
    seed,
    maxMemory,
    module: options.module,
    proof: proof && format,
    sink: proof,
    tuning,
    sliceTicks: options.sliceTicks,
    symmetryDelay: options.symmetryDelay,
    orderedConflicts: options.orderedConflicts,
    spares: options.spares,
    sealed: options.sealed === true,
  };
}

/** Comes before `checkOptions`, whose message would not say how to get a proof. */
export function checkHasNoProof(options: SolverOptions): void {
  if (options?.proof !== undefined)
    throw new ArgumentError("a proof needs clauses: use encode, and a Solver");
}

export function checkedAssumptions(options: ImpliedOptions, surplus: Surplus): Literal[] {
  checkOptions("implied", options, ["assumptions"], surplus);
  return checkedLiterals(options.assumptions ?? [], "assumptions");
}

export function checkedGuidedRequest(options: SolveAsyncOptions & Guidance): Request {
  const request = checkedRequest(options);
  const { hint, wishes } = options;
  if (hint !== undefined) request.hint = checkedLiterals(hint, "hint");
  if (wishes !== undefined) request.wishes = checkedLiterals(wishes, "wishes");
  return request;
}

export function checkedRequest(options: SolveAsyncOptions): Request {
  const { signal, onProgress, assumptions = [] } = options;
  check(
    signal === undefined || typeof signal?.aborted === "boolean",
    "signal",
    "an AbortSignal",
    signal,
  );
  check(
    onProgress === undefined || typeof onProgress === "function",
    "onProgress",
    "a function",
    onProgress,
  );
  return {
    assumptions: checkedLiterals(assumptions, "assumptions"),
    timeout: checkedLimit("timeout", options.timeout),
    conflicts: Math.floor(checkedLimit("conflicts", options.conflicts)),
    signal,
    onProgress,
  };
}
