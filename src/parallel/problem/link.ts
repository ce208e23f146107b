// The calling thread's half of a WorkerProblem. Calls wait in line, each with the changes that came before
// it. If a change fails in the worker, the link ends: no answer is ever given for a problem that lacks one.

import { LimitError, StateError } from "../../cnf/errors.js";
import { withJson } from "../../optimize/result.js";
import { abortedResult, Disposal, disposeWhenForgotten } from "../disposal.js";
import { unpackError } from "../errors.js";
import type { WorkerSettings } from "../options.js";
import type { Notice } from "../protocol.js";
import { Thread } from "../thread/thread.js";
import { Edits } from "./edits.js";
import {
  ASSUMPTION_LISTS,
  type PackedAnswer,
  type ProblemEdits,
  type QueryName,
} from "./protocol.js";
import type { Query } from "./query.js";
import { SolutionUnpacker } from "./solutions.js";

/** The other calls throw when a limit stops them. */
const HAVE_UNKNOWN: QueryName[] = ["solve", "backbone", "optimize"];

export class ProblemLink {
  readonly edits = new Edits();
  readonly #thread: Thread;
  readonly #solutions: SolutionUnpacker;
  /** The threads that help with the running call, by their ids. */
  readonly #helpers = new Map<number, Thread>();
  /** Settles once the last call in line has. */
  #line: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: WorkerSettings,
    private readonly strictNames: boolean,
  ) {
    this.#thread = new Thread(settings);
    this.#solutions = new SolutionUnpacker(strictNames);
    disposeWhenForgotten(this, this.#thread);
  }

  ask<Answer>(query: Query): Promise<Answer> {
    if (!this.strictNames) this.edits.noteNamesOf(query.formulas, query.over);
    const edits = this.edits.take();
    const answer = this.#line
      .then(() => this.#run(query, edits))
      .catch((error) => {
        if (!Disposal.followsAbort(error, query.signal)) throw error;
        if (HAVE_UNKNOWN.includes(query.packed.name)) return abortedResult(this.settings);
        throw new LimitError("stopped before the answer (aborted)", "aborted");
      });
    this.#line = answer.catch(() => {});
    return answer as Promise<Answer>;
  }

  dispose(): void {
    this.#thread.end(new Disposal("problem"));
  }

  checkAlive(call: string): void {
    const { failure } = this.#thread;
    if (failure) throw new StateError(`${call}: ${failure.message}`, { cause: failure });
  }

  async #run(query: Query, edits: ProblemEdits[]): Promise<unknown> {
    const { packed, signal } = query;
    const thread = this.#thread;
    const abort = (): void => thread.interject({ kind: "abort" });
    let thrown: { error: unknown } | undefined;
    const onNotice = (notice: Notice): void => {
      if (notice.kind === "helper") this.#startHelper(notice);
      else if (notice.kind === "dismissal") this.#endHelpers();
      else if (notice.kind === "news") this.#helpers.get(notice.id)?.interject(notice);
      const best = notice.kind === "improvement" && this.#unpack(notice.best, query);
      if (thrown) return;
      try {
        if (notice.kind === "bounds") query.onProgress?.(notice.stats, notice.bounds);
        else if (best) query.onImprovement?.(best as never);
      } catch (error) {
        thrown = { error };
        abort();
      }
    };
    signal?.addEventListener("abort", abort);
    const { strictNames } = this;
    const call = { edits, query: packed, strictNames, aborted: signal?.aborted === true };
    const reply = await thread
      .call<"query">({ kind: "query", ...call }, [], onNotice)
      .catch((error: Error) => {
        thread.end(error);
        throw error;
      })
      .finally(() => {
        signal?.removeEventListener("abort", abort);
        this.#endHelpers();
      });
    const answer = reply.answer && this.#unpack(reply.answer, query);
    if (thrown) throw thrown.error;
    if (reply.error) throw unpackError(reply.error);
    return answer;
  }

  #unpack(packed: PackedAnswer, { assumptions }: Query): object {
    if (Array.isArray(packed)) return packed;
    const answer: Record<string, unknown> = { ...packed };
    if (packed.model) answer.model = this.#solutions.unpack(packed.model);
    for (const key of ASSUMPTION_LISTS) {
      if (packed[key]) answer[key] = packed[key].map((index) => assumptions[index]);
    }
    return "costs" in answer ? withJson(answer as never) : answer;
  }

  #startHelper({ id, briefing }: Extract<Notice, { kind: "helper" }>): void {
    const helper = new Thread(this.settings);
    this.#helpers.set(id, helper);
    const onNotice = (notice: Notice): void => {
      if (notice.kind === "news") this.#thread.interject(notice);
    };
    // A helper that fails or is ended just falls silent, and the others go on.
    helper.call<"help">({ kind: "help", id, briefing }, [], onNotice).catch(() => {});
  }

  #endHelpers(): void {
    for (const helper of this.#helpers.values()) helper.end(new StateError("its work is done"));
    this.#helpers.clear();
  }
}
