// Random global constraints, each with the same thing said in comparisons and connectives alone.

import { range } from "../../generators/random.js";
import * as b from "../../src/index.js";

const { and, implies, linear, not, or } = b;
const plus = (...sums) => [0, 0, ...sums.flatMap((sum) => (Array.isArray(sum) ? sum : [sum]))];

/** `sum` and `formula` give random parts. A sum is a number, an integer or a list of terms. */
export function globalMakers(random, { sum, length, formula }) {
  const some = (most, make) => range(1 + random(most)).map(make);
  const extreme = (make, within) => () => {
    const [values, result] = [some(4, sum), sum()];
    const all = (relation) => values.map((value) => linear(value, relation, result));
    return [make(values, result), and(all(within), or(all("=")))];
  };
  return {
    noOverlap(count = 3 + random(2)) {
      const tasks = range(count).map((i) => ({
        start: sum(i),
        length: length(),
        present: random(3) ? true : formula(),
      }));
      const before = (x, y) => linear(plus(x.start, x.length), "<=", y.start);
      const pairs = tasks.flatMap((x, i) =>
        tasks
          .slice(0, i)
          .map((y) => or(not(x.present), not(y.present), before(x, y), before(y, x))),
      );
      return [b.noOverlap(tasks), and(pairs)];
    },
    element() {
      const [index, values, result] = [sum(), some(5, sum), sum()];
      const cases = values.map((value, i) =>
        and(linear(index, "=", i), linear(value, "=", result)),
      );
      return [b.element(index, values, result), or(cases)];
    },
    minimum: extreme(b.minimum, ">="),
    maximum: extreme(b.maximum, "<="),
    circuit(size = 2 + random(4)) {
      const nodes = range(size);
      const arcs = nodes.flatMap((from) => some(3, () => [from, random(size), formula()]));
      const ends = [...new Set(arcs.flatMap((arc) => arc.slice(0, 2)))];
      const where = (holds) => arcs.filter(([from, to]) => holds(from, to)).map((arc) => arc[2]);
      const degrees = ends.flatMap((node) => [
        b.exactly(
          1,
          where((from) => from === node),
        ),
        b.exactly(
          1,
          where((_, to) => to === node),
        ),
      ]);
      const cuts = range(2 ** size).map((set) => {
        const has = (node) => (set >> node) & 1;
        const visits = (side) => or(where((from, to) => from !== to && has(from) === side));
        return implies(and(visits(0), visits(1)), or(where((from, to) => has(from) && !has(to))));
      });
      return [b.circuit(arcs), and(degrees, cuts)];
    },
  };
}

export const GLOBALS = ["noOverlap", "element", "minimum", "maximum", "circuit"];
