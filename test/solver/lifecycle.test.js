// Disposing during a call, and turns where the clock stands still.

import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as b from "../../src/index.js";
import { SolverPool, WorkerProblem, WorkerSolver } from "../../src/parallel/index.js";
import { seededRandom } from "../../src/tasks/random.js";

/** Random 3-SAT far past what a test could finish. */
const random = seededRandom(1);
const literal = () => (1 + Math.floor(600 * random())) * (random() < 0.5 ? -1 : 1);
const ENDLESS = Array.from({ length: 3000 }, () => [literal(), literal(), literal()]);

function solverOf(Kind) {
  const solver = new Kind();
  solver.addClauses(ENDLESS);
  return solver;
}

function problemOf(Kind) {
  const problem = new Kind();
  const named = (each) => (each > 0 ? `x${each}` : b.not(`x${-each}`));
  for (const clause of ENDLESS) problem.require(b.or(clause.map(named)), "rule");
  return problem;
}

const aMoment = () => new Promise((resolve) => setTimeout(resolve, 30));

const LOCAL = [
  [() => solverOf(b.Solver), (owner, options) => owner.solveAsync(options)],
  [() => problemOf(b.Problem), (owner, options) => owner.solveAsync(options)],
  [() => problemOf(b.Problem), (owner, options) => owner.minimizeAsync("x1", options)],
  [() => problemOf(b.Problem), (owner, options) => owner.backboneAsync(options)],
];
const REMOTE = [
  [() => solverOf(WorkerSolver), (owner, options) => owner.solve(options)],
  [() => problemOf(WorkerProblem), (owner, options) => owner.minimize("x1", options)],
  [() => new SolverPool({ threads: 1 }), (owner, options) => owner.solve(ENDLESS, options)],
];
const ABORTED = { status: "unknown", reason: "aborted" };

describe.each([false, true])("after the call has run a while: %s", (waits) => {
  test.each([...LOCAL, ...REMOTE])("abort and then dispose end call %#", async (make, ask) => {
    const [owner, stop] = [make(), new AbortController()];
    const answer = ask(owner, { signal: stop.signal });
    if (waits) await aMoment();
    stop.abort();
    owner.dispose();
    expect(await answer).toMatchObject(ABORTED);
    await expect(ask(owner)).rejects.toThrow("has been disposed");
  });

  test.each(LOCAL)("dispose alone ends call %#, and harms no later solver", async (make, ask) => {
    const owner = make();
    const answer = ask(owner);
    if (waits) await aMoment();
    owner.dispose();
    const next = new b.Solver();
    next.addClauses([[1], [-1, 2]]);
    expect(await answer).toMatchObject(ABORTED);
    expect(next.solve().model.literals()).toEqual([1, 2]);
  });
});

test.each([
  [b.Problem, "explainAsync"],
  [WorkerProblem, "explain"],
])("an explanation on a %o ends as an aborted one does", async (Kind, method) => {
  const [problem, stop] = [problemOf(Kind), new AbortController()];
  const answer = problem[method]({ signal: stop.signal });
  stop.abort();
  problem.dispose();
  await expect(answer).rejects.toThrow(b.LimitError);
});

test("a callback may dispose of its problem", () => {
  const problem = new b.Problem();
  const names = Array.from({ length: 30 }, (_, i) => `x${i}`);
  problem.require(b.atLeast(10, names));
  const onImprovement = () => problem.dispose();
  expect(problem.minimize(names, { onImprovement }).reason).toBe("aborted");
});

test.each(LOCAL)(
  "call %# gives turns and progress though the clock stands still",
  async (make, ask) => {
    const [owner, stop, onProgress] = [make(), new AbortController(), vi.fn()];
    const clock = vi.spyOn(performance, "now").mockReturnValue(1);
    onTestFinished(() => clock.mockRestore());
    setTimeout(() => stop.abort());
    const options = { signal: stop.signal, onProgress, conflicts: 200_000 };
    expect(await ask(owner, options)).toMatchObject(ABORTED);
    expect(onProgress).toHaveBeenCalled();
  },
);
