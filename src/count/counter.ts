// A formula that is compiled once, and then counted, tallied and sampled under many assumptions.

import { checkIsOptions } from "../cnf/checks.js";
import { ArgumentError, LimitError } from "../cnf/errors.js";
import { checkOptionNames } from "../cnf/slips.js";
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
  constructor(countable: Of, options: CounterOptions<Of> & Omit<CountOptions, "assumptions"> = {}) {
    refuse(options, "assumptions", "a Counter's calls, not its constructor");
    this.#answers = new Answers(subjectOf(countable, options, "Counter"), settingsOf(options));
    this.#defaults = Object.fromEntries(
      Object.entries(options).filter(([name]) => LIMITS.includes(name)),
    );
  }

  count(options: CountOptions<Of> = {}): CountResult {
    return runTask(this.#answers.count(this.#query(options)));
  }

  /** Like `count`, but gives the event loop a turn about every 10 ms. So does `tallyAsync`. */
  async countAsync(options: CountOptions<Of> = {}): Promise<CountResult> {
    const query = this.#query(options);
    return runReporting(this.#answers.count(query), query, this.#answers.settings);
  }

  /** The count, and for each variable the models in which it is true. */
  tally(options: CountOptions<Of> = {}): TallyResult<Of> {
    return runTask(this.#answers.tally<Of>(this.#query(options)));
  }

  async tallyAsync(options: CountOptions<Of> = {}): Promise<TallyResult<Of>> {
    const query = this.#query(options);
    return runReporting(this.#answers.tally<Of>(query), query, this.#answers.settings);
  }

  /**
   * Independent and uniformly random models, without end; none if there is none.
   * Limits apply to the work for each, and throw a `LimitError` when they stop it.
   */
  samples(options: SamplesOptions<Of> = {}): Generator<SampleOf<Of>, void> {
    const query = this.#query(options);
    checkOptionNames(options, ["seed"]);
    return this.#samples(this.#answers.sampler(query, options.seed));
  }

  *#samples(next: () => Task<Drawn>): Generator<SampleOf<Of>, void> {
    for (let drawn = runTask(next()); drawn.status !== "none"; drawn = runTask(next())) {
      if (drawn.status === "drawn") yield drawn.sample as SampleOf<Of>;
      else throw new LimitError(`samples: stopped before a model (${drawn.reason})`, drawn.reason);
    }
  }

  #query(options: CountOptions): Query {
    refuse(options, "over", "a Counter's constructor, not its calls");
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return queryOf(this.#answers.subject, { ...this.#defaults, ...Object.fromEntries(given) });
  }
}

/** Ignoring it would answer another question. */
function refuse(options: object, name: string, place: string): void {
  checkIsOptions(options, [name]);
  if (Reflect.get(options, name) === undefined) return;
  throw new ArgumentError(`the option "${name}" is for ${place}`);
}
