import Benchmark from "benchmark";

/** The mean milliseconds that `action` takes in this process. */
export function millisecondsFor(action: () => void): number {
  const benchmark = new Benchmark(action, { maxTime: 1.5 }).run();
  if (benchmark.error) throw benchmark.error;
  return 1000 * benchmark.stats.mean;
}
