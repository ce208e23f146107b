import { LimitError } from "../cnf/errors.js";
import { checkOptions, type Surplus } from "../cnf/slips.js";
import { QUESTION_OPTIONS, withProgressIfAsync } from "../solver/options.js";
import { runTask, type Task } from "../tasks/task.js";
import { Answers, type Drawn } from "./answers.js";
import { runReporting } from "./count.js";
import {
  type Countable,
  type CounterOptions,
  type CountOptions,
  type CountResult,
  type Query,
  queryOf,
  type SampleOf,
  type SamplesOptions,
  settingsOf,
  subjectOf,
  type TallyResult,
} from "./options.js";

const LIMITS = ["timeout", "conflicts", "signal", "onProgress"];

/** The first call compiles, within its own limits. If they stop it, the next call goes on from there. */
export class Counter<Of extends Countable = Countable> {
  readonly #answers: Answers;
  /** Limits that were given to the constructor hold for each call that has none of its own. */
  readonly #defaults: CountOptions;

  /** It takes the clauses or the problem as they are now. */
  constructor(
    countable: Of,
    options: CounterOptions<Of> & Omit<CountOptions, "assumptions"> = {},
    ...surplus: Surplus
  ) {
    checkOptions("new Counter", options, ["over", "maxMemory", ...LIMITS], surplus);
    this.#answers = new Answers(subjectOf(countable, options, "Counter"), settingsOf(options));
    this.#defaults = Object.fromEntries(
      Object.entries(options).filter(([name]) => LIMITS.includes(name)),
    );
  }

  count(options: CountOptions<Of> = {}, ...surplus: Surplus): CountResult {
    return runTask(this.#answers.count(this.#query("count", options, surplus)));
  }

  /** Like `count`, but gives the event loop a turn about every 10 ms. So does `tallyAsync`. */
  async countAsync(options: CountOptions<Of> = {}, ...surplus: Surplus): Promise<CountResult> {
    const query = this.#query("countAsync", options, surplus);
    return runReporting(this.#answers.count(query), query, this.#answers.settings);
  }

  /** The count, and for each variable the models in which it is true. */
  tally(options: CountOptions<Of> = {}, ...surplus: Surplus): TallyResult<Of> {
    return runTask(this.#answers.tally<Of>(this.#query("tally", options, surplus)));
  }

  async tallyAsync(options: CountOptions<Of> = {}, ...surplus: Surplus): Promise<TallyResult<Of>> {
    const query = this.#query("tallyAsync", options, surplus);
    return runReporting(this.#answers.tally<Of>(query), query, this.#answers.settings);
  }

  /**
   * Independent and uniformly random models, without end; none if there is none.
   * Limits apply to the work for each, and throw a `LimitError` when they stop it.
   */
  samples(options: SamplesOptions<Of> = {}, ...surplus: Surplus): Generator<SampleOf<Of>, void> {
    const query = this.#query("samples", options, surplus, ["seed"]);
    return this.#samples(this.#answers.sampler(query, options.seed));
  }

  *#samples(next: () => Task<Drawn>): Generator<SampleOf<Of>, void> {
    for (let drawn = runTask(next()); drawn.status !== "none"; drawn = runTask(next())) {
      if (drawn.status === "drawn") yield drawn.sample as SampleOf<Of>;
      else throw new LimitError(`samples: stopped before a model (${drawn.reason})`, drawn.reason);
    }
  }

  #query(call: string, options: CountOptions, surplus: Surplus, others: string[] = []): Query {
    const known = withProgressIfAsync(call, [...QUESTION_OPTIONS, ...others]);
    checkOptions(`a Counter's ${call}`, options, known, surplus);
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return queryOf(this.#answers.subject, { ...this.#defaults, ...Object.fromEntries(given) });
  }
}
