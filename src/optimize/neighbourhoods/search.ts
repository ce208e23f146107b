// Large-neighbourhood search (Shaw, 1998): keep most of a solution, and solve for the rest exactly.
// The rest becomes a small program of its own, so a step costs what the neighbourhood does, however
// large the problem is. Shapes and solvers that gain get more steps. Each pairing's size grows while its
// programs are solved within the limit, and shrinks while they are not.

import type { EngineOptions } from "../../solver/options.js";
import type { Questions } from "../../solver/oracle.js";
import type { Random } from "../../tasks/random.js";
import { Bounds } from "../bounds.js";
import { withCliques } from "../cliques.js";
import { Role, type Values } from "../instance.js";
import { Ledger } from "../ledger.js";
import { type BinaryProgram, clausesOf } from "../linear/binary-program.js";
import { occurrencesIn } from "../linear/occurrences.js";
import type { OptimizerSettings } from "../linear/optimizer.js";
import { reduced, restricted } from "../linear/reduce.js";
import { type Relaxed, type Scoreboard, through } from "../linear/scoreboard.js";
import { Workspace } from "../linear/workspace.js";
import { LoggedSolver } from "../logged-solver.js";
import { Search } from "../portfolio.js";
import { branchAndCut } from "../searches/branch-and-cut.js";
import { CoreGuided } from "../searches/core-guided.js";
import { improveModels } from "../searches/model-improving.js";
import { VISITS_PER_WORK } from "../slices.js";
import { Incumbent } from "./incumbent.js";
import { quantitiesOf } from "./quantities.js";
import { SHAPES, Shapes } from "./shapes.js";

type Method = "tree" | "cores" | "models";

const FIRST_SIZE = 100;
const LEAST_SIZE = 8;
/** A whole program is left to the searches that can prove something of it. */
const MAX_SHARE = 0.8;
/** A size changes by this factor at first, and then by ever less, down to the second. */
const FIRST_RESIZING = 1.6;
const LAST_RESIZING = 1.1;
/** One that takes less than this share of the limit grows as at first. */
const EASY_SHARE = 0.2;
/** The work for one neighbourhood. It grows by half whenever this many in a row have gained nothing. */
const FIRST_LIMIT = 25_000;
const LAST_LIMIT = 10_000_000;
const STEPS_BEFORE_DEEPER = 60;
/** After this many, a solution that is only as good will do, to get across plateaus. */
const STEPS_BEFORE_TIES = 10;
/** The share for the best rate of gain, beside a plain 1. */
const BONUS = 12;
/** On routes the other shapes seldom gain. */
const ROUTE_EXCHANGE_SHARE = 12;
/** What a new solver costs, before any question. */
const SOLVER_WORK = 300;

export interface NeighbourhoodSettings {
  engine: EngineOptions;
  optimizer: OptimizerSettings | undefined;
  /** By variable. */
  roles: Uint8Array;
  /** The work between two offers. */
  turn: number;
  random: Random;
  relaxed(): Relaxed | undefined;
  hasRoutes(): boolean;
}

/** It needs a solution on the board, and never ends. */
export function* searchNeighbourhoods(
  program: BinaryProgram,
  board: Scoreboard,
  settings: NeighbourhoodSettings,
): Questions<void> {
  const quantities = yield* quantitiesOf(program, settings.roles);
  const incumbent = new Incumbent(program, yield* occurrencesIn(program), quantities);
  const steps = new Steps(incumbent, settings);
  for (let isFirst = true; ; isFirst = false) {
    if (isFirst || board.cutoff() < incumbent.cost) {
      board.best()?.forEach((value, variable) => {
        incumbent.set(variable, value);
      });
    }
    yield { work: program.variableCount / VISITS_PER_WORK };
    for (let work = 0; work < settings.turn && incumbent.cost <= board.cutoff(); )
      work += yield* steps.take();
    if (incumbent.cost < board.cutoff()) board.offer(incumbent.values);
  }
}

