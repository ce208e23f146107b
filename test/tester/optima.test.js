import { expect, onTestFinished, test } from "vitest";
import { range } from "../../generators/random.js";
import { checkOptimum, checkSearches } from "./optima.js";
import { joinedProgram, knapsack, randomProgram, softProgram } from "./programs.js";

// Local search promises nothing, and is at its worst on the bits of integers.
// Annealing stands aside where its moves do not suit, so another search runs with it.
test.each([
  [["tree"], 300, 0],
  [["cores"], 60, 0],
  [["models"], 60, 0],
  [["walk"], 60, 9],
  [["annealing", "walk"], 60, 6],
  [["neighbourhoods"], 60, 3],
])(
  "%j reaches the optimum of %i programs, by true models and bounds",
  (searches, count, misses) => {
    const missed = range(count).filter(
      (seed) => !checkOptimum({ seed, searches, isDebug: seed % 4 > 0 }),
    );
    expect(missed.length).toBeLessThanOrEqual(misses);
  },
);

const joined = (seed) => joinedProgram(seed, 12, randomProgram);
const softJoined = (seed) => joinedProgram(seed, 12, softProgram);

test.each([
  [["cores"], "searches/core-guided", joined],
  [["models"], "searches/model-improving", joined],
  [["tree"], "searches/branch-and-cut", joined],
  [["tree", "kernels"], "searches/kernel", knapsack],
  [["walk"], "searches/local-search", joined],
  [["annealing", "walk"], "annealing/search", softJoined],
  [["neighbourhoods"], "neighbourhoods/search", joined],
])("%j is right on programs so large that %s finds models", (searches, file, draw) => {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  onTestFinished(() => {
    Error.stackTraceLimit = stackTraceLimit;
  });
  let finds = 0;
  const onBetter = () => {
    finds += Number(new Error().stack.includes(file));
  };
  for (const seed of range(6)) {
    const { program, least } = draw(seed);
    checkSearches(program, least, { seed, searches, onBetter });
  }
  expect(finds).toBeGreaterThan(0);
});
