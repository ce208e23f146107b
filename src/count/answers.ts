// A counter's work, on arguments that have been checked. Any number of its tasks may be under way.

import { checkInteger } from "../cnf/checks.js";
import { MAX_SEED } from "../solver/options.js";
import { seededRandom } from "../tasks/random.js";
import type { Task } from "../tasks/task.js";
import { Compilation, type Selection } from "./compilation.js";
import { counted } from "./count.js";
import type { ModuleSettings } from "./module.js";
import type { Countable, CountResult, Query, TallyResult, VariableOf } from "./options.js";
import { type RandomBits, randomBits } from "./sampler.js";
import { SharedSteps, type Steps, type Unknown, withinLimits } from "./steps.js";
import type { Subject } from "./subjects/subject.js";

export type Drawn = { status: "drawn"; sample: unknown } | { status: "none" } | Unknown;

export class Answers {
  readonly #compilation: SharedSteps<Compilation | undefined>;

  constructor(
    readonly subject: Subject,
    readonly settings: ModuleSettings,
  ) {
    this.#compilation = new SharedSteps(Compilation.of(subject, [], settings));
  }

  count(query: Query): Task<CountResult> {
    return withinLimits(this.#count(query.assumptions), query, this.settings.stats);
  }

  tally<Of extends Countable>(query: Query): Task<TallyResult<Of>> {
    return withinLimits(this.#tally<Of>(query.assumptions), query, this.settings.stats);
  }

  /** Each call of the result is a task for one more sample. */
  sampler(query: Query, seed: number | undefined): () => Task<Drawn> {
    if (seed !== undefined) checkInteger("seed", seed, 0, MAX_SEED);
    const random = randomBits(seed === undefined ? Math.random : seededRandom(seed));
    const drawer = new SharedSteps(this.#drawer(query.assumptions, random));
    const draw = function* (): Steps<Drawn> {
      return yield* (yield* drawer.finish())();
    };
    return () => withinLimits(draw(), query, this.settings.stats);
  }

  *#count(assumptions: unknown[]): Steps<CountResult> {
    const { subject, settings } = this;
    if (!subject.cubeOf(assumptions)) return yield* counted(subject, assumptions, settings);
    return { status: "counted", count: (yield* this.#select(subject, assumptions))?.count ?? 0n };
  }

  *#tally<Of extends Countable>(assumptions: unknown[]): Steps<TallyResult<Of>> {
    const subject = this.subject.withVariablesOf(assumptions);
    const selection = yield* this.#select(subject, assumptions);
    const countOf = selection ? yield* selection.tally() : () => 0n;
    const counts = new Map<VariableOf<Of>, bigint>();
    for (const [key, variable] of subject.booleans())
      counts.set(key as VariableOf<Of>, countOf(variable));
    return { status: "counted", count: selection?.count ?? 0n, counts };
  }

  /** Gives a function whose steps draw one sample. */
  *#drawer(assumptions: unknown[], random: RandomBits): Steps<() => Steps<Drawn>> {
    const subject = this.subject.withVariablesOf(assumptions);
    const nextModel = (yield* this.#select(subject, assumptions))?.sampler(random);
    return function* (): Steps<Drawn> {
      if (!nextModel) return { status: "none" };
      return { status: "drawn", sample: subject.sampleOf(yield* nextModel()) };
    };
  }

  /** `subject` has the assumptions' variables. If the diagram cannot express them, they get one of their own. */
  *#select(subject: Subject, assumptions: unknown[]): Steps<Selection | undefined> {
    const cube = subject === this.subject ? subject.cubeOf(assumptions) : undefined;
    const compilation = yield* cube
      ? this.#compilation.finish()
      : Compilation.of(subject, assumptions, this.settings);
    return compilation && (yield* compilation.select(cube ?? []));
  }
}
