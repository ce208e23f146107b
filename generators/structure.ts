// Formulas that hide a counting, parity or symmetry argument in clauses, under several encodings.

import { Cnf } from "../src/cnf/cnf.js";
import { ClauseLog } from "../src/constraints/clause-log.js";
import { encodeAtMost } from "../src/constraints/encodings/cardinality.js";
import { encodeXor } from "../src/constraints/encodings/xor.js";
import { type ClauseList, randomClauses } from "./families.js";
import { range, seededRandom, shuffle } from "./random.js";

/** The last three are for a bound of 1 only. */
export const DISGUISES = [
  "direct",
  "sequential",
  "totalizer",
  "network",
  "commander",
  "product",
  "binary",
] as const;
export type Disguise = (typeof DISGUISES)[number];

/** Clauses, and lists of literals of which an odd number are true. */
export interface ParityProblem {
  variables: number;
  clauses: ClauseList;
  xors: number[][];
}

const newVariables = (log: ClauseLog, count: number): number[] =>
  range(count).map(() => log.newVariable());
const newGrid = (log: ClauseLog, rows: number, columns: number): number[][] =>
  range(rows).map(() => newVariables(log, columns));
const columnsOf = (grid: number[][]): number[][] =>
  grid[0].map((_, column) => grid.map((row) => row[column]));

function addAtMost(log: ClauseLog, literals: number[], bound: number, disguise: Disguise): void {
  if (literals.length <= bound) return;
  if (disguise !== "commander" && disguise !== "product" && disguise !== "binary") {
    encodeAtMost(log, literals, bound, 0, disguise);
  } else if (literals.length <= 3) encodeAtMost(log, literals, 1, 0, "direct");
  else if (disguise === "binary") {
    const bits = newVariables(log, Math.ceil(Math.log2(literals.length)));
    for (const [i, literal] of literals.entries()) {
      for (const [j, bit] of bits.entries()) log.add(-literal, (i >> j) & 1 ? bit : -bit);
    }
  } else {
    const width = disguise === "product" ? Math.ceil(Math.sqrt(literals.length)) : 3;
    const rows = newVariables(log, Math.ceil(literals.length / width));
    const columns = disguise === "product" ? newVariables(log, width) : [];
    for (const [i, literal] of literals.entries()) {
      log.add(-literal, rows[Math.floor(i / width)]);
      if (columns.length > 0) log.add(-literal, columns[i % width]);
    }
    for (const [i, row] of columns.length > 0 ? [] : rows.entries()) {
      const group = literals.slice(i * width, (i + 1) * width);
      log.addIf(row, group);
      addAtMost(log, group, 1, disguise);
    }
    addAtMost(log, rows, 1, disguise);
    addAtMost(log, columns, 1, disguise);
  }
}

/** Unsatisfiable: one pigeon more than the holes have room for. Each may use `choices` of them. */
export function crowdedHoles(
  holes: number,
  capacity: number,
  choices: number,
  disguise: Disguise,
  seed: number,
): ClauseList {
  const random = seededRandom(seed);
  const log = new ClauseLog();
  const takers: number[][] = range(holes).map(() => []);
  const seats = newGrid(log, holes * capacity + 1, choices);
  for (const row of seats) {
    log.addIf(0, row);
    const allowed = shuffle(range(holes), random);
    for (const [i, seat] of row.entries()) takers[allowed[i]].push(seat);
  }
  for (const literals of takers) addAtMost(log, literals, capacity, disguise);
  return [...new Cnf(log.literals.view())];
}

/** Unsatisfiable for an even size: dominoes on a board that lacks two opposite corners. */
export function mutilatedBoard(size: number, disguise: Disguise): ClauseList {
  const log = new ClauseLog();
  const last = size * size - 1;
  const dominoes: number[][] = range(last + 1).map(() => []);
  for (const square of range(last - 1, 1)) {
    for (const other of [square + size, (square + 1) % size ? square + 1 : last]) {
      if (other >= last) continue;
      dominoes[square].push(log.newVariable());
      dominoes[other].push(log.variableCount);
    }
  }
  for (const covering of dominoes.slice(1, -1)) {
    log.addIf(0, covering);
    addAtMost(log, covering, 1, disguise);
  }
  return [...new Cnf(log.literals.view())];
}

