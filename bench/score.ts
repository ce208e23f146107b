// The score: seconds per file, an unsolved one counting twice the limit.

export function charged(run: { seconds: number; answer: unknown }, limit: number): number {
  return run.answer ? run.seconds : 2 * limit;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** The added second keeps start-up on trivial files from deciding the score. */
export function timeRatio(ours: number[], theirs: number[]): number {
  return geometricMean(ours.map((seconds, i) => (seconds + 1) / (theirs[i] + 1)));
}
