// How the time to encode a formula grows with its size.

import { range, seededRandom } from "../../generators/random.js";
import { and, atMost, encode, type Formula, iff, implies, not, or, xor } from "../../src/index.js";
import { millisecondsFor } from "../rate.js";
import { fixed, Table } from "../table.js";

const SIZES = [100_000, 1_000_000];
const CONNECTIVES: ((left: Formula, right: Formula) => Formula)[] = [and, or, xor, implies, iff];
const NAMES = range(1000).map((i) => `v${i}`);

/** Each builds a formula of about so many nodes. */
const SHAPES: Record<string, (nodes: number) => Formula> = {
  "A chain": (nodes) =>
    range(nodes).reduce<Formula>((inner, i) => CONNECTIVES[i % 5](NAMES[i % 997], inner), "core"),
  "A random tree": (nodes) => {
    const random = seededRandom(1);
    const queue: Formula[] = range(nodes + 1).map(() => NAMES[random(1000)]);
    for (let i = 0; i + 1 < queue.length; i += 2)
      queue.push(CONNECTIVES[random(5)](queue[i], queue[i + 1]));
    return queue[queue.length - 1];
  },
  "Clauses over as many names": (nodes) =>
    and(range(nodes / 2).map((i) => or(not(`v${i}`), `v${i + 1}`, `w${i}`))),
  "One at-most-3": (nodes) =>
    atMost(
      3,
      range(nodes).map((i) => `v${i}`),
    ),
};

export function encoding(): void {
  const headings = SIZES.map((size) => `${size} nodes`);
  const table = new Table("Encoding, in milliseconds", ["Formula", ...headings, "Growth"], 28);
  for (const [name, build] of Object.entries(SHAPES)) {
    const [small, large] = millisecondsFor(
      SIZES.map(build).map((formula) => () => encode(formula)),
    );
    table.row(name, fixed(small, 0), fixed(large, 0), fixed(large / small, 1));
  }
}
