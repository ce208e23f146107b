// What each release left in Redis must still be resumed from.

import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseDimacs } from "../../src/index.js";
import { finishedWork, submit } from "../support/cluster.js";
import { fromRoot } from "../support/command.js";
import { launchBackjump, startRedis, until } from "../support/redis.js";

const RELEASED = fromRoot("../shared/released");
/** What the folder promises. A dump may hold more: that of 2cbb2f3 has 21. */
const MIN_REFUTED = 18;
const releases = readdirSync(RELEASED, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

test("there is a release to check", () => {
  expect(releases).toContain("2cbb2f3");
});

describe.each(releases)("release %s", (release) => {
  const file = join(RELEASED, release, "cluster.cnf");

  async function restoredRedis() {
    const redis = await startRedis();
    await redis.server.stop();
    copyFileSync(join(RELEASED, release, "cluster.rdb"), join(redis.folder, "dump.rdb"));
    await redis.start();
    return redis;
  }

  test("with no worker, the submitter counts all the refuted cubes", async () => {
    const redis = await restoredRedis();
    const results = Object.values(await finishedWork(redis)).map((job) => job.returnvalue);
    const refuted = results.filter((text) => JSON.parse(text).status === "unsat").length;
    expect(refuted).toBeGreaterThanOrEqual(MIN_REFUTED);
    const controller = new AbortController();
    const cnf = parseDimacs(readFileSync(file));
    const submission = submit(redis, cnf, { cubeConflicts: 1000, signal: controller.signal });
    // It warns only once results have stopped coming.
    await until(() => submission.warnings.length > 0);
    controller.abort();
    expect((await submission.result).stats.refuted).toBe(refuted);
    expect(submission.warnings).toEqual([expect.stringContaining("no worker")]);
  });

  test("the command answers UNSAT, and no finished cube is solved again", async () => {
    const redis = await restoredRedis();
    const finished = await finishedWork(redis);
    expect(Object.keys(finished).length).toBeGreaterThanOrEqual(MIN_REFUTED);
    const started = [];
    const monitor = await redis.client.monitor();
    // A worker locks each job that it takes.
    monitor.on("monitor", (_time, [command, key]) => {
      if (/^set$/i.test(command) && key.endsWith(":lock")) started.push(key.split(":")[2]);
    });
    try {
      await redis.startWorker();
      const command = launchBackjump(["--redis", redis.url, "--cube-conflicts", "1000", file]);
      expect([await command.ended, command.output]).toEqual([
        20,
        expect.stringContaining("s UNSATISFIABLE"),
      ]);
    } finally {
      monitor.disconnect();
    }
    expect(started.length).toBeGreaterThan(0);
    expect(started.filter((id) => id in finished)).toEqual([]);
    expect(await redis.keys()).toEqual([]);
  });
});
