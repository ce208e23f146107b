import { expect, test } from "vitest";
import { pigeonhole } from "../../generators/families.js";
import { Cnf } from "../../src/index.js";
import { ClauseLog } from "../../src/constraints/clause-log.js";
import { Bounds } from "../../src/optimize/bounds.js";
import { Ledger } from "../../src/optimize/ledger.js";
import { LoggedSolver } from "../../src/optimize/logged-solver.js";
import { Search } from "../../src/optimize/portfolio.js";
import { improveModels } from "../../src/optimize/searches/model-improving.js";
import { Driver } from "../../src/solver/driver.js";
import { checkedRequest, checkedSettings } from "../../src/solver/options.js";
import { Oracle } from "../../src/solver/oracle.js";

function driverOf(holes) {
  const driver = new Driver(checkedSettings({ tuning: { cuttingEffort: 0 } }));
  driver.addClauses(Cnf.from(pigeonhole(holes)));
  return driver;
}

function* asking(driver, conflicts) {
  for (;;) {
    const result = yield { driver, assumptions: [], conflicts };
    if (result.status !== "unknown") return result;
  }
}

test("a long question takes many short turns, and is searched as if it took one", () => {
  const search = new Search(asking(driverOf(8), 1e9));
  const works = [];
  function* takeTurns() {
    while (!search.isDone) works.push(yield* search.advance());
  }
  new Oracle(checkedRequest({})).run(takeTurns());
  const whole = driverOf(8).solve({});
  expect([search.value.status, search.value.stats.decisions]).toEqual([
    "unsat",
    whole.stats.decisions,
  ]);
  expect(works.length).toBeGreaterThan(10);
  expect(Math.max(...works)).toBeLessThan(60_000);
});

test("questions that wait for their turn keep to the caller's conflicts", () => {
  const searches = [11, 12].map((holes) => new Search(asking(driverOf(holes), 4000)));
  const oracle = new Oracle(checkedRequest({ conflicts: 5000 }));
  function* alternate() {
    for (;;) for (const search of searches) yield* search.advance();
  }
  expect(() => oracle.run(alternate())).toThrow(/conflicts/);
  expect(oracle.stats().conflicts).toBe(5000);
});

test("a delay holds even for the first item of a ledger", () => {
  const ledger = new Ledger();
  ledger.add("late", 1000);
  ledger.add("early");
  let work = 0;
  for (; ledger.next() === "early"; work += 100) ledger.charge("early", 100, 0, 1, 0);
  expect(work).toBe(1000);
});

test("an opening's share counts only while it is allowed, and for its work", () => {
  const search = new Search(Array(3).fill({ work: 60 }).values(), 2);
  let isAllowed = false;
  search.beginOpening(12, 100, () => isAllowed);
  const shares = [search.presentShare];
  isAllowed = true;
  for (const _ of [1, 2]) {
    Array.from(search.advance());
    shares.push(search.presentShare);
  }
  expect(shares).toEqual([2, 12, 2]);
});

test("model-improving search, with no native sums, ends where no term is affordable", () => {
  const objective = { terms: [{ weight: 5n, literal: 1 }], constant: 0n };
  const bounds = new Bounds(objective, 2, () => {});
  bounds.upper = 3n;
  const solver = new LoggedSolver(new ClauseLog(2), { engine: "ts" });
  solver.log.add(1, 2);
  new Oracle(checkedRequest({})).run(improveModels(solver, objective, bounds));
  expect([bounds.lower, bounds.upper, [...bounds.best]]).toEqual([0n, 0n, [0, 0, 1]]);
});
