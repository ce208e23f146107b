// A driver on a thread of its own. It trusts its arguments, and its caller to make one call at a time.
// Changes are noted here, and travel with the next call. So they cost no message each, and if one
// fails in the worker, that call fails with it and the driver ends: no answer is ever given for a
// formula that lacks a clause.

import { Cnf } from "../cnf/cnf.js";
import { StateError } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Constraint } from "../constraints/constraint.js";
import type { ProofSink, Request } from "../solver/options.js";
import type { Result } from "../solver/result.js";
import { abortedResult, Disposal, disposeWhenForgotten } from "./disposal.js";
import type { WorkerSettings } from "./options.js";
import { type Edit, type Notice, unpackResults } from "./protocol.js";
import { Thread } from "./thread/thread.js";

/** Where the worker's output goes during a search. */
export interface Receivers {
  sink?: ProofSink;
  /** Gets the clauses that `tuning.shareGlue` selects, as they are learned. */
  onShared?: (literals: Int32Array) => void;
}

export class WorkerDriver {
  readonly #thread: Thread;
  readonly #sink: ProofSink | undefined;
  readonly #onShared: ((literals: Int32Array) => void) | undefined;
  readonly #edits: Edit[] = [];
  /** The clauses of the `addClause` calls since the last entry of `#edits`. */
  #singleClauses = new IntBuffer();
  #openScopes = 0;

  constructor(
    private readonly settings: WorkerSettings,
    { sink, onShared }: Receivers,
  ) {
    this.#thread = new Thread(settings);
    this.#sink = sink;
    this.#onShared = onShared;
    disposeWhenForgotten(this, this.#thread);
  }

  get writesProof(): boolean {
    return this.#sink !== undefined;
  }

  get openScopes(): number {
    return this.#openScopes;
  }

  addClause(literals: readonly Literal[]): void {
    for (const literal of literals) this.#singleClauses.push(literal);
    this.#singleClauses.push(0);
  }

  /** The array will move to the worker, so it must be the caller's to give: see `ownCopy`. */
  addClauses({ literals, declaredVariables }: Cnf): void {
    this.#editsSoFar().push({ kind: "addClauses", literals, declaredVariables });
  }

  addConstraints(constraints: readonly Constraint[]): void {
    if (constraints.length > 0) this.#editsSoFar().push({ kind: "addConstraints", constraints });
  }

  /** Not with a proof. */
  push(): void {
    this.#openScopes++;
    this.#editsSoFar().push({ kind: "push" });
  }

  /** A scope must be open. */
  pop(): void {
    this.#openScopes--;
    this.#editsSoFar().push({ kind: "pop" });
  }

  async solve(request: Partial<Request>): Promise<Result> {
    try {
      return await this.#search(request);
    } catch (error) {
      if (Disposal.followsAbort(error, request.signal)) return abortedResult(this.settings);
      throw error;
    }
  }

  async #search(request: Partial<Request>): Promise<Result> {
    const { assumptions = [], timeout = Infinity, conflicts = Infinity } = request;
    const { hint, wishes, signal, onProgress } = request;
    const question = { assumptions, hint, wishes, timeout, conflicts };
    this.checkAlive("solve");
    const abort = (): void => this.#thread.interject({ kind: "abort" });
    let written = Promise.resolve();
    let thrown: { error: unknown } | undefined;
    const onNotice = (notice: Notice): void => {
      if (notice.kind === "proof") written = written.then(() => this.#writeProof(notice.bytes));
      if (thrown) return;
      try {
        if (notice.kind === "premises") this.#sink?.premises?.(new Cnf(notice.literals));
        if (notice.kind !== "progress") return;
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

  /** Cubes that extend `cube` and cover it. */
  async split(cube: Literal[], depth: number): Promise<Literal[][]> {
    const call = { kind: "split", cube, depth } as const;
    this.checkAlive("split");
    return this.#run((edits, arrays) => this.#thread.call<"split">({ ...call, edits }, arrays));
  }

  async implied(assumptions: Literal[]): Promise<Literal[] | "conflict"> {
    const call = { kind: "implied", assumptions } as const;
    return this.#run((edits, arrays) => this.#thread.call<"implied">({ ...call, edits }, arrays));
  }

  /** Not with a proof. The copy's worker starts at its first call. */
  async clone(): Promise<WorkerDriver> {
    const snapshot = await this.#run((edits, arrays) =>
      this.#thread.call<"snapshot">({ kind: "snapshot", edits }, arrays),
    );
    const copy = new WorkerDriver(this.settings, {});
    copy.#edits.push({ kind: "restore", snapshot });
    copy.#openScopes = this.#openScopes;
    return copy;
  }

  /** Offers the running search clauses from a solver with the same input. */
  addShared(literals: Int32Array): void {
    this.#thread.interject({ kind: "share", literals });
  }

  /** Ends the worker. A running call throws a `StateError`, unless its signal has aborted it. Twice does no harm. */
  dispose(): void {
    this.#thread.end(new Disposal("solver"));
  }

  /** The worker can die at any time, so this much is never trusted. */
  checkAlive(call: string): void {
    const { failure } = this.#thread;
    if (failure) throw new StateError(`${call}: ${failure.message}`, { cause: failure });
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
    try {
      return await call(edits, arrays);
    } catch (error) {
      this.#thread.end(error as Error);
      throw error;
    }
  }

  #editsSoFar(): Edit[] {
    if (this.#singleClauses.length > 0) {
      this.#edits.push({ kind: "addClause", literals: this.#singleClauses.view() });
      this.#singleClauses = new IntBuffer();
    }
    return this.#edits;
  }
}
