// The shared record as a search on a binary program sees it: in that program's variables and costs.

import type { Bounds } from "../bounds.js";
import { type Instance, invalidModel, isModel, type Values, valuationOf } from "../instance.js";
import type { BinaryProgram } from "./binary-program.js";
import type { Extension } from "./positions.js";
import type { Reduction } from "./reduce.js";

/** The relaxation's solution. Its values are not numbers where it has none. */
export interface Relaxed {
  values: Float64Array;
  /** What moving each from its value adds to the cost, at least. */
  prices: Float64Array;
}

export interface Scoreboard {
  /** Only cheaper solutions are wanted. */
  cutoff(): number;
  best(): Values | undefined;
  offer(values: Values): void;
  /** If an offer is dear: the work that is to pass between two. A search that may be abandoned gets none. */
  turn?: number;
  /** No solution costs less than both this and the cutoff. */
  raise(bound: number): void;
  /** By variable. */
  onRelaxed?(relaxed: Relaxed): void;
  /** The tree is past its root. */
  onBranched?(): void;
}

/** For the program of the whole instance. It checks each solution against the instance itself. */
export function scoreboardOf(
  instance: Instance,
  program: BinaryProgram,
  bounds: Bounds,
  extend: Extension["extend"],
): Scoreboard {
  const offset = bounds.objective.constant - BigInt(program.leastCost);
  const cutoff = (): number => Number(bounds.upper - offset);
  return {
    cutoff,
    best: () => bounds.best && extend(bounds.best),
    offer(values) {
      if (!isModel(instance, values)) throw invalidModel();
      bounds.offer(valuationOf(values));
    },
    raise: (bound) => bounds.raise(BigInt(Math.min(bound, cutoff())) + offset),
  };
}

/** For the smaller program of a reduction. */
export function through({ variables, fixed, fixedCost }: Reduction, board: Scoreboard): Scoreboard {
  const lift = <List extends Values | Float64Array>(values: List, whole: List): List => {
    for (let i = 0; i < variables.length; i++) whole[variables[i]] = values[i + 1];
    return whole;
  };
  return {
    cutoff: () => board.cutoff() - fixedCost,
    best() {
      const best = board.best();
      return (
        best && new Uint8Array(variables.length + 1).map((_, i) => (i ? best[variables[i - 1]] : 0))
      );
    },
    offer: (values) => board.offer(lift(values, fixed.slice())),
    raise: (bound) => board.raise(bound + fixedCost),
    turn: board.turn,
    onBranched: board.onBranched,
    onRelaxed:
      board.onRelaxed &&
      (({ values, prices }) =>
        board.onRelaxed?.({
          values: lift(values, Float64Array.from(fixed)),
          prices: lift(prices, new Float64Array(fixed.length).fill(Infinity)),
        })),
  };
}
