// Formulas to count, and settings that take the counter down its rare paths.

import { readFileSync } from "node:fs";
import { range } from "../../generators/random.js";
import { fromRoot } from "./command.js";

const module = new WebAssembly.Module(readFileSync(fromRoot("build/counter.debug.wasm")));

/** With assertions and bounds checks, and maybe a tiny cache, eager restarts and the shortest slices. */
export const randomTuning = (random) => ({
  module,
  cacheBytes: [0, 200, 3000, undefined][random(4)],
  haste: [1, 64, 3000][random(3)],
  sliceTicks: [1, 300, undefined][random(3)],
});

export const randomLiteral = (random, variables, first = 1) =>
  (first + random(variables)) * (random(2) ? 1 : -1);

/** Loose clauses, gates, groups and equivalences, mostly over near variables, so that it falls into parts. */
export function randomFormula(random, variables, pieces) {
  const reach = Math.min(variables, 3 + random(variables));
  return range(pieces).flatMap(() => {
    const first = 1 + random(variables - reach + 1);
    const [a, b, c, d] = range(4).map(() => randomLiteral(random, reach, first));
    // biome-ignore format: one shape a line
    const shapes = [
      [[a, b]],
      [[a, b, c, d]],
      [[a, -b], [-a, b]],
      [[-a, b], [-a, c], [a, -b, -c]],
      [[a, b, c], [a, -b, -c], [-a, b, -c], [-a, -b, c]],
      [[a, b, c], [-a, -b], [-a, -c], [-b, -c]],
    ];
    return shapes[random(16)] ?? [[a, b, c]];
  });
}

export const take = (iterator, count) => range(count).map(() => iterator.next().value);
