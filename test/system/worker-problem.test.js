import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { range, seededRandom } from "../../generators/random.js";
import * as b from "../../src/index.js";
import { WorkerProblem } from "../../src/parallel/index.js";
import { fromRoot } from "../support/command.js";
import { formulas, INTEGERS } from "../support/formulas.js";
import { ENDLESS, runModule, workerThat } from "../support/workers.js";

const { ArgumentError, LimitError, Problem, StateError, and, integer, linear, not, or } = b;

function workerProblem(options) {
  const problem = new WorkerProblem(options);
  onTestFinished(() => problem.dispose());
  return problem;
}

const named = (clause) => or(clause.map((each) => (each > 0 ? `x${each}` : not(`x${-each}`))));
const plain = (answer) =>
  answer?.stats
    ? { ...answer, stats: answer.stats.conflicts, model: answer.model?.assignment() }
    : answer;

async function listed(iterator) {
  const all = [];
  for await (const solution of iterator) all.push(solution.assignment());
  return all;
}

/** A set cover that takes minutes to prove. */
function hardCover(problem) {
  const random = seededRandom(1);
  for (const _ of range(2000)) problem.require(or(range(6).map(() => `s${random(400)}`)));
  return range(400).map((i) => [1 + random(5), `s${i}`]);
}

test("the same calls give a Problem's answers", async () => {
  const [remote, local] = [
    workerProblem({ strictNames: false, seed: 3 }),
    new Problem({ strictNames: false, seed: 3 }),
  ];
  const both = (call, ...args) => [remote, local].map((problem) => problem[call](...args));
  const pool = fc.sample(formulas(INTEGERS.slice(0, 1)), { seed: 1, numRuns: 150 });
  const statuses = new Set();
  for (let hint; pool.length > 0; ) {
    const [first, second, third, ...assumptions] = pool.splice(0, 5);
    both("push");
    both("require", or(first, second), "either");
    both("require", b.maximum([INTEGERS[0], 0], [third]));
    both("prefer", second, { weight: 2n, priority: 1, label: "second" });
    for (const [call, ...args] of [
      ["solve", { assumptions, hint, wishes: [not(first)] }],
      ["explain", { assumptions }],
      ["diagnose", { assumptions }],
      ["backbone", { assumptions, over: ["a", INTEGERS[0]] }],
      ["maximize", [[2, INTEGERS[0]], "a", 7], { assumptions }],
    ]) {
      const [actual, expected] = await Promise.all(both(call, ...args));
      expect(plain(actual)).toEqual(plain(expected));
      for (const formula of actual?.core ?? []) expect(assumptions).toContain(formula);
      statuses.add(actual?.status);
      hint = actual?.model ?? hint;
    }
    const [actual, expected] = await Promise.all(both("solutions", { assumptions }).map(listed));
    expect(actual).toEqual(expected);
    both("pop");
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["sat", "unsat", "optimal"]));
});

test("calls wait in line, each seeing the changes before it", async () => {
  const problem = workerProblem();
  problem.require(and(ENDLESS.map(named)));
  const controller = new AbortController();
  const first = problem.solve({ signal: controller.signal, onProgress: () => controller.abort() });
  const second = problem.solve({ conflicts: 10 });
  problem.require(and("x1", "x41"));
  const answers = await Promise.all([first, second, problem.solve()]);
  expect(answers.map((each) => each.reason ?? each.status)).toEqual([
    "aborted",
    "conflicts",
    "unsat",
  ]);
});

test("the search for a solution can be aborted, or time out", async () => {
  const problem = workerProblem();
  problem.require(and(ENDLESS.map(named)));
  for (const [options, reason] of [
    [{ signal: AbortSignal.timeout(400) }, "aborted"],
    [{ timeout: 50 }, "timeout"],
    [{ conflicts: 5000 }, "conflicts"],
  ]) {
    const error = await listed(problem.solutions(options)).catch((thrown) => thrown);
    expect([error instanceof LimitError, error.reason]).toEqual([true, reason]);
  }
  expect((await problem.solve({ assumptions: ["x1", "x41"] })).status).toBe("unsat");
});

test("optimising reports as it goes, and its helpers are heard", async () => {
  // Only a helper is sent a briefing. This one claims that nothing beats the model that it was given.
  const workerUrl = workerThat(`if (message.briefing) {
    const { objective, best } = message.briefing;
    const paid = objective.terms.filter(({ literal }) => best[Math.abs(literal)] === +(literal > 0));
    const lower = paid.reduce((sum, term) => sum + term.weight, 0n) / 2n;
    return self.postMessage({ kind: "news", id: message.id, news: { lower: lower + lower / 2n } });
  }`);
  const problem = workerProblem({ workerUrl });
  const [objective, costs, controller] = [hardCover(problem), [], new AbortController()];
  const alone = await problem.minimize(objective, { conflicts: 2000 });
  const best = await problem.minimize(objective, {
    threads: 2,
    hint: alone.model,
    signal: controller.signal,
    onImprovement: ({ cost, model }) =>
      costs.push([
        cost,
        objective.reduce((sum, [weight, name]) => sum + BigInt(model.value(name) ? weight : 0), 0n),
      ]),
    onProgress: (_, bounds) =>
      bounds?.lowerBound * 100n >= bounds?.upperBound * 74n && controller.abort(),
  });
  expect(best).toMatchObject({ status: "sat", reason: "aborted", cost: costs.at(-1)[0] });
  for (const [claimed, actual] of costs) expect(claimed).toBe(actual);
  expect(JSON.parse(JSON.stringify(best)).cost).toBe(`${best.cost}`);
});

