// Batches of clauses in the shapes that the solver's techniques look for.
// Each takes a source of random numbers, the number of variables, and a size from 1 to 20.

import { atMostOne, pigeonhole, randomClauses } from "../../generators/families.js";
import { range, shuffle } from "../../generators/random.js";

export function distinctLiterals(random, variables, count) {
  return shuffle(range(variables, 1), random)
    .slice(0, count)
    .map((variable) => (random(2) ? variable : -variable));
}

function xor(literals) {
  const signed = (bits) => literals.map((literal, i) => ((bits >> i) & 1 ? -literal : literal));
  const isEven = (bits) => bits.toString(2).replaceAll("0", "").length % 2 === 0;
  return range(2 ** literals.length)
    .filter(isEven)
    .map(signed);
}

const GATES = [
  (out, a, b) => [
    [-out, a],
    [-out, b],
    [out, -a, -b],
  ],
  (out, a, b, c) => [
    [-out, a],
    [-out, b],
    [-out, c],
    [out, -a, -b, -c],
  ],
  (out, a, b) => xor([out, a, b]),
  (out, a, b, c) => xor([out, a, b, c]),
  (out, a, b, c) => [
    [-a, -b, out],
    [-a, b, -out],
    [a, -c, out],
    [a, c, -out],
  ],
  (out, a) => [
    [-out, a],
    [out, -a],
  ],
];

const randomOfWidth = (width, perVariable) => (random, variables, size) =>
  randomClauses(variables, Math.ceil((perVariable * variables * size) / 20), width, random(1e9));

export const SHAPES = {
  binary: randomOfWidth(2, 0.6),
  ternary: randomOfWidth(3, 4.5),
  // On more variables these would take too long.
  wide: (random, variables, size) => randomOfWidth(4, 10)(random, Math.min(variables, 24), size),
  long: randomOfWidth(7, 4),

  gates: (random, variables, size) =>
    range(size).flatMap(() =>
      GATES[random(GATES.length)](...distinctLiterals(random, variables, 4)),
    ),

  /** Two copies of one circuit over shared inputs, which may repeat. */
  twins(random, variables, size) {
    const wires = distinctLiterals(random, variables, variables);
    const pairs = wires.splice(0, 3 + random(2)).map((wire) => [wire, wire]);
    const clauses = [];
    for (let gates = 0; gates < size && wires.length >= 2; gates++) {
      const gate = GATES[random(GATES.length)];
      const outputs = wires.splice(0, 2);
      const inputs = range(3).map(() => [pairs[random(pairs.length)], random(2) ? 1 : -1]);
      for (const side of [0, 1]) {
        clauses.push(
          ...gate(
            outputs[side],
            ...inputs.map(([pair, sign]) => sign * pair[random(8) ? side : 1 - side]),
          ),
        );
      }
      pairs.push(outputs);
    }
    return clauses;
  },

  /** Overlapping parity constraints, as clauses. */
  parities: (random, variables, size) =>
    range(Math.ceil((Math.min(variables, 30) * size) / 20)).flatMap(() =>
      xor(distinctLiterals(random, variables, 3 + random(3))),
    ),

  atMostOne: (random, variables, size) =>
    atMostOne(distinctLiterals(random, variables, 2 + (size >> 1))),

  /** Every clause of one list joined with every literal of another. */
  product(random, variables, size) {
    const literals = distinctLiterals(random, variables, 2 + random(3));
    const rests = range(2 + (size >> 2)).map(() =>
      distinctLiterals(random, variables, 1 + random(3)),
    );
    return literals.flatMap((literal) => rests.map((rest) => [literal, ...rest]));
  },

  pigeons(random, variables, size) {
    const holes = Math.min(5, Math.floor(Math.sqrt(variables)) - 1);
    const names = distinctLiterals(random, variables, variables);
    const rename = (literal) => Math.sign(literal) * names[Math.abs(literal) - 1];
    return pigeonhole(holes, holes + (size % 2)).map((clause) => clause.map(rename));
  },
};
