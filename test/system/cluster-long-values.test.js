// Models, cubes and shared clauses that are longer than Redis lets a value be.

import { expect, onTestFinished, test } from "vitest";
import { Exchange } from "../../src/cluster/exchange.js";
import { Link } from "../../src/cluster/link.js";
import { RemoteQueue } from "../../src/cluster/remote-queue.js";
import { Cnf } from "../../src/cnf/cnf.js";
import { submit, work } from "../support/cluster.js";
import { startRedis, until } from "../support/redis.js";

const LITERALS = Array.from({ length: 200_000 }, (_, i) => (i % 2 ? -1 : 1) * (i + 1));
const UNITS = LITERALS.map((literal) => [literal]);
const startLimitedRedis = () => startRedis("--proto-max-bulk-len", "1mb");

async function linkTo({ url }) {
  const link = await Link.open({ url });
  onTestFinished(() => link.close());
  return link;
}

test("a model of 200,000 variables arrives, and leaves nothing behind", async () => {
  const redis = await startLimitedRedis();
  await work(redis);
  const { model } = await submit(redis, UNITS).result;
  expect(model.literals().join()).toBe(LITERALS.join());
  expect(await redis.keys()).toEqual([]);
});

test("a cube of 200,000 literals goes out, and its core comes back", async () => {
  const redis = await startLimitedRedis();
  await work(redis);
  const queue = new RemoteQueue(await linkTo(redis), Cnf.from([LITERALS.map((each) => -each)]), 60);
  const { core } = await queue.run({ cube: LITERALS, conflicts: 1e9, depth: 1 }, () => true);
  await queue.close("remove");
  expect([core.length, await redis.keys()]).toEqual([LITERALS.length, []]);
});

test("shared clauses go in several messages, without the one that fits none", async () => {
  const redis = await startLimitedRedis();
  const received = [];
  const sender = new Exchange(await linkTo(redis), () => {});
  const receiver = new Exchange(await linkTo(redis), (_, literals) => received.push(literals));
  await until(async () => (await redis.client.client("LIST")).match(/psub=1/g)?.length === 2);
  const pairs = LITERALS.flatMap((literal) => [literal, 7, 0]);
  sender.publish("problem", Int32Array.from([...pairs, ...LITERALS, 0, 1, 0]));
  await until(() => received.at(-1)?.at(-2) === 1);
  expect(received.map((each) => each.join()).join()).toBe([...pairs, 1, 0].join());
  for (const exchange of [sender, receiver]) exchange.close();
});
