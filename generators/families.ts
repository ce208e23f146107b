// Generated formulas, so that the playground, the benchmark and the tests need no downloads.

import { Circuit } from "./circuit.js";
import { range, seededRandom, shuffle } from "./random.js";

export type ClauseList = number[][];

export function randomClauses(
  variables: number,
  count: number,
  width: number,
  seed: number,
): ClauseList {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const chosen = new Set<number>();
    while (chosen.size < Math.min(width, variables)) chosen.add(1 + random(variables));
    return [...chosen].map((variable) => (random(2) ? variable : -variable));
  });
}

export function atMostOne(literals: number[]): ClauseList {
  return literals.flatMap((a, i) => literals.slice(i + 1).map((b) => [-a, -b]));
}

/** Unsatisfiable when there are more pigeons than holes. */
export function pigeonhole(holes: number, pigeons: number = holes + 1): ClauseList {
  const seats = range(pigeons).map((pigeon) => range(holes, pigeon * holes + 1));
  return [...seats, ...range(holes).flatMap((hole) => atMostOne(seats.map((row) => row[hole])))];
}

export function queens(size: number): ClauseList {
  const squares = range(size * size);
  const lines = (lineOf: (row: number, column: number) => number): number[][] =>
    range(2 * size).map((line) =>
      squares.filter((i) => lineOf(Math.floor(i / size), i % size) === line).map((i) => i + 1),
    );
  const rows = lines((row) => row).slice(0, size);
  const diagonals = [...lines((r, c) => r + c), ...lines((r, c) => r - c + size)];
  return [...rows, ...[...rows, ...lines((_, column) => column), ...diagonals].flatMap(atMostOne)];
}

/** Satisfiable when `value` is the product of two numbers of `bits` bits, neither of them 1. */
export function factoring(value: bigint, bits: number): ClauseList {
  const circuit = new Circuit();
  const [a, b] = [circuit.inputs(bits), circuit.inputs(bits)];
  circuit.requireValue(circuit.multiply(a, b, 2 * bits), value);
  return [...circuit.clauses, a.slice(1), b.slice(1)];
}

/** Unsatisfiable: asks for inputs on which two multipliers differ, the second maybe with its operands swapped. */
export function multiplierMiter(bits: number, swapped: boolean): ClauseList {
  const circuit = new Circuit();
  const [a, b] = [circuit.inputs(bits), circuit.inputs(bits)];
  const other = swapped ? circuit.multiply(b, a, bits) : circuit.multiply(a, b, bits);
  circuit.requireDifferent(circuit.multiply(a, b, bits), other);
  return circuit.clauses;
}

/**
 * Unsatisfiable: asks for inputs on which two copies of a random circuit differ. Each has `gates`
 * AND and XOR gates. Easy for a solver that merges equal gates, and hard by search alone.
 */
export function identicalMiter(gates: number, seed: number): ClauseList {
  const circuit = new Circuit();
  const inputs = circuit.inputs(2 + Math.ceil(Math.sqrt(gates)));
  const copy = (): number[] => {
    const random = seededRandom(seed);
    const wires = [...inputs];
    const unread = new Set<number>();
    const read = (index: number): number => {
      unread.delete(wires[index]);
      return random(2) ? wires[index] : -wires[index];
    };
    for (let gate = 0; gate < gates; gate++) {
      // A recent operand makes the circuit deep, and one from anywhere before it makes it tangled.
      const recent = wires.length - 1 - random(inputs.length - 1);
      const [a, b] = [read(recent), read(random(recent))];
      const output = random(2) ? circuit.and(a, b) : circuit.xor(a, b);
      wires.push(output);
      unread.add(output);
    }
    // Comparing every gate that no other reads leaves none that could simply be dropped.
    return [...unread];
  };
  circuit.requireDifferent(copy(), copy());
  return circuit.clauses;
}

/** Unsatisfiable: asks for numbers whose sum depends on the order of adding. */
export function adderMiter(bits: number, operands: number): ClauseList {
  const circuit = new Circuit();
  const numbers = range(operands).map(() => circuit.inputs(bits));
  const sum = (list: number[][]): number[] => list.reduce((a, b) => circuit.add(a, b));
  circuit.requireDifferent(sum(numbers), sum([...numbers].reverse()));
  return circuit.clauses;
}

/** Unsatisfiable: asks for bits whose parity depends on their order. */
export function parity(bits: number, seed: number): ClauseList {
  const circuit = new Circuit();
  const inputs = circuit.inputs(bits);
  const fold = (list: number[]): number => list.reduce((a, b) => circuit.xor(a, b));
  circuit.requireDifferent([fold(inputs)], [fold(shuffle([...inputs], seededRandom(seed)))]);
  return circuit.clauses;
}

/** Satisfiable: a random graph whose edges all respect one hidden colouring. */
export function colouring(
  vertices: number,
  edges: number,
  colours: number,
  seed: number,
): ClauseList {
  const random = seededRandom(seed);
  const hidden = range(vertices).map(() => random(colours));
  const choices = range(vertices).map((vertex) => range(colours, vertex * colours + 1));
  const clauses = choices.flatMap((choice) => [choice, ...atMostOne(choice)]);
  for (let added = 0; added < edges; ) {
    const [a, b] = [random(vertices), random(vertices)];
    if (hidden[a] === hidden[b]) continue;
    clauses.push(...range(colours).map((colour) => [-choices[a][colour], -choices[b][colour]]));
    added++;
  }
  return clauses;
}

export const SHUFFLE_WINDOW = 16;

/** The same formula with variables, clauses and literals reordered nearby, which keeps its locality. */
export function shuffled(clauses: ClauseList, variables: number, seed: number): ClauseList {
  const random = seededRandom(seed);
  const renamed = shuffle(range(variables, 1), random, SHUFFLE_WINDOW);
  const rename = (literal: number): number => Math.sign(literal) * renamed[Math.abs(literal) - 1];
  return shuffle(
    clauses.map((clause) => shuffle(clause.map(rename), random)),
    random,
    SHUFFLE_WINDOW,
  );
}
