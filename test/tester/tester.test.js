import fc from "fast-check";
import { expect, test } from "vitest";
import { COUNTERS } from "../../src/generated/tables.js";
import { EAGER } from "../support/engines.js";
import droppedClauses from "./dropped-clauses.json";
import { parserProperty } from "./parsers.js";
import { play } from "./play.js";
import { scenarios } from "./scenarios.js";
import { giveWitnesses } from "./witnesses.js";

test("random call sequences give right answers, and reach everything that the core counts", async () => {
  const unreached = new Set(COUNTERS);
  let witnesses = 0;
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const end = scenario.engine === "debug" ? giveWitnesses() : () => 0;
    const counters = await play(scenario).finally(() => {
      witnesses += end();
    });
    if (scenario.engine !== "debug") return;
    for (const name of unreached) if (counters[name] > 0) unreached.delete(name);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([...unreached]).toEqual([]);
  expect(witnesses).toBeGreaterThan(1000);
});

test("a search ends even if each round of simplification drops the clause that it has just learned", async () => {
  const { impliedClauses, conflicts } = await play({
    ...droppedClauses,
    tuning: { ...EAGER, ...droppedClauses.tuning },
  });
  expect(impliedClauses).toBeGreaterThan(100);
  expect(conflicts).toBeLessThan(20_000);
});

test("any bytes parse or give a ParseError, wherever the chunks are cut", () => {
  fc.assert(parserProperty, { seed: 1, numRuns: 3000 });
});
