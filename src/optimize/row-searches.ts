// The searches that read an instance as rows: making the rows, and when each search joins the others.

import type { Literal } from "../cnf/literal.js";
import type { EngineOptions } from "../solver/options.js";
import type { Questions } from "../solver/oracle.js";
import { type Random, seededRandom } from "../tasks/random.js";
import type { Bounds } from "./bounds.js";
import { hasTour, type Instance, Role, sizeOf } from "./instance.js";
import { solverFor } from "./instance-solver.js";
import { type BinaryProgram, isLinear, programOf } from "./linear/binary-program.js";
import { embeddedOptimizer, Optimizer, type OptimizerSettings } from "./linear/optimizer.js";
import { type Extension, withPositions } from "./linear/positions.js";
import { reduced } from "./linear/reduce.js";
import { type Relaxed, type Scoreboard, scoreboardOf, through } from "./linear/scoreboard.js";
import { searchNeighbourhoods } from "./neighbourhoods/search.js";
import { type Portfolio, Search } from "./portfolio.js";
import { presolved, type RelaxationSize } from "./presolve/integer-program.js";
import { branchAndCut } from "./searches/branch-and-cut.js";
import { searchKernels } from "./searches/kernel.js";
import { localSearch } from "./searches/local-search.js";
import { isWanted, type SearchOptions } from "./searches/names.js";

/** Offers are this much work apart, and this share of the instance's size, since each is checked. */
const LEAST_TURN = 5000;
const TURN_PER_SIZE = 0.05;
/** Where the tree finds many solutions, each is hardly better than the last. */
const TREE_TURNS_PER_OFFER = 2;
/** A larger program's relaxation would not be solved in any useful time, and presolving it takes much memory. */
const MAX_TREE_TERMS = 2_000_000;
/**
 * A relaxation takes about an iteration for each long row, and each is dearer with the rows and the terms.
 * The tree waits for this much of the three's product.
 */
const TREE_DELAY = 4.5e-8;
/** Short rows join a relaxation only once they are broken, and most never are. */
const ROWS_PER_LONG_ROW = 3;
/**
 * The root's relaxation and its first dive give no model until they end, and then often a far better one than
 * all others have. So they get a large share on trust, for up to about a second and a half.
 */
const OPENING_SHARE = 12;
const OPENING_WORK = 3_000_000;
/** Where integers' parts are this share of the variables, searches that see only the parts wait for the tree. */
const AMOUNTS_SHARE = 0.8;
const AMOUNTS_DELAY_PER_SIZE = 0.25;

/** Beside the 1 of a plain search. */
const PREPARATION_SHARE = 4;
const TREE_SHARE = 1.5;
const KERNEL_SHARE = 2;
const NEIGHBOURHOOD_SHARE = 2;
/**
 * Clause learning has next to no bound on the length of a route, and local search cannot move its counters.
 * The tree's share is divided among the networks: with one for each vehicle, its own bound is weak.
 */
const ROUTE_TREE_SHARE = 12;
const ROUTE_NEIGHBOURHOOD_SHARE = 6;

export interface RowSettings extends SearchOptions {
  engine: EngineOptions;
  /** It is a schedule, or its objective is formulas. A relaxation sees little of those, so the tree gets no head start. */
  isLogical?: boolean;
}

/** The instance as reduced rows. */
interface Rows {
  program: BinaryProgram;
  board: Scoreboard;
  /** By variable. */
  roles: Uint8Array;
}

export class RowSearches {
  /** Makes the rows, and starts the searches on them that need no model. */
  readonly preparation: Search = new Search(this.#prepare(), PREPARATION_SHARE);
  /** It needs a model. */
  readonly neighbourhoods: Search = new Search(
    this.#byNeighbourhoods(),
    NEIGHBOURHOOD_SHARE,
    false,
  );
  /** Once it is prepared: some optimal model has all of these. */
  fixed: Literal[] = [];
  /** Once it is prepared: the work for which other searches should leave the tree alone. */
  headStart = 0;
  readonly #random: Random;
  readonly #turn: number;
  #rows: Rows | undefined;
  #relaxed: Relaxed | undefined;
  #hasRoutes = false;

  constructor(
    private readonly instance: Instance,
    private readonly bounds: Bounds,
    private readonly portfolio: Portfolio,
    private readonly settings: RowSettings,
  ) {
    this.#random = seededRandom(this.#seed);
    this.#turn = LEAST_TURN + TURN_PER_SIZE * sizeOf(instance);
  }

  get hasRows(): boolean {
    return this.#rows !== undefined;
  }

  /** Whether there are rows, and a module for them. */
  get canRun(): boolean {
    return this.hasRows && this.#optimizer() !== undefined;
  }

  get #seed(): number {
    return this.settings.engine.seed ?? 0;
  }

