import Benchmark from "benchmark";

const ROUNDS = 4;

/** The mean milliseconds of each action. They take turns, so that a drifting machine treats them alike. */
export function millisecondsFor(actions: (() => void)[]): number[] {
  const totals = actions.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, action] of actions.entries()) {
      const benchmark = new Benchmark(action, { minSamples: 1, maxTime: 0.2, minTime: 0.1 }).run();
      if (benchmark.error) throw benchmark.error;
      // The first round warms up the compilers.
      if (round > 0) totals[i] += (1000 * benchmark.stats.mean) / (ROUNDS - 1);
    }
  }
  return totals;
}
