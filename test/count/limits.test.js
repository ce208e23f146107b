// Limits, interruptions and bad arguments. A stopped count is never given as the count.

import { expect, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import { Counter, count, countAsync } from "../../src/count/index.js";
import { ArgumentError, Cnf, LimitError } from "../../src/index.js";
import { randomLiteral } from "../support/counting.js";

const randomClauses = (variables, size) => {
  const random = seededRandom(1);
  return range(size).map(() => range(3).map(() => randomLiteral(random, variables)));
};
const HOPELESS = randomClauses(400, 800);
const MODEST = randomClauses(45, 90);
const unknown = (reason) => ({ status: "unknown", reason });

test("each limit stops a count", async () => {
  expect(count(HOPELESS, { timeout: 30 })).toEqual(unknown("timeout"));
  expect(count(randomClauses(400, 1720), { conflicts: 100 })).toEqual(unknown("conflicts"));
  expect(count(HOPELESS, { maxMemory: 20_000 })).toEqual(unknown("memory"));
  expect(count([[1]], { signal: AbortSignal.abort() })).toEqual(unknown("aborted"));
  const controller = new AbortController();
  const onProgress = (stats) => stats.components > 0 && controller.abort();
  const result = await countAsync(HOPELESS, { signal: controller.signal, onProgress });
  expect(result).toEqual(unknown("aborted"));
});

test("a full cache evicts, and a diagram that does not fit is unknown", () => {
  const maxMemory = 100_000;
  const expected = count(MODEST);
  expect(count(MODEST, { maxMemory })).toEqual(expected);
  const counter = new Counter(MODEST, { maxMemory });
  expect([counter.count(), counter.tally()]).toEqual([unknown("memory"), unknown("memory")]);
  expect(() => counter.samples().next()).toThrow(LimitError);
  // The instance that trapped is not used again.
  expect(new Counter(MODEST).count()).toEqual(expected);
});

test("a tally whose numbers would not fit is unknown", () => {
  const counter = new Counter(new Cnf(Int32Array.of(1, 2, 0), 100_000));
  expect(counter.tally()).toEqual(unknown("memory"));
  expect(counter.count()).toEqual({ status: "counted", count: 3n << 99_998n });
});

test("once giving values to hidden variables has run out of memory, no more samples come", () => {
  const clauses = randomClauses(100, 370);
  let failures = 0;
  for (let maxMemory = 160_000; maxMemory < 240_000; maxMemory += 15_000) {
    const counter = new Counter(clauses, { over: range(5, 1), maxMemory });
    if (counter.count().status !== "counted") continue;
    const outcomes = range(300).map((seed) => {
      try {
        const [sample] = counter.samples({ seed });
        return clauses.every((clause) => clause.some((each) => sample.value(each))) ? "+" : "!";
      } catch (error) {
        return error.reason === "memory" ? "m" : "!";
      }
    });
    expect(outcomes.join("")).toMatch(/^\+*m*$/);
    failures += outcomes.includes("m");
  }
  expect(failures).toBeGreaterThan(0);
});

test("a counter goes on from where a limit stopped it", () => {
  const counter = new Counter(MODEST, { tuning: { sliceTicks: 20_000 } });
  const results = [];
  do results.push(counter.count({ timeout: 0 }));
  while (results.length < 50);
  expect(results).toEqual(range(50).map(() => unknown("timeout")));
  expect(counter.tally()).toEqual(new Counter(MODEST).tally());
});

test("calls on one counter may overlap, and one's abort spares the others", async () => {
  const counter = new Counter(MODEST);
  const controller = new AbortController();
  const calls = [
    counter.tallyAsync({ signal: controller.signal }),
    counter.countAsync({ assumptions: [1] }),
    counter.countAsync({ assumptions: [-1] }),
  ];
  controller.abort();
  const [aborted, ifTrue, ifFalse] = await Promise.all(calls);
  expect(aborted).toEqual(unknown("aborted"));
  expect(ifTrue.count + ifFalse.count).toBe(count(MODEST).count);
});

test("the constructor's limits hold for calls that have none", () => {
  const counter = new Counter(HOPELESS, { timeout: 10 });
  expect(counter.count()).toEqual(unknown("timeout"));
  expect(counter.count({ timeout: undefined })).toEqual(unknown("timeout"));
  expect(() => counter.samples().next()).toThrow("samples: stopped before a model (timeout)");
});

test("too many variables are refused at once", () => {
  const wide = new Cnf(Int32Array.of(1, 0), 2 ** 28 - 1);
  expect(() => count(wide)).toThrow("counting takes at most 10000000 variables");
});

test.each([
  [() => count("p cnf 1 1"), "read DIMACS text with parseDimacs"],
  [() => count([[1, 0]]), "clause 1, position 2"],
  [() => count([[1]], [1]), "options must be an object"],
  [() => count([[1]], { over: [-1] }), "not negative literals"],
  [() => count([[1]], { assumptions: ["a"] }), "assumptions, position 1"],
  [() => count([[1]], { assumption: [1] }), 'did you mean "assumptions"'],
  [() => count([[1]], { timeout: -1 }), "timeout must be"],
  [() => new Counter([[1]], { assumptions: [1] }), "new Counter has no option"],
  [() => new Counter([[1]]).count({ over: [1] }), "a Counter's count has no option"],
  [() => new Counter([[1]]).count([1]), "options must be an object"],
  [() => new Counter([[1]]).samples({ seed: 0.5 }), "seed must be an integer"],
])("%s is refused", (call, message) => {
  expect(call).toThrow(ArgumentError);
  expect(call).toThrow(message);
});
