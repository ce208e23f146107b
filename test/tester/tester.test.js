import fc from "fast-check";
import { expect, test } from "vitest";
import { COUNTERS } from "../../src/generated/tables.js";
import { parserProperty } from "./parsers.js";
import { play } from "./play.js";
import { scenarios } from "./scenarios.js";

test("random call sequences give right answers, and reach everything that the core counts", async () => {
  const unreached = new Set(COUNTERS);
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const counters = await play(scenario);
    if (scenario.engine !== "debug") return;
    for (const name of unreached) if (counters[name] > 0) unreached.delete(name);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([...unreached]).toEqual([]);
});

test("any bytes parse or give a ParseError, wherever the chunks are cut", () => {
  fc.assert(parserProperty, { seed: 1, numRuns: 3000 });
});
