// The worker's half of a WorkerProblem: one Problem that lives as long as the worker.

import type { Sum } from "../../formula/arithmetic.js";
import type { Formula, Operand } from "../../formula/formula.js";
import type { Briefing, Link, News } from "../../optimize/exchange.js";
import { help } from "../../optimize/helper.js";
import { PAUSING_SOLUTIONS, Problem } from "../../problem/problem.js";
import type { AnyOptions } from "../../problem/query.js";
import type { Solution } from "../../problem/solution.js";
import { nextTurn } from "../../tasks/next-turn.js";
import { packError } from "../errors.js";
import { unpackFormulas } from "../problem/formulas.js";
import {
  ASSUMPTION_LISTS,
  type PackedAnswer,
  type PackedQuery,
  type ProblemEdits,
} from "../problem/protocol.js";
import { SolutionPacker } from "../problem/solutions.js";
import type { Calls, Configuration } from "../protocol.js";
import { send } from "./port.js";

interface Iterating {
  solutions: Generator<Solution | undefined, void>;
  /** Each of its calls has a signal of its own, and passes an abort on to this. */
  controller: AbortController;
}

export class ProblemSession {
  #problem: Problem | undefined;
  readonly #packer = new SolutionPacker();
  readonly #iterators = new Map<number | undefined, Iterating>();
  /** Who hears the news of each helper. */
  readonly #listeners = new Map<number, (news: News) => void>();
  /** No id is used twice, as late news of one objective would be a false bound on the next. */
  #helperCount = 0;

  constructor(private readonly configuration: Configuration) {}

  /** Throws only if a change fails. What the query throws is a part of the reply. */
  async query(
    call: Calls["query"]["takes"],
    signal: AbortSignal,
  ): Promise<Calls["query"]["gives"]> {
    const start = performance.now();
    this.#problem ??= new Problem({ ...this.configuration.options, strictNames: call.strictNames });
    for (const batch of call.edits) apply(this.#problem, batch);
    const timeout = Math.max(call.query.timeout - (performance.now() - start), 0);
    const query = call.query.name === "solutions" ? call.query : { ...call.query, timeout };
    try {
      const options = this.#optionsOf(query, signal);
      const answer = await this.#answer(this.#problem, query, options);
      return { answer: answer && this.#pack(answer, options.assumptions) };
    } catch (error) {
      return { error: packError(error) };
    }
  }

  /** Makes this thread a helper of another. */
  help(id: number, briefing: Briefing): Promise<void> {
    const engine = { ...briefing.engine, module: this.configuration.options.module };
    return help({ ...briefing, engine }, (onNews) => this.#link(id, onNews));
  }

  hear(id: number, news: News): void {
    this.#listeners.get(id)?.(news);
  }

  async #answer(
    problem: Problem,
    query: PackedQuery,
    options: AnyOptions,
  ): Promise<object | undefined> {
    const { name, iterator } = query;
    if (name === "solutions") {
      const controller = new AbortController();
      const solutions = problem[PAUSING_SOLUTIONS]({ ...options, signal: controller.signal });
      this.#iterators.set(iterator, { solutions, controller });
    } else if (name === "return") {
      this.#iterators.get(iterator)?.solutions.return();
      return void this.#iterators.delete(iterator);
    } else if (name !== "next") return problem[`${name}Async`](options);

    const { solutions, controller } = this.#iterators.get(iterator) as Iterating;
    for (;;) {
      if (options.signal?.aborted) controller.abort();
      const { done, value } = solutions.next();
      if (done || value) return value ? { model: value } : undefined;
      await nextTurn();
    }
  }

  #optionsOf(query: PackedQuery, signal: AbortSignal): AnyOptions & { assumptions: Formula[] } {
    const operandOf = unpackFormulas(query.formulas);
    const listed = <Item extends Operand>(numbers: number[] | undefined): Item[] | undefined =>
      numbers?.map(operandOf) as Item[] | undefined;
    const objectives = query.objectives.map(({ sign, coefficients, operands, constant }) => {
      const sum: Sum = [...operands.map((each, i) => [coefficients[i], operandOf(each)]), constant];
      return sign > 0n ? { minimize: sum } : { maximize: sum };
    });
    const start = (briefing: Briefing, onNews: (news: News) => void): Link => {
      const id = ++this.#helperCount;
      send({ kind: "helper", id, briefing });
      const close = (): void => {
        this.#listeners.delete(id);
        send({ kind: "dismissal" });
      };
      return { ...this.#link(id, onNews), close };
    };
    return {
      assumptions: listed<Formula>(query.assumptions) ?? [],
      wishes: listed<Formula>(query.wishes),
      over: listed<string>(query.over),
      objectives: query.name === "optimize" ? objectives : undefined,
      hint: query.hint as AnyOptions["hint"],
      timeout: query.timeout,
      conflicts: query.conflicts,
      signal,
      helpers: { count: query.helperCount, start },
      onProgress: (stats, bounds) => send({ kind: "bounds", stats, bounds }),
      onImprovement: query.reportsImprovements
        ? (best) => send({ kind: "improvement", best: this.#pack(best, []) })
        : undefined,
    };
  }

  #link(id: number, onNews: (news: News) => void): Link {
    this.#listeners.set(id, onNews);
    return { send: (news) => send({ kind: "news", id, news }), close() {} };
  }

  #pack(answer: object, assumptions: Formula[]): PackedAnswer {
    if (Array.isArray(answer)) return answer as PackedAnswer;
    const packed: Record<string, unknown> = { ...answer };
    if (packed.model) packed.model = this.#packer.pack(packed.model as Solution);
    for (const key of ASSUMPTION_LISTS.filter((each) => packed[each])) {
      const indices = new Map(assumptions.map((formula, index) => [formula, index]));
      packed[key] = (packed[key] as Formula[]).map((formula) => indices.get(formula));
    }
    return packed;
  }
}

function apply(problem: Problem, { formulas, list }: ProblemEdits): void {
  const operandOf = unpackFormulas(formulas);
  for (const edit of list) {
    if (edit.kind === "require") problem.require(operandOf(edit.formula) as Formula, edit.label);
    else if (edit.kind === "prefer") problem.prefer(operandOf(edit.formula) as Formula, edit);
    else if (edit.kind === "declare") problem.declare(edit.variables.map(operandOf) as string[]);
    else problem[edit.kind]();
  }
}