test("a helper's news of one objective never reaches the next", async () => {
  // Each later helper sends a huge bound in the first one's name, as a late message of that one would.
  const workerUrl = workerThat(`if (message.briefing && message.id > 1)
    for (const id of [1, message.briefing.number]) self.postMessage({ kind: "news", id, news: { lower: 10n ** 9n } });`);
  const problem = workerProblem({ workerUrl });
  const objective = hardCover(problem);
  for (const _ of range(2)) {
    const best = await problem.minimize(objective, { threads: 2, timeout: 1500 });
    expect(best.lowerBound).toBeLessThan(best.cost);
  }
});

test("a long descent goes on across the pauses of the TypeScript engine", async () => {
  const problem = workerProblem({ engine: "ts" });
  problem.push();
  problem.require(and(range(50_000).map((i) => or(`a${i}`, `b${i}`, `c${i}`))));
  expect(await listed(problem.solutions({ over: ["a0"] }))).toHaveLength(2);
});

test("a name that a call brought keeps its type until its scope closes", async () => {
  for (const problem of [
    workerProblem({ strictNames: false }),
    new Problem({ strictNames: false }),
  ]) {
    const isHigh = linear(integer("x", 0, 9), ">", 7);
    problem.push();
    await problem.solve({ assumptions: ["x"] });
    expect(() => problem.require(isHigh)).toThrow('"x" is already a Boolean variable');
    problem.pop();
    problem.require(isHigh);
    expect((await problem.backbone({ over: ["x"] })).status).toBe("sat");
  }
});

test("real helpers reach the same optimum, and the process then ends by itself", () => {
  const { stdout, status } = runModule(`import { or } from "backjump";
    import { WorkerProblem } from "backjump/parallel";
    const problem = new WorkerProblem();
    const name = (i) => "v" + (i % 61);
    for (let i = 0; i < 61; i++) for (const gap of [1, 5, 11, 23]) problem.require(or(name(i), name(i + gap)));
    const all = Array.from({ length: 61 }, (_, i) => name(i));
    const results = [await problem.minimize(all), await problem.minimize(all, { threads: 3 })];
    console.log(results[1].status, results[0].cost === results[1].cost);`);
  expect([stdout, status]).toEqual(["optimal true\n", 0]);
});

test("a mistake is refused, and the problem goes on", async () => {
  const problem = workerProblem({ workerUrl: fromRoot("dist/worker.js") });
  const shared = and("a", linear(integer("b", 0, 3), "=", 2));
  problem.require("b");
  for (const _ of range(2))
    expect(() => problem.require(shared)).toThrow('"b" is already a Boolean variable');
  problem.require(linear(integer("a", 0, 3), "=", 2));
  expect(() => problem.pop()).toThrow(StateError);
  await expect(problem.solve({ assumptions: ["typo"] })).rejects.toThrow(ArgumentError);
  await expect(problem.solve({ hint: { b: () => 1 } })).rejects.toThrow("must be a boolean");
  await expect(problem.solve({ threads: 2 })).rejects.toThrow('no option "threads"');
  await expect(problem.optimize({ onImprovement: () => JSON.parse("") })).rejects.toThrow(
    SyntaxError,
  );
  const { model } = await problem.solve();
  expect(model.toJSON()).toEqual({ b: true, a: 2 });
  expect(() => model.value("typo")).toThrow('has the name "typo"');
  expect(() => new Problem().optimize({ threads: 2 })).toThrow('no option "threads"');
});

test("a constraint that the worker refuses ends the problem", async () => {
  const problem = workerProblem();
  problem.require(b.atMost(30, range(60).map(String), { encoding: "direct" }));
  await expect(problem.solve()).rejects.toThrow(LimitError);
  await expect(problem.solve()).rejects.toThrow(StateError);
});

test("a formula of any depth travels, and disposing ends the calls in line", async () => {
  const problem = workerProblem();
  problem.require(range(100_000).reduce((inner) => not(inner), "a"));
  expect((await problem.solve()).model.value("a")).toBe(true);
  problem.require(and(ENDLESS.map(named)));
  const calls = [problem.solve({ onProgress: () => problem.dispose() }), problem.backbone()];
  for (const { reason } of await Promise.allSettled(calls))
    expect(reason).toBeInstanceOf(StateError);
});
