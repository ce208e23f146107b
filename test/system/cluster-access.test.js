// Users, databases and certificates.

import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../bench/redis.js";
import { ClusterError } from "../../src/cluster/index.js";
import { ArgumentError, writeDimacs } from "../../src/index.js";
import { ENDLESS, expectEnd, SAT, SMALL_UNSAT, submit, work } from "../support/cluster.js";
import { fromRoot, run, scratchFolder } from "../support/command.js";
import { launch, launchBackjump, startRedis, until } from "../support/redis.js";

const scratch = scratchFolder();

describe("permissions", () => {
  const manual = readFileSync(fromRoot("docs/cluster.md"), "utf8");
  const lines = /^ACL SETUSER backjump ([^`]*)/m.exec(manual)[1].trim().split("\n");
  const rulesOf = (text) => text.trim().split(/\s+/);
  const RULES = rulesOf(lines.join(" "));
  const OPTIONAL = rulesOf(lines.at(-1));
  const REQUIRED = rulesOf(lines.slice(1, -1).join(" "));

  async function userOf(redis, without = [], database = 0) {
    const rules = RULES.filter((rule) => !without.includes(rule));
    await redis.client.acl("SETUSER", "backjump", "reset", ...rules);
    return { url: `redis://backjump:PASSWORD@127.0.0.1:${redis.port}/${database}` };
  }

  test("the documented user is denied nothing, through stalls, failures and aborts", async () => {
    const redis = await startRedis();
    const user = await userOf(redis, [], 3);
    await redis.client.select(3);
    const controller = new AbortController();
    const endless = submit(user, ENDLESS, { cubeConflicts: 1e9, signal: controller.signal });
    const killed = launchBackjump([
      "worker",
      "--redis",
      user.url,
      "--threads",
      "1",
      "--lock",
      "0.3",
    ]);
    await until(() => redis.count("active"));
    await killed.stop();
    const closed = await work(user, { lockDuration: 300 });
    const [id] = await redis.client.lrange("backjump:cubes:active", 0, 0);
    await until(async () => (await redis.client.hget(`backjump:cubes:${id}`, "ats")) > 1);
    await closed.close();
    controller.abort();
    await expectEnd(redis, endless, "unknown");

    const starved = await work(user, { maxMemory: 1000 });
    await expect(submit(user, SAT).result).rejects.toThrow("a cube keeps failing");
    await starved.close();

    const worker = await work(user);
    await expectEnd(redis, submit(user, SMALL_UNSAT), "unsat");
    await expectEnd(redis, submit(user, SAT), "sat");
    expect([await redis.client.acl("LOG"), worker.warnings]).toEqual([[], []]);
  });

  test("the optional commands can be done without", async () => {
    const redis = await startRedis();
    const user = await userOf(redis, OPTIONAL);
    await work(user);
    await expectEnd(redis, submit(user, SAT, { cubeConflicts: 1e9 }), "sat");
  });

  test("each required command is named by a side that lacks it, before any work", async () => {
    const redis = await startRedis();
    const signal = () => {
      const controller = new AbortController();
      const isQueued = () => redis.client.exists("backjump:cubes:wait");
      const watch = setInterval(async () => (await isQueued()) && controller.abort(), 10);
      onTestFinished(() => clearInterval(watch));
      return controller.signal;
    };
    for (const rule of REQUIRED) {
      const user = await userOf(redis, [rule]);
      const error = await work(user)
        .then((worker) => worker.close())
        .then(() => submit(user, SAT, { signal: signal() }).result)
        .catch((error) => error);
      expect(error, rule).toBeInstanceOf(ClusterError);
      expect(error.message).toMatch(new RegExp(`(run |')${rule.slice(1)}[,']`, "i"));
    }
    expect(await redis.client.keys("backjump:formula:*")).toEqual([]);
  });

  test("a user without SELECT does not end up in database 0", async () => {
    const redis = await startRedis();
    const user = await userOf(redis, ["+select"], 2);
    await expect(submit(user, SAT).result).rejects.toThrow(/refused: NOPERM .*select/);
    expect(await redis.keys()).toEqual([]);
  });

  test.each(["startWorker({ url })", "solveOnCluster([[1]], { url })"])(
    "without INFO, %s throws and lets the process end",
    async (call) => {
      const redis = await startRedis();
      const { url } = await userOf(redis, ["+info"]);
      const script = `const { startWorker, solveOnCluster } = require(process.argv[1]);
        const url = process.argv[2];
        ${call}.catch((error) => console.log(String(error)));`;
      const program = launch(process.execPath, [
        "-e",
        script,
        fromRoot("dist/cjs/cluster.js"),
        url,
      ]);
      expect(await program.ended).toBe(0);
      expect(program.output).toMatch(/^ClusterError: .* does not let this user run INFO, .*\n$/);
      expect(await redis.keys()).toEqual([]);
    },
  );
});

test("only a worker on our own database counts as listening", async () => {
  const redis = await startRedis();
  const [ours, theirs] = [1, 2].map((database) => ({ url: `${redis.url}/${database}` }));
  await work(theirs);
  const controller = new AbortController();
  const options = { cubeConflicts: 1e9, signal: controller.signal };
  const served = submit(theirs, ENDLESS, options);
  const unserved = submit(ours, ENDLESS, options);
  await until(() => unserved.warnings.length > 0);
  await until(async () =>
    /client\|list:calls=([2-9]|\d\d)/.test(await redis.client.info("commandstats")),
  );
  controller.abort();
  await Promise.all([served.result, unserved.result]);
  expect([served.warnings, unserved.warnings]).toEqual([
    [],
    [expect.stringContaining("no worker")],
  ]);
});

describe("client certificates", () => {
  const pem = (name) => readFileSync(scratch(name));

  beforeAll(() => {
    const issue = (name, ...more) => {
      const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"];
      const files = ["-keyout", scratch(`${name}.key`), "-out", scratch(`${name}.crt`)];
      const args = ["req", "-x509", "-subj", `/CN=${name}`, ...key, ...files, ...more];
      expect(run("openssl", args).status).toBe(0);
    };
    const signed = ["-CA", scratch("ca.crt"), "-CAkey", scratch("ca.key")];
    issue("ca");
    issue("server", ...signed, "-addext", "subjectAltName=IP:127.0.0.1");
    issue("client", ...signed);
  });

  test("Redis's default set-up is served from the option and from the environment", async () => {
    const port = await freePort();
    const redis = await startRedis(
      ...["--tls-port", `${port}`, "--tls-ca-cert-file", scratch("ca.crt")],
      ...["--tls-cert-file", scratch("server.crt"), "--tls-key-file", scratch("server.key")],
    );
    const secure = { url: `rediss://127.0.0.1:${port}` };
    const tls = { ca: `${pem("ca.crt")}`, cert: pem("client.crt"), key: pem("client.key") };
    const environment = {
      BACKJUMP_REDIS_TLS_CA: scratch("ca.crt"),
      BACKJUMP_REDIS_TLS_CERT: scratch("client.crt"),
      BACKJUMP_REDIS_TLS_KEY: scratch("client.key"),
    };
    await expect(work(secure, { tls: { ca: tls.ca } })).rejects.toThrow(ClusterError);
    await expect(work(secure, { tls: { ...tls, ca: undefined } })).rejects.toThrow(/certificate/);

    const worker = await work(secure, { tls });
    const file = scratch("sat.cnf", writeDimacs(SAT));
    expect(await launchBackjump(["--redis", secure.url, file], environment).ended).toBe(10);
    await worker.close();
    const plain = `redis://127.0.0.1:${port}`;
    launchBackjump(["worker", "--redis", plain, "--threads", "1"], environment);
    await expectEnd(redis, submit(secure, SAT, { tls }), "sat");
  });

  test("a mistake in them is named before connecting, and shows no key", async () => {
    const redis = await startRedis();
    for (const [tls, message] of [
      [true, /^tls must be an object/],
      [{ certificate: "" }, /^tls must be an object/],
      [{ ca: "ca.crt" }, /^tls.ca must hold PEM text$/],
      [{ key: pem("client.key") }, /needs both/],
      [{ cert: pem("client.crt"), key: pem("server.key") }, /^cannot use .*mismatch$/],
    ]) {
      const error = await work(redis, { tls }).catch((error) => error);
      expect([error instanceof ArgumentError, error.message]).toEqual([
        true,
        expect.stringMatching(message),
      ]);
    }
    const command = launchBackjump(["worker", "--redis", redis.url], {
      BACKJUMP_REDIS_TLS_CA: scratch("missing.crt"),
    });
    expect([await command.ended, command.output]).toEqual([
      1,
      "backjump: error: cannot read the file in BACKJUMP_REDIS_TLS_CA: ENOENT\n",
    ]);
  });
});
