// Global constraints over a few literals. Each says when it `holds`, the `premise` that the solver must
// have beside it as clauses, and how to make its body over the solver's names for the literals.

import { range } from "../../generators/random.js";
import { overQuantities } from "../../src/constraints/global.js";
import { tourOf } from "../../src/constraints/tour.js";
import { distinctLiterals } from "./shapes.js";

const LITERALS = 10;

const shape = (make) => (random, variables) =>
  variables < LITERALS
    ? []
    : [{ literals: distinctLiterals(random, variables, LITERALS), ...make(random) }];

/** A member is an offset, the places of its bits among the literals, and the place of its own literal. */
function redundant(kind, members, isMet) {
  const holds = (values) =>
    isMet(
      members.map(([offset, bits, own]) => ({
        value: bits.reduce((sum, place, i) => sum + (values[place] << i), offset),
        isOn: values[own],
      })),
    );
  const bodyOver = (literals) =>
    overQuantities(
      kind,
      members.map(([offset, bits, own]) => [
        { offset: BigInt(offset), bits: bits.map((place) => literals[place]) },
        literals[own],
      ]),
    );
  return { holds, premise: holds, bodyOver };
}

export const GLOBAL_SHAPES = {
  noOverlap: shape((random) => {
    const members = range(3).flatMap((i) => [
      [random(3) - 1, [2 * i, 2 * i + 1], 7 + random(3)],
      [random(3), i ? [] : [6], 7],
    ]);
    return redundant("noOverlap", members, (all) => {
      const isBefore = (i, j) => all[i].value + all[i + 1].value <= all[j].value;
      return [
        [0, 2],
        [0, 4],
        [2, 4],
      ].every(([i, j]) => !all[i].isOn || !all[j].isOn || isBefore(i, j) || isBefore(j, i));
    });
  }),

  greatest: shape((random) => {
    const members = [[0, 1, 2], [3, 4], [5, 6], []].map((bits, i) => [
      random(4),
      bits,
      7 + (i % 3),
    ]);
    return redundant("greatest", members, ([result, ...options]) =>
      options.some(({ value, isOn }) => isOn && result.value <= value),
    );
  }),

  /** Two pairs of nodes, each of which can be a cycle, or both can be one. The last four literals are skips. */
  tour: shape(() => {
    const ends = [
      [0, 1],
      [1, 0],
      [2, 3],
      [3, 2],
      [1, 2],
      [3, 0],
    ];
    const degree = (values, node, side) =>
      ends.filter((arc, i) => arc[side] === node && values[i]).length;
    const premise = (values) =>
      range(8).every((i) => degree(values, i >> 1, i & 1) + values[6 + (i >> 1)] === 1);
    return {
      premise,
      holds: (values) => premise(values) && !(values[1] && values[3]),
      bodyOver: (literals) =>
        tourOf({
          skips: literals.slice(6),
          arcs: ends.map(([from, to], i) => ({ from, to, literal: literals[i] })),
        }),
    };
  }),
};
