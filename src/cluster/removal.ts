// Removing a problem from Redis, so that nothing of it is left.

import type { Queue } from "bullmq";
import type { Link } from "./link.js";

const KEYS_PER_SCAN = 1000;
const JOB_STATES = ["wait", "active", "paused", "delayed", "prioritized", "completed", "failed"];
const BOOKKEEPING = ["meta", "id", "events", "marker", "stalled"];

/** One atomic step, so that a problem submitted just now loses nothing. BullMQ makes them anew. */
const DELETE_IF_IDLE = `
if redis.call("EXISTS", unpack(KEYS, 1, ${JOB_STATES.length})) == 0 then
  redis.call("DEL", unpack(KEYS, ${JOB_STATES.length + 1}))
end`;

export async function removeProblem(link: Link, queue: Queue, problem: string): Promise<void> {
  await link.redis.unlink(link.formulaKey(problem));
  const ids = await jobIdsOf(link, queue, problem);
  await Promise.all(Array.from(ids, (id) => removeJob(link, queue, id)));
  const own = [...JOB_STATES, ...BOOKKEEPING].map((name) => queue.toKey(name));
  await link.redis.eval(DELETE_IF_IDLE, own.length, ...own);
}

/** Whether removing the problem would lose a result. */
export async function hasResults(link: Link, queue: Queue, problem: string): Promise<boolean> {
  for (const id of await jobIdsOf(link, queue, problem)) {
    const fields = await link.redis.hmget(queue.toKey(id), "returnvalue", "progress");
    if (fields.some((field) => field?.startsWith("{"))) return true;
  }
  return false;
}

/** An earlier submitter may have added jobs that this one never reached, so they are found by name. */
async function jobIdsOf(link: Link, queue: Queue, problem: string): Promise<Set<string>> {
  const ids = new Set<string>();
  const keys = link.redis.scanStream({ match: `${queue.toKey(problem)}-*`, count: KEYS_PER_SCAN });
  for await (const batch of keys) {
    for (const key of batch) ids.add(key.slice(queue.toKey("").length).split(":")[0]);
  }
  return ids;
}

/** BullMQ will not remove a locked job. Without its lock, the worker can write nothing more for it. */
export async function removeJob(link: Link, queue: Queue, id: string): Promise<void> {
  while ((await queue.remove(id)) === 0) await link.redis.del(`${queue.toKey(id)}:lock`);
}
