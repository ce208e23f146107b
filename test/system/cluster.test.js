// The cluster against a real Redis, through each of the faults that it must survive.

import { describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../bench/redis.js";
import { randomClauses } from "../../generators/families.js";
import { startWorker } from "../../src/cluster/index.js";
import { solve, writeDimacs } from "../../src/index.js";
import { ENDLESS, expectEnd, queueOf, SAT, submit, UNSAT } from "../support/cluster.js";
import { printedModel, run, scratchFolder } from "../support/command.js";
import { satisfies } from "../support/engines.js";
import { launchBackjump, startRedis, until } from "../support/redis.js";

const scratch = scratchFolder();
const fileOf = (name, clauses) => scratch(`${name}.cnf`, writeDimacs(clauses));

test("the formulas are what their names say", () => {
  expect([solve(UNSAT).status, solve(SAT).status]).toEqual(["unsat", "sat"]);
});

test("the command warns that no worker listens, and answers once one does", async () => {
  const redis = await startRedis();
  const submitter = launchBackjump([
    "--redis",
    redis.url,
    "--cube-conflicts",
    "10",
    fileOf("sat", SAT),
  ]);
  await submitter.says("no worker is listening");
  const worker = await redis.startWorker();
  expect(await submitter.ended).toBe(10);
  const model = new Set(printedModel(submitter.output));
  expect(satisfies({ value: (literal) => model.has(literal) }, SAT)).toBe(true);
  expect([await worker.stop("SIGTERM"), worker.output]).toEqual([
    0,
    "backjump: listening with 1 thread\n",
  ]);
  await until(async () => (await redis.client.dbsize()) === 0);
});

test("two problems at once, and one of them twice", async () => {
  const redis = await startRedis();
  await Promise.all([redis.startWorker(), redis.startWorker("--threads", "2")]);
  const results = await Promise.all(
    [UNSAT, SAT, UNSAT].map((clauses) => submit(redis, clauses).result),
  );
  expect(results.map(({ status }) => status)).toEqual(["unsat", "sat", "unsat"]);
  expect([satisfies(results[1].model, SAT), await redis.keys()]).toEqual([true, []]);
});

test("a formula past Redis's value limit is stored in pieces", async () => {
  const redis = await startRedis("--proto-max-bulk-len", "1mb");
  const large = [...randomClauses(300_000, 300_000, 3, 1), [1], [-1]];
  const submission = submit(redis, large);
  const [key] = await until(
    async () =>
      (await redis.client.exists("backjump:cubes:wait")) && redis.client.keys("backjump:formula:*"),
  );
  expect(Number(await redis.client.hget(key, "pieces"))).toBeGreaterThan(2);
  await redis.startWorker();
  await expectEnd(redis, submission, "unsat");
});

describe("workers", () => {
  const ONE_LONG_CUBE = { cubeConflicts: 1e9 };

  test.each(["SIGKILL", "SIGTERM"])("a cube outlives a worker that gets %s", async (signal) => {
    const redis = await startRedis();
    // Only a worker that hands its cube back can be done without for as long as its lock lasts.
    const first = await redis.startWorker("--lock", signal === "SIGKILL" ? "0.5" : "3000");
    const submission = submit(redis, UNSAT, ONE_LONG_CUBE);
    await until(() => redis.count("active"));
    await first.stop(signal);
    expect(submission.outcomes).toEqual([]);
    await redis.startWorker("--lock", "0.5");
    await expectEnd(redis, submission, "unsat");
  });

  test("a worker renews its lock while it solves, and a cancel frees it for the next problem", async () => {
    const redis = await startRedis();
    const worker = await startWorker({ url: redis.url, threads: 1, lockDuration: 1000 });
    onTestFinished(() => worker.close());
    const controller = new AbortController();
    const submission = submit(redis, ENDLESS, { ...ONE_LONG_CUBE, signal: controller.signal });
    await until(() => redis.count("active"));
    await new Promise((resolve) => setTimeout(resolve, 3000));
    const [job] = await queueOf(redis).getActive();
    expect([job.attemptsStarted, job.stalledCounter]).toEqual([1, 0]);
    controller.abort();
    await expectEnd(redis, submission, "unknown");
    await expectEnd(redis, submit(redis, SAT), "sat");
  });

  test("a job delivered twice counts once", async () => {
    const redis = await startRedis();
    const frozen = await redis.startWorker("--lock", "0.5");
    const submission = submit(redis, UNSAT, ONE_LONG_CUBE);
    await until(() => redis.count("active"));
    frozen.signal("SIGSTOP");
    await redis.startWorker("--lock", "1.5");
    const queue = queueOf(redis);
    await until(async () => (await queue.getActive())[0]?.attemptsStarted > 1);
    frozen.signal("SIGCONT");
    await expectEnd(redis, submission, "unsat");
    expect(submission.outcomes.length).toBe(1);
  });

  test("workers send and take learned clauses, and ignore damaged ones", async () => {
    const redis = await startRedis();
    const listener = redis.client.duplicate();
    onTestFinished(() => listener.disconnect());
    const messages = [];
    await listener
      .on("pmessageBuffer", (_, channel, bytes) => messages.push([`${channel}`, bytes]))
      .psubscribe("backjump:learned:*");
    await redis.startWorker();
    const submission = submit(redis, randomClauses(600, 3300, 3, 1), ONE_LONG_CUBE);
    const [channel] = await until(() => messages[0]);
    const stranger = channel.replace(/[^:]*$/, "other");
    for (const damaged of ["abc", Buffer.from(Int32Array.of(1, 2).buffer)])
      await redis.client.publish(stranger, damaged);
    await until(() => messages.length > 5);
    expect(submission.outcomes).toEqual([]);
    // The formula is far past the threshold, but only these clauses could refute it so soon.
    await redis.client.publish(stranger, Buffer.from(Int32Array.of(1, 0, -1, 0).buffer));
    await expectEnd(redis, submission, "unsat");
  });

  test("a cube that no worker can do is an error that says why", async () => {
    const redis = await startRedis();
    await redis.startWorker("--memory", "0.001");
    await expect(submit(redis, UNSAT).result).rejects.toThrow(/a cube keeps failing: .*memory/);
    expect(await redis.keys()).toEqual([]);
  });
});

describe("damage", () => {
  test("malformed jobs are refused, and the worker goes on", async () => {
    const redis = await startRedis();
    const queue = queueOf(redis);
    const strays = await Promise.all(
      ["process.exit()", { version: 2 }, { version: 1, problem: "x" }].map((data) =>
        queue.add("cube", data),
      ),
    );
    const worker = await redis.startWorker();
    await until(async () => (await redis.count("failed")) === 3);
    await worker.says("refused a job: the job has format version 2, and this release reads 1");
    for (const job of strays) await job.remove();
    await expectEnd(redis, submit(redis, SAT), "sat");
  });

  test.each([
    ["a job that is not JSON", () => ["data", "{"]],
    ["a job of another cube", (data) => ["data", JSON.stringify({ ...data, cube: [1, -1] })]],
    ["a job with no cube", (data) => ["data", JSON.stringify({ ...data, cube: null })]],
  ])("%s is replaced", async (_name, damaged) => {
    const redis = await startRedis();
    const submission = submit(redis, SAT);
    const key = `backjump:cubes:${await until(() => redis.client.lindex("backjump:cubes:wait", 0))}`;
    await redis.client.hset(key, ...damaged(JSON.parse(await redis.client.hget(key, "data"))));
    await redis.startWorker();
    await expectEnd(redis, submission, "sat");
    expect(submission.warnings.join()).toContain("queueing a cube again");
  });

  test("a damaged formula is never solved", async () => {
    const redis = await startRedis();
    const submission = submit(redis, SAT);
    await until(() => redis.client.exists("backjump:cubes:wait"));
    await redis.client.hset((await redis.client.keys("backjump:formula:*"))[0], "0", "other");
    await redis.startWorker();
    await expect(submission.result).rejects.toThrow("does not match its hash");
  });
});

describe("restarts", () => {
  const finishedJobs = async (redis) =>
    new Set(await redis.client.zrange("backjump:cubes:completed", 0, -1));

  test.each([
    ["SIGKILL", []],
    ["SIGINT", ["--keep"]],
  ])("a submitter that gets %s %j resumes", async (signal, flags) => {
    const redis = await startRedis();
    const worker = await redis.startWorker();
    const first = launchBackjump([
      "--redis",
      redis.url,
      "--cube-conflicts",
      "300",
      fileOf("unsat", UNSAT),
      ...flags,
    ]);
    await until(async () => (await redis.count("completed")) > 5);
    await first.stop(signal);
    await worker.stop("SIGTERM");
    const second = submit(redis, UNSAT);
    // No worker is there to do them again.
    await until(() => second.outcomes.length > 5);
    await redis.startWorker();
    await expectEnd(redis, second, "unsat");
  });

  test("Redis killed and restarted with persistence keeps what was finished", async () => {
    const redis = await startRedis("--appendonly", "yes", "--appendfsync", "always");
    await redis.startWorker("--lock", "1");
    const submission = submit(redis, UNSAT);
    await until(() => submission.outcomes.length > 5);
    const finished = await finishedJobs(redis);
    await redis.server.stop();
    await until(() => submission.warnings.join().includes("does not answer"));
    await redis.start();
    const jobs = await Promise.all(
      [...finished].map((id) => redis.client.hget(`backjump:cubes:${id}`, "ats")),
    );
    expect(new Set(jobs)).toEqual(new Set(["1"]));
    await expectEnd(redis, submission, "unsat");
  });

  test("Redis restarted empty is given the open cubes again", async () => {
    const redis = await startRedis();
    await redis.startWorker();
    const submission = submit(redis, UNSAT);
    await until(() => submission.outcomes.length > 5);
    await redis.server.stop();
    await redis.start();
    await expectEnd(redis, submission, "unsat");
  });
});

describe("reaching Redis", () => {
  const SECRET = "open-sesame";

  test("a closed port is an error at once, without the password", async () => {
    const port = await freePort();
    for (const args of [["worker"], [fileOf("sat", SAT), "-q"]]) {
      const command = launchBackjump([...args, "--redis", `redis://:${SECRET}@127.0.0.1:${port}`]);
      expect([await command.ended, command.output]).toEqual([
        1,
        `backjump: error: cannot reach Redis at 127.0.0.1:${port}: connect ECONNREFUSED 127.0.0.1:${port}\n`,
      ]);
    }
  });

  test.each(["SIGKILL", "SIGSTOP"])(
    "a server that gets %s is reported, and given up on",
    async (signal) => {
      const redis = await startRedis();
      const submission = submit(redis, ENDLESS, { patience: 3000 });
      await until(() => redis.client.exists("backjump:cubes:wait"));
      redis.server.signal(signal);
      await expect(submission.result).rejects.toThrow("has not answered for 3 s");
      expect(submission.warnings.join()).toContain("does not answer");
    },
  );

  test("an abort just after Redis has died still ends, and says what may be left", async () => {
    const redis = await startRedis();
    const controller = new AbortController();
    const submission = submit(redis, ENDLESS, { signal: controller.signal });
    await until(() => redis.client.exists("backjump:cubes:wait"));
    await redis.server.stop();
    controller.abort();
    expect((await submission.result).reason).toBe("aborted");
    expect(submission.warnings.at(-1)).toMatch(/may still be in Redis .*: it does not answer/);
  });

  test("passwords and TLS work from the URL and the environment", async () => {
    const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => scratch(name));
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    expect(
      run("openssl", [
        "req",
        "-x509",
        "-nodes",
        "-newkey",
        "rsa:2048",
        "-keyout",
        key,
        "-out",
        certificate,
        ...subject,
      ]).status,
    ).toBe(0);
    const port = await freePort();
    const tls = [
      "--tls-port",
      `${port}`,
      "--tls-cert-file",
      certificate,
      "--tls-key-file",
      key,
      "--tls-auth-clients",
      "no",
    ];
    const redis = await startRedis("--requirepass", SECRET, ...tls);
    const trust = { NODE_EXTRA_CA_CERTS: certificate };
    const worker = launchBackjump(["worker", "--redis", `redis://127.0.0.1:${port}`], {
      ...trust,
      BACKJUMP_REDIS_TLS: "1",
      BACKJUMP_REDIS_PASSWORD: SECRET,
    });
    const solveWith = (url, environment) =>
      launchBackjump(["--redis", url, fileOf("sat", SAT)], environment);
    const runs = [
      solveWith(`rediss://:${SECRET}@127.0.0.1:${port}`, trust),
      solveWith(`rediss://:${SECRET}@127.0.0.1:${port}`, {}),
      solveWith(`rediss://:${SECRET}-not@127.0.0.1:${port}`, trust),
      solveWith(redis.url, {}),
    ];
    expect(await Promise.all(runs.map((each) => each.ended))).toEqual([10, 1, 1, 1]);
    expect(
      runs.slice(1).map(({ output }) => /certificate|WRONGPASS|NOAUTH/.exec(output)?.[0]),
    ).toEqual(["certificate", "WRONGPASS", "NOAUTH"]);
    expect([worker, ...runs].map(({ output }) => output).join()).not.toContain(SECRET);
  });
});
