// A Redis that refuses for a while, and errors that must not cost finished work.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ClusterError } from "../../src/cluster/index.js";
import {
  ENDLESS,
  expectEnd,
  finishedWork,
  queueOf,
  SAT,
  SMALL_UNSAT,
  submit,
  UNSAT,
  work,
} from "../support/cluster.js";
import { startProxy, startRedis, until } from "../support/redis.js";

const set = (name, value) => (redis) => redis.client.config("SET", name, value);
const fill = set("maxmemory", 1);
const makeRoom = set("maxmemory", 0);
const demote = async (redis) => redis.client.replicaof("127.0.0.1", (await startProxy()).port);
const promote = (redis) => redis.client.replicaof("NO", "ONE");

async function refusals({ client }, code) {
  const counts = await client.info("errorstats");
  return Number(new RegExp(`errorstat_${code}:count=(\\d+)`).exec(counts)?.[1] ?? 0);
}

/** A problem under way that has finished cubes, and always more to do. */
async function underWay(redis, options) {
  const controller = new AbortController();
  const worker = await work(redis);
  const submission = submit(redis, ENDLESS, {
    cubeConflicts: 20,
    signal: controller.signal,
    ...options,
  });
  onTestFinished(() => controller.abort());
  await until(() => submission.outcomes.length > 2);
  return {
    ...submission,
    worker,
    finished: await finishedWork(redis),
    abort: () => controller.abort(),
  };
}

describe("a passing refusal", () => {
  const refusedAFewTimes = (redis, code) => until(async () => (await refusals(redis, code)) > 2);
  const between = (begin, end) => async (redis, code) => {
    await begin(redis);
    await refusedAFewTimes(redis, code);
    await end(redis);
  };
  const failToSave = async (redis) => {
    mkdirSync(join(redis.folder, "dump.rdb"));
    await redis.client.config("SET", "save", "9999 1");
    await redis.client.bgsave();
  };
  const serveNothing = async (redis) => {
    await set("replica-serve-stale-data", "no")(redis);
    await demote(redis);
  };
  const runLongScript = async (redis) => {
    await set("busy-reply-threshold", 10)(redis);
    const waitASecond = `local function now() local t = redis.call("TIME") return t[1] + t[2] / 1e6 end
      local start = now() while now() < start + 1 do end`;
    await redis.client.eval(waitASecond, 0);
  };
  const reloadSlowly = async (redis) => {
    await set("key-load-delay", Math.round(1e6 / (await redis.client.dbsize())))(redis);
    await set("loading-process-events-interval-bytes", 1024)(redis);
    await redis.client.debug("RELOAD");
  };

  test.each([
    ["OOM", between(fill, makeRoom)],
    ["READONLY", between(demote, promote)],
    ["MASTERDOWN", between(serveNothing, promote)],
    ["NOREPLICAS", between(set("min-replicas-to-write", 1), set("min-replicas-to-write", 0))],
    ["MISCONF", between(failToSave, set("save", ""))],
    ["BUSY", runLongScript],
    ["LOADING", reloadSlowly],
  ])("%s fails no job and loses no result", async (code, disturb) => {
    const redis = await startRedis("--enable-debug-command", "local");
    const run = await underWay(redis, { keep: true });
    await disturb(redis, code);
    expect(await refusals(redis, code)).toBeGreaterThan(0);
    const count = await redis.count("completed");
    await until(() => run.outcomes.length > count + 2);
    run.abort();
    expect((await run.result).reason).toBe("aborted");
    expect(await finishedWork(redis)).toMatchObject(run.finished);
    const jobs = await queueOf(redis).getJobs();
    expect(jobs.filter((job) => job.failedReason)).toEqual([]);
    const warnings = [...run.warnings, ...run.worker.warnings];
    expect(warnings.filter((each) => !/waiting for it|is back|no worker/.test(each))).toEqual([]);
  });

  test("a Redis that is full from the start is waited for, with a warning", async () => {
    const redis = await startRedis("--maxmemory", "1");
    await work(redis);
    const submission = submit(redis, SMALL_UNSAT);
    await until(() => /refuses \(OOM .*\); waiting for it/.test(submission.warnings.join()));
    await makeRoom(redis);
    await expectEnd(redis, submission, "unsat");
  });

  test("one that outlasts patience is an error with the cause, and finished cubes stay", async () => {
    const redis = await startRedis();
    const run = await underWay(redis, { patience: 1000 });
    await fill(redis);
    await expect(run.result).rejects.toThrow(/has refused for 1 s: OOM .*; run again to resume$/);
    expect(await finishedWork(redis)).toMatchObject(run.finished);
  });

  test("an abort removes the problem from a full Redis", async () => {
    const redis = await startRedis();
    const controller = new AbortController();
    const submission = submit(redis, SAT, { signal: controller.signal });
    await until(() => redis.client.exists("backjump:cubes:wait"));
    await fill(redis);
    await until(() => refusals(redis, "OOM"));
    controller.abort();
    await expectEnd(redis, submission, "unknown");
  });

  test("a result that outlives its lock reaches the submitter with no further worker", async () => {
    const redis = await startRedis();
    const worker = await work(redis);
    const submission = submit(redis, UNSAT, { cubeConflicts: 1e9, keep: true });
    const lock = await until(async () => (await redis.client.keys("*:lock"))[0]);
    // No other worker could take the cube, nor this one take it again.
    await queueOf(redis).pause();
    expect(await redis.client.del(lock)).toBe(1);
    expect((await submission.result).status).toBe("unsat");
    expect([submission.outcomes.length, worker.warnings]).toEqual([1, []]);
  });
});

