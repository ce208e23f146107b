// Optimising with tours, by subtour elimination (Dantzig, Fulkerson and Johnson, 1954).
// Branch and cut solves the instance without its tours, which gives a lower bound. Each cycle of a solution
// that has several is then forbidden by a row, and it starts again, until the optimum has only one.
// Meanwhile clause learning joins such cycles up, which gives models.

import type { Literal } from "../../cnf/literal.js";
import type { AtMost } from "../../constraints/constraint.js";
import { heaviestFirst, normalized } from "../../constraints/terms.js";
import { type Graph, graphOf, subtoursOf } from "../../constraints/tour.js";
import { decide, type Questions } from "../../solver/oracle.js";
import type { Bounds } from "../bounds.js";
import { type Instance, type Values, valuationOf } from "../instance.js";
import { type BinaryProgram, programOf } from "../linear/binary-program.js";
import type { OptimizerSettings } from "../linear/optimizer.js";
import { reduced } from "../linear/reduce.js";
import { type Scoreboard, scoreboardOf, through } from "../linear/scoreboard.js";
import type { LoggedSolver } from "../logged-solver.js";
import { branchAndCut } from "./branch-and-cut.js";

export interface SubtourSettings {
  optimizer: OptimizerSettings;
  seed: number;
  newSolver(): Questions<LoggedSolver>;
}

interface Tour extends Graph {
  condition: Literal;
}

/** Ends with the bounds met, unless the instance is not linear or memory runs out. */
export function* eliminateSubtours(
  instance: Instance,
  bounds: Bounds,
  settings: SubtourSettings,
): Questions<void> {
  const tours = instance.constraints.flatMap((each) =>
    each.kind === "tour" ? { ...graphOf(each), condition: each.condition } : [],
  );
  const constraints = instance.constraints.filter((each) => each.kind !== "tour");
  const solver = yield* settings.newSolver();
  try {
    while (!bounds.meet) {
      const program = yield* programOf({ ...instance, constraints }, bounds.objective);
      if (!program) return;
      const reduction = yield* reduced(program);
      if (!reduction) return bounds.raise(bounds.upper);
      const round = new Round(tours, program, scoreboardOf(instance, program, bounds));
      const board = through(reduction, round);
      if (reduction.variables.length > 0)
        yield* branchAndCut(reduction.program, board, settings.optimizer, settings.seed);
      else {
        board.offer(new Uint8Array(1));
        board.raise(0);
      }
      if (!round.cheapest || bounds.meet) return;
      for (const row of round.rows.values()) constraints.push(row);
      yield* joinCycles(solver, tours, round.cheapest.values, bounds);
    }
  } finally {
    solver.dispose();
  }
}

/** The record of one search without the tours. It passes on only the solutions that keep to them. */
class Round implements Scoreboard {
  /** By their cycles. */
  readonly rows = new Map<string, AtMost>();
  /** Of the solutions with subtours. */
  cheapest: { values: Values; cost: number } | undefined;

  constructor(
    private readonly tours: Tour[],
    private readonly program: BinaryProgram,
    private readonly board: Scoreboard,
  ) {}

  cutoff(): number {
    return Math.min(this.board.cutoff(), this.cheapest?.cost ?? Infinity);
  }

  best(): Values | undefined {
    return this.board.best();
  }

  offer(values: Values): void {
    const model = valuationOf(values);
    let isModel = true;
    this.tours.forEach((tour, index) => {
      const cycles = tour.condition && !model.value(tour.condition) ? [] : subtoursOf(tour, model);
      for (const [i, cycle] of cycles.entries()) {
        const [outsider] = cycles[i ? 0 : 1];
        this.rows.set(`${index} ${[...cycle].sort()}`, rowAgainst(tour, cycle, outsider));
        isModel = false;
      }
    });
    if (isModel) this.board.offer(values);
    else this.cheapest = { values, cost: this.program.costOf(values) };
  }

  raise(bound: number): void {
    this.board.raise(Math.min(bound, this.cutoff()));
  }
}

/**
 * If the cycle's first node and the outsider are both visited, some arc must leave the cycle's nodes.
 * Each of those has one arc out or is skipped, so not all can have theirs stay inside, or be skipped.
 */
function rowAgainst({ skips, arcs, condition }: Tour, cycle: number[], outsider: number): AtMost {
  const nodes = new Set(cycle);
  const literals = [
    ...arcs.filter(({ from, to }) => nodes.has(from) && nodes.has(to)).map((arc) => arc.literal),
    ...cycle.slice(1).map((node) => skips[node]),
    -skips[outsider],
  ];
  const terms = literals.map((literal) => ({ weight: 1n, literal }));
  const sum = normalized({ terms, constant: 0n });
  return {
    kind: "atMost",
    terms: sum.terms,
    bound: BigInt(cycle.length) - sum.constant,
    condition,
  };
}

/** Keeps the arcs that it can, the cheap ones first, and then goes without the dearest terms. */
function* joinCycles(
  solver: LoggedSolver,
  tours: Tour[],
  values: Values,
  bounds: Bounds,
): Questions<void> {
  const { terms } = bounds.objective;
  const model = valuationOf(values);
  const prices = new Map(terms.map(({ weight, literal }) => [literal, Number(weight)]));
  const taken = tours.flatMap(({ arcs }) => arcs.map((arc) => arc.literal).filter(model.value));
  taken.sort((a, b) => (prices.get(a) ?? 0) - (prices.get(b) ?? 0));
  const unpaid = [...terms].sort(heaviestFirst).map((term) => -term.literal);
  const answer = yield* decide(solver.driver, [], taken.concat(unpaid));
  if (answer.status === "sat") bounds.offer(answer.model);
  else bounds.raise(bounds.upper);
}
