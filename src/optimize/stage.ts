// Minimising one objective of an instance: the searches, and when each joins the others.

import type { Literal } from "../cnf/literal.js";
import { type LiteralSum, totalWeight, type WeightedLiteral } from "../constraints/terms.js";
import type { EngineOptions } from "../solver/options.js";
import { decide, type Questions } from "../solver/oracle.js";
import { type Random, seededRandom } from "../tasks/random.js";
import type { Bounds } from "./bounds.js";
import { withCliques } from "./cliques.js";
import { exchange, type Helpers } from "./exchange.js";
import { type Instance, isModel, Role, sizeOf, type Values, valuationOf } from "./instance.js";
import { solverFor } from "./instance-solver.js";
import { type BinaryProgram, isLinear, programOf } from "./linear/binary-program.js";
import { embeddedOptimizer, Optimizer, type OptimizerSettings } from "./linear/optimizer.js";
import { type Extension, withPositions } from "./linear/positions.js";
import { reduced } from "./linear/reduce.js";
import { type Relaxed, type Scoreboard, scoreboardOf, through } from "./linear/scoreboard.js";
import { LITERALS_PER_WORK, type LoggedSolver } from "./logged-solver.js";
import { searchNeighbourhoods } from "./neighbourhoods/search.js";
import { Portfolio, Search } from "./portfolio.js";
import { presolved, type RelaxationSize } from "./presolve/integer-program.js";
import { branchAndCut } from "./searches/branch-and-cut.js";
import { CoreGuided } from "./searches/core-guided.js";
import { shedHeaviest, tryShedding } from "./searches/greedy.js";
import { searchKernels } from "./searches/kernel.js";
import { localSearch } from "./searches/local-search.js";
import { bisect, improveModels } from "./searches/model-improving.js";

export const SEARCHES = ["cores", "models", "tree", "kernels", "walk", "neighbourhoods"] as const;
export type SearchName = (typeof SEARCHES)[number];

export interface SearchOptions {
  /** @internal Only these, which then start at once. */
  searches?: readonly SearchName[];
  /** @internal Another build of the optimiser's module. */
  optimizerModule?: object;
  /** @internal Other threads. */
  helpers?: Helpers;
}

/** The work that core-guided search does alone: little where there are sums, and on clauses enough for most. */
const HEAD_START = 20_000;
const CLAUSES_HEAD_START = 300_000;
const CLAUSES_HEAD_START_PER_TERM = 30;
/** About what it takes to start a thread. */
const HELPERS_DELAY = 50_000;
/** Offers are this much work apart, and this share of the instance's size, since each is checked. */
const LEAST_TURN = 5000;
const TURN_PER_SIZE = 0.05;
/** A larger program's relaxation would not be solved in any useful time, and presolving it takes much memory. */
const MAX_TREE_TERMS = 2_000_000;
/**
 * A relaxation takes about an iteration for each long row, and each is dearer with the rows and the terms.
 * The tree waits for this much of the three's product.
 */
const TREE_DELAY = 4.5e-8;
/** With the objective as a constraint, each conflict reads all its terms. Where others can improve models, that waits. */
const MODELS_DELAY_PER_TERM = 100;
/** A greedy choice that meets few conflicts is the quickest way to a good model. One that takes longer is given up. */
const GREED_PER_SIZE = 3;
/** Beside the 1 of a plain search. */
const GREEDY_SHARE = 12;
const PREPARATION_SHARE = 4;
const TREE_SHARE = 1.5;
const KERNEL_SHARE = 2;
const NEIGHBOURHOOD_SHARE = 2;
/** For the tree, as clause learning has next to no bound on the length of a route. */
const ROUTE_SHARE = 8;
/** For model-improving search, as the searches on rows do not see that tasks share a machine. */
const SCHEDULE_SHARE = 12;

export interface StageSettings extends SearchOptions {
  engine: EngineOptions;
  /** No later objective could want a value that this one can do without. */
  isLast: boolean;
  /** The one solver that goes on from each stage to the next, with these literals made true in it. */
  coreSolver(units: Literal[]): Questions<LoggedSolver>;
}

