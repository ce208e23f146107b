// Connections that stay open and lead nowhere, or to a server that is no longer the primary.

import { expect, test } from "vitest";
import { expectEnd, queueOf, SMALL_UNSAT, submit, work } from "../support/cluster.js";
import { startProxy, startRedis, until } from "../support/redis.js";

const commandsOfClients = async ({ client }) =>
  (await client.client("LIST")).match(/(?<= cmd=)\S+/g);

test("silent connections are all replaced, even if the first new ones are silent too", async () => {
  const redis = await startRedis();
  const proxy = await startProxy(redis);
  const submission = submit(proxy, SMALL_UNSAT);
  await queueOf(redis).pause();
  await work(proxy, { lockDuration: 1000 });
  const isWhole = async () => {
    const commands = await commandsOfClients(redis);
    const isBlocked = commands.includes("bzpopmin") && commands.includes("xread");
    return isBlocked && (await redis.client.pubsub("NUMPAT")) === 1;
  };
  await until(isWhole);
  proxy.target = undefined;
  expect(proxy.cut()).toBe(5);
  await until(() => proxy.ignored >= 5);
  proxy.target = redis;
  await until(isWhole);
  await queueOf(redis).resume();
  await expectEnd(redis, submission, "unsat");
  expect(submission.warnings.join()).toMatch(/does not answer.*is back/);
});

test.each([
  ["subscriber", "psubscribe"],
  ["blocking one", "bzpopmin"],
])("a worker's %s is replaced when it alone is cut", async (_name, command) => {
  const redis = await startRedis();
  const proxy = await startProxy(redis);
  await work(proxy);
  const isPicked = (sent) => sent.includes(`\r\n${command}\r\n`);
  await until(() => proxy.cut(isPicked));
  // Only a new connection that has sent the command again can be cut a second time.
  expect(await until(() => proxy.cut(isPicked))).toBe(1);
});

test("after a failover both sides leave the old primary, which still answers", async () => {
  const [old, primary] = [await startRedis(), await startRedis()];
  const proxy = await startProxy(old);
  const submission = submit(proxy, SMALL_UNSAT);
  await queueOf(old).pause();
  await work(proxy, { lockDuration: 1000 });
  await until(() => old.client.exists("backjump:cubes:id"));
  proxy.target = primary;
  await old.client.replicaof("127.0.0.1", (await startProxy()).port);
  await expectEnd(primary, submission, "unsat");
});