  *#prepare(): Questions<void> {
    const { instance, bounds, portfolio, settings } = this;
    if (!isLinear(instance, bounds.objective)) return;
    const { instance: extended, extend } = yield* this.#extension();
    const whole = yield* programOf(extended, bounds.objective);
    const reduction = yield* reduced(whole);
    if (!reduction) return bounds.raise(bounds.upper);
    const { program, variables } = reduction;
    const board: Scoreboard = {
      ...through(reduction, scoreboardOf(instance, whole, bounds, extend)),
      onRelaxed: (relaxed) => this.#noteRelaxed(relaxed),
    };
    if (program !== whole) whole.free();
    if (variables.length === 0) {
      board.offer(new Uint8Array(1));
      return board.raise(0);
    }
    const roles = new Uint8Array(variables.length + 1);
    for (let i = 0; i < variables.length; i++) roles[i + 1] = extended.roles[variables[i]];
    this.#rows = { program, board, roles };
    this.fixed = reduction.literals.filter((each) => Math.abs(each) <= instance.variableCount);

    const optimizer = this.#optimizer();
    if (optimizer && isWanted("tree", settings) && program.termCount <= MAX_TREE_TERMS) {
      const parts = roles.filter((role) => role === Role.IntegerPart).length;
      if (parts > AMOUNTS_SHARE * variables.length && !settings.isLogical && !settings.searches)
        this.headStart = AMOUNTS_DELAY_PER_SIZE * sizeOf(instance);
      const share = bounds.best ? PREPARATION_SHARE : TREE_SHARE;
      portfolio.add(new Search(this.#addTree(optimizer), this.headStart ? OPENING_SHARE : share));
    }
    if (optimizer && isWanted("walk", settings)) {
      const walk = Optimizer.serve(optimizer, this.#seed, (own) =>
        localSearch(own, program, board, this.#turn, this.#random),
      );
      portfolio.add(new Search(walk, 1, false), this.headStart);
    }
  }

  /** With sums in place of its tours. */
  *#extension(): Questions<Extension> {
    const { instance, settings } = this;
    if (!hasTour(instance)) return { instance, extend: (model) => model };
    const solver = yield* solverFor(instance, settings.engine, []);
    try {
      return yield* withPositions(instance, solver.driver);
    } finally {
      solver.dispose();
    }
  }

  /** Integers make a program look far larger than its relaxation is, until it is presolved. */
  *#addTree(optimizer: OptimizerSettings): Questions<void> {
    const { program, board, roles } = this.#rows as Rows;
    const hasIntegers = roles.includes(Role.IntegerPart, 1);
    const integers = hasIntegers ? yield* presolved(program) : undefined;
    if (hasIntegers && !integers) return board.raise(board.cutoff());
    const { rows, longRows, terms } = integers?.size ?? relaxationSizeOf(program);
    const networks = integers?.routes.networkCount ?? 0;
    const share = networks ? Math.max(ROUTE_TREE_SHARE / networks, 1) : TREE_SHARE;
    this.#hasRoutes = networks > 0;
    if (networks) this.neighbourhoods.share = ROUTE_NEIGHBOURHOOD_SHARE;
    const own: Scoreboard = {
      ...board,
      turn: TREE_TURNS_PER_OFFER * this.#turn,
      onBranched: () => tree.endOpening(),
    };
    const tree: Search = new Search(
      branchAndCut(program, own, optimizer, this.#seed, integers),
      share,
    );
    // Until there is a model, the other searches are likelier to find one, unless they are waiting.
    const mayOpen = (): boolean => this.bounds.best !== undefined || this.headStart > 0;
    if (!this.settings.isLogical) tree.beginOpening(OPENING_SHARE, OPENING_WORK, mayOpen);
    const delay = TREE_DELAY * longRows * Math.min(rows, ROWS_PER_LONG_ROW * longRows) * terms;
    this.portfolio.add(tree, this.settings.searches || this.headStart ? 0 : delay);
  }

  #noteRelaxed(relaxed: Relaxed): void {
    const isFirst = !this.#relaxed;
    this.#relaxed = relaxed;
    if (!isFirst || !isWanted("kernels", this.settings)) return;
    const { program, board } = this.#rows as Rows;
    const search = searchKernels(program, board, {
      optimizer: this.#optimizer() as OptimizerSettings,
      random: this.#random,
      relaxed: () => this.#relaxed as Relaxed,
    });
    this.portfolio.add(new Search(search, KERNEL_SHARE, false));
  }

  *#byNeighbourhoods(): Questions<void> {
    while (!this.preparation.isDone) yield { work: LEAST_TURN };
    if (!this.#rows) return;
    const { program, board, roles } = this.#rows;
    yield* searchNeighbourhoods(program, board, {
      engine: this.settings.engine,
      optimizer: this.#optimizer(),
      roles,
      turn: this.#turn,
      random: this.#random,
      relaxed: () => this.#relaxed,
      hasRoutes: () => this.#hasRoutes,
    });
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