/** The instance as reduced rows. */
interface Linear {
  program: BinaryProgram;
  board: Scoreboard;
  roles: Uint8Array;
}

export class Stage {
  readonly #portfolio: Portfolio;
  readonly #wanted: readonly SearchName[];
  readonly #delay: number;
  readonly #random: Random;
  readonly #size: number;
  /** Makes the rows, and starts the searches on them that need no model. */
  readonly #preparation: Search;
  #isPreparationAdded = false;
  #linear: Linear | undefined;
  /** Some optimal model has all of these. */
  #fixed: Literal[] = [];
  #relaxed: Relaxed | undefined;
  #coreGuided: CoreGuided | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly bounds: Bounds,
    private readonly settings: StageSettings,
  ) {
    this.#portfolio = new Portfolio(bounds);
    this.#wanted = settings.searches ?? SEARCHES;
    const onClauses =
      CLAUSES_HEAD_START + CLAUSES_HEAD_START_PER_TERM * bounds.objective.terms.length;
    this.#delay = settings.searches ? 0 : instance.constraints.length > 0 ? HEAD_START : onClauses;
    this.#random = seededRandom(settings.engine.seed ?? 0);
    this.#size = sizeOf(instance);
    this.#preparation = new Search(this.#prepareRows(), PREPARATION_SHARE);
  }

  /** Runs beside a search for any model, until that ends, there is a model, or there is known to be none. */
  *findModel(rival: Search): Questions<void> {
    this.#portfolio.add(rival);
    this.#addPreparation(0);
    yield* this.#portfolio.run(() => rival.isDone || this.bounds.best !== undefined);
    if (!rival.isDone) this.#portfolio.remove(rival);
  }

  /** Takes values that are a model's but for the variables that only the objective's encoding has. */
  *adopt(values: Values): Questions<void> {
    const { instance, bounds } = this;
    if (isModel(instance, values)) return bounds.offer(valuationOf(values));
    const hint: Literal[] = [];
    instance.roles.forEach((role, i) => {
      if (i > 0 && role !== Role.Encoding) hint.push(values[i] ? i : -i);
    });
    for (const term of bounds.objective.terms) hint.push(-term.literal);
    const answer = yield* decide((yield* this.settings.coreSolver([])).driver, [], hint);
    if (answer.status === "sat") bounds.offer(answer.model);
  }

  /** With a model in the bounds: ends when they meet. A helper's thread gives the search that hears its news. */
  *minimize(trading?: Search): Questions<void> {
    const [portfolio, wanted] = [this.#portfolio, this.#wanted];
    if (this.bounds.meet) return;
    // The solvers wait for the rows' reduction, which may spare them most of a large instance.
    if (this.#size / LITERALS_PER_WORK >= this.#delay) yield* this.#preparation.advanceBy(Infinity);
    if (wanted.includes("cores")) portfolio.add(new Search(this.#byGreed(), GREEDY_SHARE));
    if (wanted.includes("neighbourhoods"))
      portfolio.add(
        new Search(this.#byNeighbourhoods(), NEIGHBOURHOOD_SHARE, false),
        this.#delay + HEAD_START,
      );
    if (trading) portfolio.add(trading);
    if (this.settings.helpers?.count)
      portfolio.add(new Search(this.#withHelpers(this.settings.helpers)), HELPERS_DELAY);
    this.#addPreparation(this.#delay);
    // Where the chosen searches cannot run, this one stands in.
    const isStranded =
      this.settings.searches && !wanted.includes("cores") && !(this.#linear && this.#optimizer());
    const { objective } = this.bounds;
    const mayWait = !this.settings.searches && isLinear(this.instance, objective);
    const delay = this.#delay + (mayWait ? MODELS_DELAY_PER_TERM * objective.terms.length : 0);
    const isSchedule = this.instance.constraints.some((each) => each.kind === "noOverlap");
    if (wanted.includes("models") || isStranded)
      portfolio.add(
        new Search(this.#byModels(), isSchedule ? SCHEDULE_SHARE : 1),
        isSchedule ? 0 : delay,
      );
    yield* portfolio.run();
  }

  /** Afterwards: has the core solver allow only the optimal models, if its own search has shown which they are. */
  *restrictByCores(): Questions<boolean> {
    return this.#coreGuided !== undefined && (yield* this.#coreGuided.restrictToOptimal());
  }

  dispose(): void {
    this.#portfolio.dispose();
  }

  get #turn(): number {
    return LEAST_TURN + TURN_PER_SIZE * this.#size;
  }

  /** On the solver that core-guided search then takes over. */
  *#byGreed(): Questions<void> {
    const units = this.settings.isLast ? this.#fixed : [];
    const solver = yield* this.settings.coreSolver(units);
    const objective = withLiterals(this.bounds.objective, units);
    const greed = new Search(shedHeaviest(solver, this.#smallSteps(objective), this.bounds));
    try {
      yield* greed.advanceBy(GREED_PER_SIZE * this.#size);
    } finally {
      greed.abandon();
    }
    this.#portfolio.add(new Search(this.#byCores(solver, objective)));
  }

  /** Going without an integer's highest bit is no small step, but halves the integer. */
  #smallSteps({ terms }: LiteralSum): WeightedLiteral[] {
    const { roles } = this.instance;
    return terms.filter(({ literal }) => roles[Math.abs(literal)] !== Role.IntegerPart);
  }

  *#byCores(solver: LoggedSolver, given: LiteralSum): Questions<void> {
    const objective = yield* withCliques(solver, given);
    this.#coreGuided = new CoreGuided(solver, objective, this.bounds);
    yield* this.#coreGuided.search();
  }

  *#byModels(): Questions<void> {
    const objective = withLiterals(this.bounds.objective, this.#fixed);
    const solver = yield* solverFor(this.instance, this.settings.engine, this.#fixed);
    try {
      this.bounds.raise(objective.constant);
      const terms = this.#smallSteps(objective);
      if (terms.length > 0) yield* tryShedding(solver, terms, this.bounds);
      else yield* bisect(solver, objective, this.bounds);
      yield* improveModels(solver, objective, this.bounds);
    } finally {
      solver.dispose();
    }
  }

  *#byNeighbourhoods(): Questions<void> {
    while (!this.#preparation.isDone) yield { work: LEAST_TURN };
    if (!this.#linear) return;
    const { program, board, roles } = this.#linear;
    yield* searchNeighbourhoods(program, board, {
      engine: this.settings.engine,
      optimizer: this.#optimizer(),
      roles,
      turn: this.#turn,
      random: this.#random,
      relaxed: () => this.#relaxed?.values,
    });
  }

  *#withHelpers({ count, start }: Helpers): Questions<void> {
    const { instance, bounds } = this;
    const { engine, seed, maxMemory, tuning } = this.settings.engine;
    const briefing = {
      instance,
      objective: bounds.objective,
      best: bounds.best as Values,
      engine: { engine, seed, maxMemory, tuning },
    };
    yield* exchange(instance, bounds, (onNews) =>
      Array.from({ length: count }, (_, i) => start({ ...briefing, number: i + 1 }, onNews)),
    );
  }

  #addPreparation(delay: number): void {
    if (!this.#isPreparationAdded) this.#portfolio.add(this.#preparation, delay);
    this.#isPreparationAdded = true;
  }

  *#prepareRows(): Questions<void> {
    const { instance, bounds } = this;
    if (!isLinear(instance, bounds.objective)) return;
    const extension = yield* this.#extension();
    const whole = yield* programOf(extension.instance, bounds.objective);
    const reduction = yield* reduced(whole);
    if (!reduction) return bounds.raise(bounds.upper);
    const { program, variables } = reduction;
    const onRelaxed = (relaxed: Relaxed): void => {
      if (!this.#relaxed) this.#addKernelSearch();
      this.#relaxed = relaxed;
    };
    const board = { ...through(reduction, scoreboardOf(instance, whole, bounds, extension.extend)), onRelaxed };
    if (program !== whole) whole.free();
    const roles = new Uint8Array(variables.length + 1).map(
      (_, i) => extension.instance.roles[variables[i - 1]],
    );
    if (variables.length === 0) {
      board.offer(new Uint8Array(1));
      return board.raise(0);
    }
    this.#linear = { program, board, roles };
    this.#fixed = reduction.literals.filter((each) => Math.abs(each) <= instance.variableCount);
    const optimizer = this.#optimizer();
    const seed = this.settings.engine.seed ?? 0;
    if (optimizer && this.#wanted.includes("tree") && program.termCount <= MAX_TREE_TERMS)
      this.#portfolio.add(new Search(this.#addTree(optimizer), PREPARATION_SHARE));
    if (optimizer && this.#wanted.includes("walk")) {
      const walk = Optimizer.serve(optimizer, seed, (own) =>
        localSearch(own, program, board, this.#turn, this.#random),
      );
      this.#portfolio.add(new Search(walk, 1, false));
    }
  }

  /** Integers make a program look far larger than its relaxation is, until it is presolved. */
  *#addTree(optimizer: OptimizerSettings): Questions<void> {
    const { program, board, roles } = this.#linear as Linear;
    const hasIntegers = roles.includes(Role.IntegerPart, 1);
    const integers = hasIntegers ? yield* presolved(program) : undefined;
    if (hasIntegers && !integers) return board.raise(board.cutoff());
    const { rows, longRows, terms } = integers?.size ?? relaxationSizeOf(program);
    const search = branchAndCut(program, board, optimizer, this.settings.engine.seed ?? 0, integers);
    this.#portfolio.add(
      new Search(search, integers?.stops.length ? ROUTE_SHARE : TREE_SHARE),
      this.settings.searches ? 0 : TREE_DELAY * longRows * rows * terms,
    );
  }

  #addKernelSearch(): void {
    if (!this.#wanted.includes("kernels")) return;
    const { program, board } = this.#linear as Linear;
    const search = searchKernels(program, board, {
      optimizer: this.#optimizer() as OptimizerSettings,
      random: this.#random,
      relaxed: () => this.#relaxed as Relaxed,
    });
    this.#portfolio.add(new Search(search, KERNEL_SHARE, false));
  }

  /** With sums in place of its tours. */
  *#extension(): Questions<Extension> {
    const { instance, settings } = this;
    if (!instance.constraints.some((each) => each.kind === "tour"))
      return { instance, extend: (model) => model };
    const solver = yield* solverFor(instance, settings.engine, []);
    try {
      return yield* withPositions(instance, solver.driver);
    } finally {
      solver.dispose();
    }
  }

  #optimizer(): OptimizerSettings | undefined {
    const { engine, optimizerModule } = this.settings;
    if (engine.engine === "ts") return undefined;
    const module = (optimizerModule as WebAssembly.Module | undefined) ?? embeddedOptimizer();
    const maxMemory = Math.min(engine.maxMemory ?? Infinity, 2 ** 32);
    return module && { module, maxMemory, spares: engine.spares };
  }
}

function relaxationSizeOf(program: BinaryProgram): RelaxationSize {
  let longRows = 0;
  for (let row = 0; row < program.rowCount; row++) if (program.sizeOf(row) > 2) longRows++;
  return { rows: program.rowCount, longRows, terms: program.termCount };
}

/** The sum where these literals are true. */
function withLiterals({ terms, constant }: LiteralSum, literals: Literal[]): LiteralSum {
  const isTrue = new Set(literals);
  return {
    terms: terms.filter(({ literal }) => !isTrue.has(literal) && !isTrue.has(-literal)),
    constant: constant + totalWeight(terms.filter(({ literal }) => isTrue.has(literal))),
  };
}
