// What the cluster reads from Redis and from its URL, without a server.

import { describe, expect, test } from "vitest";
import { addressOf } from "../../src/cluster/address.js";
import { checkedJob, checkedResult, jobIdOf } from "../../src/cluster/records.js";
import { solve } from "../../src/index.js";

const STATS = solve([]).stats;

describe("records", () => {
  const job = { version: 1, problem: "ab".repeat(32), cube: [3, -1], conflicts: 10, depth: 4 };

  test("version 1 keeps its job ids", () => {
    expect(jobIdOf(checkedJob(job))).toBe(`${job.problem}-52850b488d87dd094652828b1685dbe4`);
  });

  test.each([
    [{ version: 2 }, "format version 2"],
    [{ problem: "*" }, "formula hash"],
    [{ cube: [0] }, "cube"],
    [{ depth: 99 }, "depth"],
    [{ conflicts: "1" }, "budget"],
  ])("a job with %j is refused", (change, message) => {
    expect(() => checkedJob({ ...job, ...change })).toThrow(message);
  });

  test.each([
    [{ status: "unsat", core: [1] }, "core"],
    [{ status: "split", cubes: [[3, -1]] }, "split"],
    [{ status: "sat", literals: "1" }, "model"],
    [{ status: "other" }, "split"],
    [{ stats: null }, "statistics"],
  ])("a result with %j is refused", (fields, message) => {
    expect(() => checkedResult({ version: 1, stats: STATS, ...fields }, job)).toThrow(
      `no valid ${message}`,
    );
  });

  test("passwords and TLS come from the URL or the environment", () => {
    expect(addressOf("rediss://me:p%40ss@db.example:7000/2", {})).toEqual({
      host: "db.example",
      port: 7000,
      db: 2,
      username: "me",
      password: "p@ss",
      tls: { servername: "db.example" },
    });
    expect(
      addressOf("redis://[::1]", { BACKJUMP_REDIS_PASSWORD: "word", BACKJUMP_REDIS_TLS: "1" }),
    ).toEqual({ host: "::1", port: 6379, db: 0, password: "word", tls: {} });
    for (const url of [
      undefined,
      "",
      "redis://",
      "localhost:6379",
      "http://:secret@host",
      "redis://:sec/ret@host",
    ]) {
      expect(() => addressOf(url, {})).toThrow(/^the Redis URL must be (?!.*sec)/);
    }
  });
});
