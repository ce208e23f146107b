// A real redis-server on loopback, and the command's processes, all ended when the test is.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { freePort } from "../../bench/redis.js";
import { CLI } from "./command.js";

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

/** `output` grows as it runs, and `ended` gives its exit code. */
export function launch(command, args, environment) {
  const child = spawn(command, args, { env: { ...process.env, ...environment } });
  const running = {
    output: "",
    ended: once(child, "close").then(([code]) => code),
    says: (text) => until(() => running.output.includes(text)),
    signal: (name) => child.kill(name),
    stop: (name = "SIGKILL") => {
      child.kill(name);
      return running.ended;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      running.output += chunk;
    });
  }
  onTestFinished(() => running.stop());
  return running;
}

export const launchBackjump = (args, environment) =>
  launch(process.execPath, [CLI, ...args], environment);

export async function startRedis(...settings) {
  const folder = mkdtempSync(join(tmpdir(), "backjump-redis-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const port = await freePort();
  const password = settings[0] === "--requirepass" ? settings[1] : undefined;
  const redis = {
    port,
    folder,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      const common = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", ""];
      redis.server = launch("redis-server", [...common, ...settings]);
      await redis.server.says("Ready to accept");
    },
    async startWorker(...args) {
      const worker = launchBackjump(["worker", "--redis", redis.url, "--threads", "1", ...args]);
      await worker.says("listening");
      return worker;
    },
    count: (state) =>
      redis.client[state === "active" ? "llen" : "zcard"](`backjump:cubes:${state}`),
    /** Live workers' check for stalled jobs keeps a timer there, and writes the queue's settings again. */
    keys: async () =>
      (await redis.client.keys("*")).filter((key) => !/:(stalled-check|meta)$/.test(key)),
  };
  await redis.start();
  redis.client = new Redis({
    host: "127.0.0.1",
    port,
    password,
    maxRetriesPerRequest: null,
    retryStrategy: () => 50,
  }).on("error", () => {});
  onTestFinished(() => redis.client.disconnect());
  return redis;
}

/**
 * A TCP proxy to a test's own Redis, which is `target` and can be changed. With no target it accepts
 * connections and says nothing. `cut` does the same to the open ones that it picks, for good.
 */
export async function startProxy(target) {
  const sockets = [];
  const pairs = [];
  const server = createServer((client) => {
    sockets.push(client.on("error", () => {}));
    if (!proxy.target) return void proxy.ignored++;
    const upstream = connect(proxy.target.port, "127.0.0.1").on("error", () => client.destroy());
    sockets.push(upstream);
    const pair = { client, upstream, sent: "" };
    pairs.push(pair);
    client.pipe(upstream).pipe(client);
    client.on("data", (chunk) => {
      pair.sent += chunk.toString("latin1");
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  const proxy = {
    target,
    ignored: 0,
    port,
    url: `redis://127.0.0.1:${port}`,
    /** `isPicked` is given all that the client has sent. Redis sees the connection close. */
    cut(isPicked = () => true) {
      const picked = pairs.filter(({ upstream, sent }) => !upstream.destroyed && isPicked(sent));
      for (const { client, upstream } of picked) {
        client.unpipe().pause();
        upstream.unpipe().destroy();
      }
      return picked.length;
    },
  };
  return proxy;
}