class Steps {
  readonly #shapes: Shapes;
  readonly #shapeLedger = new Ledger(SHAPES);
  readonly #methodLedger: Ledger<Method>;
  readonly #roleLedger: Ledger<number>;
  readonly #lastRole: number;
  readonly #sizes = new Map<string, { size: number; resizing: number }>();
  readonly #numbers: Int32Array;
  readonly #space = new Workspace();
  #limit = FIRST_LIMIT;
  #fruitless = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly settings: NeighbourhoodSettings,
  ) {
    const roles = [...new Set(settings.roles.subarray(1))].sort();
    this.#shapes = new Shapes(incumbent, settings.roles, settings.random);
    this.#methodLedger = new Ledger<Method>(
      settings.optimizer ? ["tree", "cores", "models"] : ["cores", "models"],
    );
    this.#roleLedger = new Ledger(roles);
    this.#lastRole = roles[roles.length - 1];
    this.#numbers = new Int32Array(incumbent.values.length);
  }

  /** Searches one neighbourhood, and gives its work. */
  *take(): Questions<number> {
    const { incumbent } = this;
    const [shape, method] = [this.#shapeLedger.next(), this.#methodLedger.next()];
    const isExchange = shape === "exchange";
    const role = isExchange ? Role.Boolean : this.#roleLedger.next();
    const [key, kin] = [`${shape} ${method} ${role}`, `${isExchange} ${method} ${role}`];
    const sizing = this.#sizes.get(key) ?? {
      size: this.#sizes.get(kin)?.size ?? FIRST_SIZE,
      resizing: FIRST_RESIZING,
    };
    // A shape that is new starts at the size of the last one, as all but exchanges count the same things.
    this.#sizes.set(key, sizing).set(kin, sizing);
    sizing.size = Math.max(Math.min(sizing.size, MAX_SHARE * incumbent.values.length), LEAST_SIZE);
    this.#shapes.relaxed = this.settings.relaxed();
    const { free, rows, visits } = this.#shapes.choose(
      shape,
      sizing.size,
      role,
      role < this.#lastRole,
    );
    yield { work: visits / VISITS_PER_WORK };

    const before = incumbent.cost;
    const search = new Search(this.#improve(free, rows, method));
    let work = visits / VISITS_PER_WORK;
    try {
      work += yield* search.advanceBy(this.#limit + 2 * rows.length, true);
    } finally {
      search.abandon();
      this.#space.clear();
    }
    const gain = before - incumbent.cost;
    if (!gain && work < EASY_SHARE * this.#limit) sizing.size *= FIRST_RESIZING;
    else if (!gain || !search.isDone)
      sizing.size *= search.isDone ? sizing.resizing : 1 / sizing.resizing;
    sizing.resizing = Math.max(sizing.resizing ** 0.85, LAST_RESIZING);
    this.#fruitless = gain ? 0 : this.#fruitless + 1;
    if (this.#fruitless % STEPS_BEFORE_DEEPER === STEPS_BEFORE_DEEPER - 1)
      this.#limit = Math.min(1.5 * this.#limit, LAST_LIMIT);
    const share = isExchange && this.settings.hasRoutes() ? ROUTE_EXCHANGE_SHARE : 1;
    this.#shapeLedger.charge(shape, work, gain, share, BONUS);
    this.#methodLedger.charge(method, work, gain, 1, BONUS);
    if (!isExchange)
      this.#roleLedger.charge(role, work, gain, role === this.#lastRole ? 0.5 : 1, BONUS);
    return work;
  }

  *#improve(free: number[], rows: number[], method: Method): Questions<void> {
    const { incumbent, settings } = this;
    const { program: whole, values: kept } = incumbent;
    const part = yield* restricted(whole, kept, free, rows, this.#numbers, this.#space);
    const present = (): Values =>
      new Uint8Array(free.length + 1).map((_, i) => (i ? incumbent.values[free[i - 1]] : 0));
    // Core-guided search needs a model under the cutoff.
    const allowsTie =
      method === "cores" || (this.#fruitless >= STEPS_BEFORE_TIES && settings.random() < 0.5);
    let cutoff = part.costOf(present()) + Number(allowsTie);
    const board: Scoreboard = {
      cutoff: () => cutoff,
      best: present,
      offer(values) {
        cutoff = part.costOf(values);
        free.forEach((variable, i) => {
          incumbent.set(variable, values[i + 1]);
        });
      },
      raise() {},
    };
    const reduction = yield* reduced(part);
    if (!reduction) return;
    const seed = Math.floor(settings.random() * 2 ** 31);
    const [program, smaller] = [reduction.program, through(reduction, board)];
    if (program.leastCost >= smaller.cutoff()) return;
    if (method === "tree")
      yield* branchAndCut(program, smaller, settings.optimizer as OptimizerSettings, seed);
    else yield* byClauses(program, smaller, method, { ...settings.engine, seed });
  }
}

function* byClauses(
  program: BinaryProgram,
  board: Scoreboard,
  method: Method,
  engine: EngineOptions,
): Questions<void> {
  const { log, objective } = clausesOf(program);
  const bounds = new Bounds(objective, program.variableCount, (values) => board.offer(values));
  if (board.cutoff() < bounds.upper) bounds.upper = BigInt(board.cutoff());
  const solver = new LoggedSolver(log, engine);
  try {
    yield { work: SOLVER_WORK + log.size / 4 + objective.terms.length };
    if (method === "models") yield* improveModels(solver, objective, bounds, board.best());
    else yield* new CoreGuided(solver, yield* withCliques(solver, objective), bounds).search();
  } finally {
    solver.dispose();
  }
}
