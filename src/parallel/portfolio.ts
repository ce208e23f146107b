// One hard problem on several threads: solvers that search differently race on the same clauses,
// and tell each other their best learned ones.
// The calling thread is the first member, so an easy problem never meets a worker, and N threads are
// N busy cores. It also relays the shared clauses. Each of those follows from the input alone, so
// any member's answer is the problem's.

import { type Clauses, type Cnf, checkedCnf } from "../cnf/cnf.js";
import { ArgumentError, BackjumpError } from "../cnf/errors.js";
import { firstFalsifiedClause, type Model } from "../cnf/model.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import type { Constraint } from "../constraints/constraint.js";
import { Driver } from "../solver/driver.js";
import {
  checkedRequest,
  checkedSettings,
  QUESTION_OPTIONS,
  type Request,
  type SolveAsyncOptions,
  SOLVER_OPTIONS,
  type SolverOptions,
} from "../solver/options.js";
import type { Result, Stats } from "../solver/result.js";
import { memberOptions } from "./members.js";
import { checkedThreads, checkedWorkerSettings, ownCopy, type WorkerOptions } from "./options.js";
import { WorkerDriver } from "./worker-driver.js";

export interface PortfolioOptions
  extends Omit<SolverOptions, "proof">,
    Omit<SolveAsyncOptions, "onProgress">,
    WorkerOptions {
  /** The calling thread counts as one. The default is one for each core. */
  threads?: number;
  onProgress?: (stats: PortfolioStats) => void;
  /** @internal Milliseconds for which the calling thread searches alone. */
  headStart?: number;
  /** @internal They hold beside the clauses. */
  constraints?: readonly Constraint[];
}

/** Counts and memory are sums over the threads; `time` is the calling thread's. */
export interface PortfolioStats extends Stats {
  /** How many threads have joined the search, the calling one included. */
  threads: number;
  /** What happened to each worker that was lost. The other threads went on without it. */
  failures: string[];
}

export type PortfolioResult = Result & { stats: PortfolioStats };

/** About what it takes to start a worker: a problem solved sooner could have gained nothing. */
const HEAD_START_MILLISECONDS = 50;
const SUMMED = ["conflicts", "decisions", "propagations", "restarts", "memory"] as const;

/** Solves one formula on several threads. Which model it finds may differ from run to run. */
export async function solvePortfolio(
  clauses: Clauses,
  options: PortfolioOptions = {},
  ...surplus: Surplus
): Promise<PortfolioResult> {
  const known = [...QUESTION_OPTIONS, "onProgress", ...SOLVER_OPTIONS, "workerUrl", "threads"];
  checkOptions("solvePortfolio", options, known, surplus);
  if (checkedWorkerSettings(options).configuration.proofFormat) {
    throw new ArgumentError(
      "a portfolio cannot write a proof: its threads use clauses that others derived; use one Solver",
    );
  }
  const request = checkedRequest(options as SolveAsyncOptions);
  const threads = checkedThreads(options.threads);
  const cnf = checkedCnf(clauses);
  const result = await new Portfolio(cnf, request, threads, options).run();
  if (result.status === "sat") verify(result.model, cnf, request);
  return result;
}

interface Helper {
  driver: WorkerDriver;
  stats?: Stats;
}

class Portfolio {
  readonly #leader: Driver;
  readonly #helpers: Helper[] = [];
  /** One for each helper, settled when it has stopped. */
  readonly #searches: Promise<void>[] = [];
  readonly #failures: string[] = [];
  /** Aborted when the race is over. */
  readonly #over = new AbortController();
  readonly #start = performance.now();
  #helpersAnswer: Result | undefined;

  constructor(
    private readonly cnf: Cnf,
    private readonly request: Request,
    private readonly threads: number,
    private readonly options: PortfolioOptions,
  ) {
    this.#leader = new Driver(checkedSettings(memberOptions(options, 0, threads)));
  }

  async run(): Promise<PortfolioResult> {
    const { signal } = this.request;
    const stop = (): void => this.#stop();
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    try {
      this.#leader.addClauses(this.cnf);
      this.#leader.addConstraints(this.options.constraints ?? []);
      const own = await this.#leader.solveAsync({
        ...this.request,
        signal: this.#over.signal,
        onProgress: () => this.#coordinate(),
      });
      // Every other limit is the whole race's, but a helper may yet manage with its share of memory.
      if (own.status === "unknown" && own.reason === "memory") await Promise.all(this.#searches);
      const result = own.status === "unknown" ? (this.#helpersAnswer ?? own) : own;
      return { ...result, stats: this.#stats() };
    } finally {
      signal?.removeEventListener("abort", stop);
      stop();
      this.#leader.dispose();
    }
  }

  /** Runs between the leader's slices. */
  #coordinate(): void {
    const { headStart = HEAD_START_MILLISECONDS } = this.options;
    if (performance.now() - this.#start >= headStart) {
      while (this.#helpers.length < this.threads - 1) this.#searches.push(this.#runHelper());
      this.#relay(this.#leader.takeShared());
    }
    this.request.onProgress?.(this.#stats());
  }

  async #runHelper(): Promise<void> {
    const settings = checkedWorkerSettings({
      ...memberOptions(this.options, this.#helpers.length + 1, this.threads),
      workerUrl: this.options.workerUrl,
    });
    const driver = new WorkerDriver(settings, {
      onShared: (literals) => this.#relay(literals, helper),
    });
    const helper: Helper = { driver };
    this.#helpers.push(helper);
    try {
      driver.addClauses(ownCopy(this.cnf));
      driver.addConstraints(this.options.constraints ?? []);
      const { assumptions, conflicts, timeout } = this.request;
      const result = await driver.solve({
        assumptions,
        conflicts,
        timeout: Math.max(0, this.#start + timeout - performance.now()),
        onProgress: (stats) => {
          helper.stats = stats;
        },
      });
      helper.stats = result.stats;
      if (result.status === "unknown") return;
      this.#helpersAnswer ??= result;
      this.#stop();
    } catch (error) {
      if (!this.#over.signal.aborted) this.#failures.push((error as Error).message);
    } finally {
      driver.dispose();
    }
  }

  #stop(): void {
    this.#over.abort();
    for (const { driver } of this.#helpers) driver.dispose();
  }

  /** Passes one member's clauses to all the others. */
  #relay(literals: Int32Array, sender?: Helper): void {
    if (literals.length === 0) return;
    if (sender) this.#leader.addShared(literals);
    for (const helper of this.#helpers) if (helper !== sender) helper.driver.addShared(literals);
  }

  #stats(): PortfolioStats {
    const reports = this.#helpers.flatMap(({ stats }) => stats ?? []);
    const threads = 1 + reports.length;
    const total = { ...this.#leader.stats, threads, failures: [...this.#failures] };
    for (const stats of reports) for (const name of SUMMED) total[name] += stats[name];
    return total;
  }
}

function verify(model: Model, cnf: Cnf, { assumptions }: Request): void {
  const holds = assumptions.every((literal) => model.value(literal));
  if (holds && firstFalsifiedClause(cnf, model) === 0) return;
  throw new BackjumpError("the solver's model does not satisfy the input; please report this bug");
}
