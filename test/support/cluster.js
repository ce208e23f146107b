// Submitters and workers in the test's own process, and formulas for them.

import { Queue } from "bullmq";
import { expect, onTestFinished } from "vitest";
import { randomClauses } from "../../generators/families.js";
import { solveOnCluster, startWorker } from "../../src/cluster/index.js";

export const UNSAT = randomClauses(260, 1131, 3, 1);
export const SAT = randomClauses(200, 830, 3, 2);
export const ENDLESS = randomClauses(600, 2700, 3, 1);
/** Unsatisfiable too, and split a few times on a budget of 300 conflicts. */
export const SMALL_UNSAT = randomClauses(170, 790, 3, 1);

/** Submits from this process, and records each cube's outcome and each warning. */
export function submit(redis, clauses, options) {
  const seen = { outcomes: [], warnings: [] };
  const onOutcome = (_, outcome) => seen.outcomes.push(outcome);
  const onWarning = (message) => seen.warnings.push(message);
  return {
    ...seen,
    result: solveOnCluster(clauses, {
      url: redis.url,
      cubeConflicts: 300,
      onOutcome,
      onWarning,
      ...options,
    }),
  };
}

export async function expectEnd(redis, { result }, status) {
  expect((await result).status).toBe(status);
  expect(await redis.keys()).toEqual([]);
}

export function queueOf(redis) {
  const queue = new Queue("cubes", { connection: redis.client, prefix: "backjump" });
  onTestFinished(() => queue.close());
  return queue;
}

/** One thread, until the test ends. `warnings` grows as it runs. */
export async function work(redis, options) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const worker = await startWorker({ url: redis.url, threads: 1, onWarning, ...options });
  onTestFinished(() => worker.close());
  return { ...worker, warnings };
}

/** All that Redis holds of each completed job, by its id. */
export async function finishedWork({ client }) {
  const ids = await client.zrange("backjump:cubes:completed", 0, -1);
  const entry = async (id) => [id, await client.hgetall(`backjump:cubes:${id}`)];
  return Object.fromEntries(await Promise.all(ids.map(entry)));
}
