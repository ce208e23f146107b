// An incremental solver on a thread of its own.
// Changes are checked and noted here, and travel with the next call. So they cost no message each,
// and if one fails in the worker, that call fails with it and the solver ends: no answer is ever
// given for a formula that lacks a clause.

/// <reference lib="esnext.disposable" preserve="true" />

import type { Clauses } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import { checkedLiterals, type Literal } from "../cnf/literal.js";
import { checkOneList } from "../cnf/slips.js";
import {
  checkedRequest,
  type ProofSink,
  type SolveAsyncOptions,
  type SolverOptions,
} from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { DISPOSE } from "../solver/solver.js";
import { disposeWhenForgotten } from "./disposal.js";
import { checkedWorkerSettings, ownCopy, type WorkerOptions } from "./options.js";
import { type Edit, type Notice, unpackResults } from "./protocol.js";
import { Thread } from "./thread/thread.js";

export interface WorkerSolverOptions extends SolverOptions, WorkerOptions {
  /** @internal Receives the clauses that `tuning.shareGlue` selects, as they are learned. */
  onShared?: (literals: Int32Array) => void;
}

export class WorkerSolver implements Disposable {
  readonly #thread: Thread;
  readonly #sink: ProofSink | undefined;
  readonly #onShared: ((literals: Int32Array) => void) | undefined;
  readonly #edits: Edit[] = [];
  /** The clauses of the `addClause` calls since the last entry of `#edits`. */
  #singleClauses = new IntBuffer();
  #openScopes = 0;
  #busy = false;

  constructor(options: WorkerSolverOptions = {}) {
    this.#thread = new Thread(checkedWorkerSettings(options));
    this.#sink = options.proof;
    this.#onShared = options.onShared;
    disposeWhenForgotten(this, this.#thread);
  }

  addClause(literals: Iterable<Literal>): void;
  addClause(literals: Iterable<Literal>, ...rest: unknown[]): void {
    checkOneList("addClause", "use addClauses for several clauses", rest);
    const clause = checkedLiterals(literals, "clause");
    this.#checkIdle("addClause");
    for (const literal of clause) this.#singleClauses.push(literal);
    this.#singleClauses.push(0);
  }

  addClauses(clauses: Clauses): void;
  addClauses(clauses: Clauses, ...rest: unknown[]): void {
    checkOneList("addClauses", "join them, or call it for each", rest);
    const { literals, declaredVariables } = ownCopy(clauses);
    this.#checkIdle("addClauses");
    this.#editsSoFar().push({ kind: "addClauses", literals, declaredVariables });
  }

  /** Opens a scope. The clauses added in it last until the matching `pop`. */
  push(): void {
    this.#checkIdle("push");
    if (this.#sink) throw new StateError("push cannot be used with a proof");
    this.#openScopes++;
    this.#editsSoFar().push({ kind: "push" });
  }

  pop(): void {
    this.#checkIdle("pop");
    if (this.#openScopes === 0) throw new StateError("pop: there is no push to undo");
    this.#openScopes--;
    this.#editsSoFar().push({ kind: "pop" });
  }

  /** Like `Solver.solveAsync`. After an abort, the next call goes on from what was learned. */
  async solve(options: SolveAsyncOptions = {}): Promise<Result> {
    const { signal, onProgress, ...question } = checkedRequest(options);
    this.#checkIdle("solve");
    const abort = (): void => this.#thread.interject({ kind: "abort" });
    let written = Promise.resolve();
    let thrown: { error: unknown } | undefined;
    const onNotice = (notice: Notice): void => {
      if (notice.kind === "proof") written = written.then(() => this.#writeProof(notice.bytes));
      if (notice.kind !== "progress" || thrown) return;
      try {
        if (notice.shared.length > 0) this.#onShared?.(notice.shared);
        onProgress?.(notice.stats);
      } catch (error) {
        thrown = { error };
        abort();
      }
    };

    signal?.addEventListener("abort", abort);
    const packed = await this.#run(async (edits, arrays) => {
      const call = { kind: "solve", edits, question, aborted: signal?.aborted === true } as const;
      const reply = await this.#thread.call<"solve">(call, arrays, onNotice);
      await written;
      // An answer must not seem to have a proof if the last pieces of it could not be written.
      if (this.#thread.failure) throw this.#thread.failure;
      return reply;
    }).finally(() => signal?.removeEventListener("abort", abort));
    if (thrown) throw thrown.error;
    return unpackResults(packed)[0];
  }

  /** @internal Cubes that extend `cube` and cover it. */
  async split(cube: Literal[], depth: number): Promise<Literal[][]> {
    const call = { kind: "split", cube: checkedLiterals(cube, "cube"), depth } as const;
    this.#checkIdle("split");
    return this.#run((edits, arrays) => this.#thread.call<"split">({ ...call, edits }, arrays));
  }

  /** @internal Offers the running search clauses from a solver with the same input. */
  addShared(literals: Int32Array): void {
    this.#thread.interject({ kind: "share", literals });
  }

  /** Ends the worker. A call that is running throws a `StateError`. Twice does no harm. */
  dispose(): void {
    this.#thread.end(new StateError("the solver has been disposed"));
  }

  declare [Symbol.dispose]: () => void;
  static {
    WorkerSolver.prototype[DISPOSE] = WorkerSolver.prototype.dispose;
  }

  async #writeProof(bytes: Uint8Array): Promise<void> {
    if (this.#thread.failure) return;
    try {
      await this.#sink?.write(bytes);
      this.#thread.interject({ kind: "proofWritten" });
    } catch (error) {
      this.#thread.end(error instanceof Error ? error : new Error(String(error)));
    }
  }

  /** Hands the edits to a call. If that fails, nobody knows which of them were made. */
  async #run<Value>(call: (edits: Edit[], arrays: Int32Array[]) => Promise<Value>): Promise<Value> {
    const edits = this.#editsSoFar().splice(0);
    const arrays = edits.flatMap((edit) => ("literals" in edit ? [edit.literals] : []));
    this.#busy = true;
    try {
      return await call(edits, arrays);
    } catch (error) {
      this.#thread.end(error as Error);
      throw error;
    } finally {
      this.#busy = false;
    }
  }

  #editsSoFar(): Edit[] {
    if (this.#singleClauses.length > 0) {
      this.#edits.push({ kind: "addClause", literals: this.#singleClauses.view() });
      this.#singleClauses = new IntBuffer();
    }
    return this.#edits;
  }

  #checkIdle(call: string): void {
    const { failure } = this.#thread;
    if (failure) throw new StateError(`${call}: ${failure.message}`, { cause: failure });
    if (this.#busy) {
      throw new StateError(`${call}: the solver is still solving; wait for it or abort it`);
    }
  }
}