/**
 * Unsatisfiable: in a sparse matrix with four entries in each row and column, and one more, each row
 * has at least half true and each column at most half (Spence, 2010; Mikša and Nordström, 2014).
 */
export function subsetCardinality(size: number, seed: number): ClauseList {
  const log = new ClauseLog();
  const rows = newGrid(log, size, 4);
  const random = seededRandom(seed);
  const columns = columnsOf(columnsOf(rows).map((entries) => shuffle(entries, random)));
  rows[0].push(log.newVariable());
  columns[0].push(log.variableCount);
  const negatedRows = rows.map((row) => row.map((entry) => -entry));
  for (const literals of [...negatedRows, ...columns]) addAtMost(log, literals, 2, "direct");
  return [...new Cnf(log.literals.view())];
}

/** Unsatisfiable: asks for a graph with a clique of `colours` + 1 vertices, and a colouring of it. */
export function cliqueColouring(vertices: number, colours: number): ClauseList {
  const log = new ClauseLog();
  const members = newGrid(log, colours + 1, vertices);
  const paints = newGrid(log, vertices, colours);
  for (const row of [...members, ...paints]) log.addIf(0, row);
  const places = columnsOf(members);
  for (const place of places) addAtMost(log, place, 1, "direct");
  for (const first of range(vertices)) {
    for (const second of range(first)) {
      const edge = log.newVariable();
      for (const colour of range(colours))
        log.add(-edge, -paints[first][colour], -paints[second][colour]);
      for (const [i, a] of places[first].entries()) {
        for (const [j, b] of places[second].entries()) if (i !== j) log.add(-a, -b, edge);
      }
    }
  }
  return [...new Cnf(log.literals.view())];
}

/** Unsatisfiable: each vertex of a random 4-regular graph fixes its edges' parity, and the sum is odd. */
export function tseitin(vertices: number, seed: number): ParityProblem {
  const random = seededRandom(seed);
  const xors: number[][] = range(vertices).map(() => []);
  let variables = 0;
  for (const cycle of [range(vertices), shuffle(range(vertices), random)]) {
    for (const [i, vertex] of cycle.entries()) {
      xors[vertex].push(++variables);
      xors[cycle[(i + 1) % vertices]].push(variables);
    }
  }
  if (vertices % 2 === 0) xors[0][0] *= -1;
  return { variables, clauses: [], xors };
}

/** Random parity constraints of one width, beside random clauses of three literals. */
export function randomParities(
  variables: number,
  count: number,
  width: number,
  clauseCount: number,
  seed: number,
): ParityProblem {
  const clauses = randomClauses(variables, clauseCount, 3, seed);
  return { variables, clauses, xors: randomClauses(variables, count, width, seed + 1) };
}

/** Satisfiable: finds a secret from its parities, of which at most `errors` are wrong. */
export function noisyParities(
  bits: number,
  samples: number,
  errors: number,
  seed: number,
): ParityProblem {
  const random = seededRandom(seed);
  const log = new ClauseLog();
  const secret = newVariables(log, bits).map((bit) => (random(2) ? bit : -bit));
  const slips = newVariables(log, samples);
  const wrong = new Set(shuffle([...slips], random).slice(0, errors));
  const xors = slips.map((slip) => {
    // The literals of `secret` are true, so an odd number of them need a false last one.
    const chosen = secret.filter(() => random(2));
    return [...chosen, (chosen.length % 2 === 1) === wrong.has(slip) ? -slip : slip];
  });
  addAtMost(log, slips, errors, "sequential");
  return { variables: log.variableCount, clauses: [...new Cnf(log.literals.view())], xors };
}

export function parityAsClauses({ variables, clauses, xors }: ParityProblem): ClauseList {
  const log = new ClauseLog(variables);
  for (const xor of xors) encodeXor(log, xor, 0);
  return [...clauses, ...new Cnf(log.literals.view())];
}
