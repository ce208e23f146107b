// A subject compiled to a diagram, and the answers that come from it, in the subject's numbers.

import type { Literal } from "../cnf/literal.js";
import { FALSE, TRUE } from "../encode/circuit.js";
import { Diagram, type Evaluation } from "./diagram.js";
import { codeOf, imageOf, Role } from "./formula.js";
import type { CounterModule, ModuleSettings } from "./module.js";
import { prepare } from "./prepare/prepare.js";
import { type RandomBits, Sampler } from "./sampler.js";
import type { Steps } from "./steps.js";
import type { Subject } from "./subjects/subject.js";

/** A diagram under assumptions that leave it a model. */
export interface Selection {
  count: bigint;
  /** A function from a shown variable to the models in which it is true. */
  tally(): Steps<(variable: number) => bigint>;
  /** A function that gives a random model, as each variable's true literal. */
  sampler(random: RandomBits): () => Steps<Int32Array>;
}

/** What the host holds for a node while it answers, beside the limbs of its count and its flow. */
const BYTES_PER_NODE = 100;
/** The host's numbers lie in the JavaScript heap, where running out cannot be caught. */
const MAX_NODES = 10_000_000;
const MAX_NUMBER_BYTES = 2 ** 30;

export class Compilation {
  private constructor(
    private readonly diagram: Diagram,
    private readonly images: Int32Array,
    private readonly shown: number[],
    /** It gives the hidden variables their values, where the user has such. */
    private readonly solver: CounterModule | undefined,
  ) {}

  /** Nothing if there is no model. */
  static *of(
    subject: Subject,
    assumptions: unknown[],
    settings: ModuleSettings,
  ): Steps<Compilation | undefined> {
    const formula = yield* (yield* subject.write(assumptions)).toFormula();
    const shown = [...formula.roles.keys()].filter((each) => formula.roles[each] === Role.Shown);
    const prepared = yield* prepare(formula, true, settings);
    if (!prepared) return undefined;
    const { solver, counter, images, variableEnd } = prepared;
    if (!subject.isProjected) solver.release();
    const maxNodes = Math.min(settings.maxMemory / BYTES_PER_NODE, MAX_NODES);
    const maxBytes = Math.min(settings.maxMemory, MAX_NUMBER_BYTES);
    const diagram = new Diagram(yield* counter.compile(maxNodes), variableEnd - 1, maxBytes);
    counter.release();
    return new Compilation(diagram, images, shown, subject.isProjected ? solver : undefined);
  }

  /** The literals are of shown variables, or constants. Nothing if they leave no model. */
  *select(cube: Literal[]): Steps<Selection | undefined> {
    const { diagram, images } = this;
    const assumed = new Set(cube.map((literal) => imageOf(literal, images)));
    assumed.delete(TRUE);
    if (assumed.has(FALSE) || [...assumed].some((each) => assumed.has(-each))) return undefined;
    const evaluation = yield* diagram.evaluate([...assumed].map(codeOf));
    const count = evaluation.counts[diagram.root];
    if (!count) return undefined;
    return {
      count,
      tally: () => this.#tally(evaluation, count),
      sampler: (random) => {
        const sampler = new Sampler(diagram, evaluation, random);
        return () => this.#model(sampler.next());
      },
    };
  }

  *#tally(evaluation: Evaluation, count: bigint): Steps<(variable: number) => bigint> {
    const counts = yield* this.diagram.tally(evaluation);
    // The constant is in no leaf, and is true in every model.
    counts[codeOf(TRUE) >> 1] = count;
    return (variable) => {
      const code = codeOf(this.images[variable]);
      return code & 1 ? count - counts[code >> 1] : counts[code >> 1];
    };
  }

  *#model(isTrue: Uint8Array): Steps<Int32Array> {
    const { images, shown, solver } = this;
    const model = new Int32Array(images.length);
    for (const each of shown) model[each] = (2 * isTrue[codeOf(images[each])] - 1) * each;
    if (!solver) return model;
    yield* solver.extend(shown.map((variable) => model[variable]));
    return solver.witness();
  }
}