describe("a lasting error", () => {
  test("a job that cannot be read is not removed", async () => {
    const redis = await startRedis();
    const run = await underWay(redis);
    await run.worker.close();
    const jobs = await redis.client.keys("backjump:cubes:*-*");
    await redis.client.acl("SETUSER", "default", "-hgetall");
    await expect(run.result).rejects.toThrow(/refused: NOPERM .*hgetall/);
    await redis.client.acl("SETUSER", "default", "+hgetall");
    expect(await redis.client.exists(jobs)).toBe(jobs.length);
    expect(await finishedWork(redis)).toMatchObject(run.finished);
  });

  test("an error in the caller's own code leaves finished cubes", async () => {
    const redis = await startRedis();
    let fail = () => {};
    const run = await underWay(redis, { onProgress: () => fail() });
    fail = () => {
      throw new Error("mine");
    };
    await expect(run.result).rejects.toThrow("mine");
    expect(await finishedWork(redis)).toMatchObject(run.finished);
  });

  test("after a damaged formula, the next run stores it afresh and resumes", async () => {
    const redis = await startRedis();
    const first = submit(redis, SMALL_UNSAT);
    const failure = first.result.catch((error) => error);
    const queue = queueOf(redis);
    const worker = await work(redis);
    await until(() => redis.count("completed"));
    await queue.pause();
    await worker.close();
    const finished = await finishedWork(redis);
    await redis.client.hset((await redis.client.keys("backjump:formula:*"))[0], "0", "other");
    await queue.resume();
    await work(redis);
    expect(await failure).toBeInstanceOf(ClusterError);
    expect(await finishedWork(redis)).toMatchObject(finished);
    await expectEnd(redis, submit(redis, SMALL_UNSAT), "unsat");
  });

  test("a wrong model is replaced, so that it cannot end every run", async () => {
    const redis = await startRedis();
    const submission = submit(redis, SAT);
    const queue = queueOf(redis);
    const job = await until(async () => (await queue.getWaiting())[0]);
    const stats = { conflicts: 0, decisions: 0, propagations: 0, restarts: 0, memory: 0, time: 0 };
    await job.updateProgress({ version: 1, status: "sat", literals: [], stats });
    await until(() => submission.warnings.join().includes("model falsifies clause"));
    await work(redis);
    await expectEnd(redis, submission, "sat");
  });
});
