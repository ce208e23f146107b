// Slitherlink: draw one loop along a grid's lines, so that each clue counts the loop's edges round it.
// Clues and "no ends, branches or crossings" are short formulas. "Only one loop" is not, so it is
// enforced lazily: each answer with several loops has those loops forbidden, and the search goes on.

import { checkOptions } from "../cnf/slips.js";
import {
  ArgumentError,
  and,
  atMost,
  type EngineOptions,
  exactly,
  type Formula,
  iff,
  not,
  or,
  Problem,
  type Solution,
  type UnknownReason,
  xor,
} from "../index.js";
import { ENGINE_OPTIONS, engineOptionsOf } from "../solver/options.js";

export interface Slitherlink {
  /** By row and column: the edges of the loop round a cell, from 0 to 4, or `null` for no clue. */
  clues: readonly (readonly (number | null)[])[];
}

/** `horizontal[r][c]` is the edge above the cell in row r and column c; `vertical[r][c]` is left of it. */
export interface Loop {
  horizontal: boolean[][];
  vertical: boolean[][];
}

export interface SlitherlinkOptions extends EngineOptions {
  /** Also look for a second loop. */
  checkUnique?: boolean;
  /** Milliseconds. */
  timeout?: number;
}

export type SlitherlinkResult =
  /** `isUnique` is there if it was asked for. */
  | { status: "sat"; loop: Loop; isUnique?: boolean }
  | { status: "unsat" }
  | { status: "unknown"; reason: UnknownReason };

export const MAX_CELLS = 100_000;

/** A line between two of the grid's points, which are numbered row by row. */
interface Edge {
  name: string;
  ends: [number, number];
}

export function solveSlitherlink(
  puzzle: Slitherlink,
  options: SlitherlinkOptions = {},
): SlitherlinkResult {
  checkOptions("solveSlitherlink", options, ["checkUnique", "timeout", ...ENGINE_OPTIONS]);
  const grid = new Grid(puzzle);
  const problem = new Problem(engineOptionsOf(options));
  const start = performance.now();
  const solutions: Set<string>[] = [];
  try {
    problem.require(and(grid.rules()));
    for (let timeout = options.timeout; solutions.length < (options.checkUnique ? 2 : 1); ) {
      const result = problem.solve({ timeout });
      if (result.status === "unknown") return { status: "unknown", reason: result.reason };
      if (result.status === "unsat") break;
      for (const loop of grid.loopsIn(result.model)) {
        if (grid.meetsClues(loop)) solutions.push(loop);
        // A solution with all these edges would be this very loop, which is now dealt with.
        problem.require(not(and(loop)));
      }
      if (options.timeout === undefined) continue;
      timeout = options.timeout - (performance.now() - start);
      if (timeout < 0 && solutions.length < (options.checkUnique ? 2 : 1))
        return { status: "unknown", reason: "timeout" };
    }
  } finally {
    problem.dispose();
  }
  if (solutions.length === 0) return { status: "unsat" };
  const found = { status: "sat", loop: grid.drawing(solutions[0]) } as const;
  return options.checkUnique ? { ...found, isUnique: solutions.length === 1 } : found;
}

export function checkClues(puzzle: Slitherlink): void {
  const clues = puzzle?.clues;
  const width = Array.isArray(clues) ? clues[0]?.length : 0;
  if (!(width > 0)) throw new ArgumentError("a Slitherlink's clues must be a list of rows");
  if (clues.length * width > MAX_CELLS) throw new ArgumentError(`the limit is ${MAX_CELLS} cells`);
  const isClue = (clue: unknown): boolean => [null, 0, 1, 2, 3, 4].includes(clue as number);
  const bad = clues.findIndex((row) => row?.length !== width || !Array.from(row).every(isClue));
  if (bad >= 0)
    throw new ArgumentError(`row ${bad + 1} must be ${width} clues, each 0 to 4 or null`);
}

const above = (row: number, column: number): string => `h${row},${column}`;
const leftOf = (row: number, column: number): string => `v${row},${column}`;

class Grid {
  readonly #height: number;
  readonly #width: number;
  readonly #clues: { count: number; sides: string[] }[];
  /** By point. */
  readonly #edgesAt: Edge[][];

  constructor(puzzle: Slitherlink) {
    checkClues(puzzle);
    this.#height = puzzle.clues.length;
    this.#width = puzzle.clues[0].length;
    this.#clues = puzzle.clues.flatMap((row, r) =>
      row.flatMap((count, c) => {
        const sides = [above(r, c), above(r + 1, c), leftOf(r, c), leftOf(r, c + 1)];
        return count === null ? [] : [{ count, sides }];
      }),
    );
    const across = this.#width + 1;
    this.#edgesAt = Array.from({ length: (this.#height + 1) * across }, () => []);
    this.#edgesAt.forEach((_, point) => {
      const [r, c] = [Math.floor(point / across), point % across];
      if (c < this.#width) this.#connect({ name: above(r, c), ends: [point, point + 1] });
      if (r < this.#height) this.#connect({ name: leftOf(r, c), ends: [point, point + across] });
    });
  }

  *rules(): Generator<Formula> {
    for (const { count, sides } of this.#clues) yield exactly(count, sides);
    const namesAt = this.#edgesAt.map((edges) => edges.map((edge) => edge.name));
    for (const names of namesAt) {
      yield atMost(2, names);
      for (const name of names)
        yield or(
          not(name),
          names.filter((other) => other !== name),
        );
    }
    yield or(namesAt.flat());
    // An edge parts the inside from the outside. That follows from the rest, but is slow to learn.
    const isInside = (r: number, c: number): Formula =>
      r >= 0 && c >= 0 && r < this.#height && c < this.#width && `inside ${r},${c}`;
    for (let r = 0; r <= this.#height; r++) {
      for (let c = 0; c <= this.#width; c++) {
        if (c < this.#width) yield iff(above(r, c), xor(isInside(r - 1, c), isInside(r, c)));
        if (r < this.#height) yield iff(leftOf(r, c), xor(isInside(r, c - 1), isInside(r, c)));
      }
    }
  }

  /** Each loop as the names of its edges. */
  *loopsIn(model: Solution): Generator<Set<string>> {
    const drawn = this.#edgesAt.map((edges) => edges.filter((edge) => model.value(edge.name)));
    for (let start = 0; start < drawn.length; start++) {
      const loop = new Set<string>();
      for (let point = start; drawn[point].length > 0; ) {
        const edge = drawn[point].splice(0).find((each) => !loop.has(each.name)) as Edge;
        loop.add(edge.name);
        point = edge.ends[0] + edge.ends[1] - point;
      }
      if (loop.size > 0) yield loop;
    }
  }

  meetsClues(loop: Set<string>): boolean {
    return this.#clues.every(
      ({ count, sides }) => sides.filter((side) => loop.has(side)).length === count,
    );
  }

  drawing(loop: Set<string>): Loop {
    const table = (rows: number, columns: number, nameOf: typeof above): boolean[][] =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => loop.has(nameOf(r, c))),
      );
    return {
      horizontal: table(this.#height + 1, this.#width, above),
      vertical: table(this.#height, this.#width + 1, leftOf),
    };
  }

  #connect(edge: Edge): void {
    for (const point of edge.ends) this.#edgesAt[point].push(edge);
  }
}
