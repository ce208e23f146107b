import { expect, onTestFinished, test, vi } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range, seededRandom } from "../../generators/random.js";
import { ArgumentError, Cnf, LimitError, Solver, StateError } from "../../src/index.js";
import { packError, unpackError } from "../../src/parallel/errors.js";
import { WorkerError, WorkerSolver } from "../../src/parallel/index.js";
import { workerDriverOf } from "../../src/parallel/worker-solver.js";
import { checkProof } from "../../src/proof/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { fromRoot } from "../support/command.js";
import { ENGINES } from "../support/engines.js";
import { ENDLESS, essence, runModule, scriptUrl, workerThat } from "../support/workers.js";

function workerSolver(clauses, options) {
  const solver = new WorkerSolver(options);
  onTestFinished(() => solver.dispose());
  solver.addClauses(clauses);
  return solver;
}

test.each(Object.keys(ENGINES))("%s: the same calls give a Solver's results", async (engine) => {
  const options = { ...ENGINES[engine], seed: 5 };
  const [remote, local] = [workerSolver([], options), new Solver(options)];
  const random = seededRandom(1);
  const statuses = new Set();
  const both = (method, ...args) => [remote, local].map((solver) => solver[method](...args));
  for (const round of range(40)) {
    both("push");
    both("addClauses", new Cnf(Cnf.from(randomClauses(30, 60, 3, round)).literals, 33));
    for (const clause of randomClauses(35, 70, 3, -round)) both("addClause", clause);
    const [answer, expected] = both("solve", { assumptions: [1 + random(30), -1 - random(30)] });
    expect(essence(await answer)).toEqual(essence(expected));
    expect((await answer).stats.engine).toBe(options.engine);
    statuses.add(expected.status);
    both("pop");
  }
  expect(statuses).toEqual(new Set(["sat", "unsat"]));
  expect(await workerDriverOf(remote).split([1], 2)).toEqual(driverOf(local).split([1], 2));
});

test("the caller's array is neither detached nor read again", async () => {
  const literals = Int32Array.of(1, 0, -1, 2, 0);
  const solver = workerSolver(new Cnf(literals));
  literals[0] = -1;
  expect((await solver.solve()).model.literals()).toEqual([1, 2]);
  expect(literals).toHaveLength(5);
});

test("every way of stopping a search keeps the solver's state", async () => {
  const solver = workerSolver(ENDLESS);
  const controller = new AbortController();
  const onProgress = ({ conflicts }) => conflicts > 0 && controller.abort();
  const aborted = await solver.solve({ signal: controller.signal, onProgress });
  const { conflicts } = aborted.stats;
  expect([aborted.reason, conflicts > 0]).toEqual(["aborted", true]);
  expect(await solver.solve({ signal: controller.signal })).toMatchObject({
    reason: "aborted",
    stats: { conflicts },
  });
  const limited = await solver.solve({ conflicts: 10 });
  expect([limited.reason, limited.stats.conflicts > conflicts]).toEqual(["conflicts", true]);
  expect((await solver.solve({ timeout: 1 })).reason).toBe("timeout");
  const fail = () => {
    throw new SyntaxError("the caller's own");
  };
  await expect(solver.solve({ onProgress: fail })).rejects.toThrow(SyntaxError);
  expect((await solver.solve({ assumptions: [1, 41] })).core.sort()).toEqual([1, 41]);
});

test("mistakes are refused on the calling thread, and change nothing", async () => {
  expect(() => new WorkerSolver({ seed: -1 })).toThrow(ArgumentError);
  expect(() => new WorkerSolver({ workerUrl: 3 })).toThrow("workerUrl must be a URL, not 3");
  const solver = workerSolver([[1]]);
  expect(() => solver.addClause([-1, 0])).toThrow("clause, position 2");
  expect(() => solver.addClauses([[-1], [0.5]])).toThrow("clause 2, position 1");
  expect(() => solver.pop()).toThrow(StateError);
  await expect(solver.solve([1])).rejects.toThrow(ArgumentError);
  const running = solver.solve();
  expect(() => solver.addClause([-1])).toThrow("still solving");
  await expect(solver.solve()).rejects.toThrow(StateError);
  expect((await running).status).toBe("sat");
});

test("dispose ends a running call, and refuses later ones", async () => {
  const solver = workerSolver(ENDLESS);
  await expect(solver.solve({ onProgress: () => solver.dispose() })).rejects.toThrow(StateError);
  expect(() => solver.push()).toThrow("push: the solver has been disposed");
});

test("a proof arrives whole, however slow its sink", async () => {
  const pieces = [];
  const write = (bytes) => new Promise((done) => setTimeout(() => done(pieces.push(bytes))));
  const solver = workerSolver(pigeonhole(6), { proof: { write }, sliceTicks: 200 });
  expect(() => solver.push()).toThrow(StateError);
  expect((await solver.solve()).status).toBe("unsat");
  expect(pieces.length).toBeGreaterThan(64);
  expect((await checkProof(pigeonhole(6), Buffer.concat(pieces))).valid).toBe(true);
});

test("a sink that fails leaves no answer", async () => {
  const write = () => Promise.reject(new Error("disk full"));
  const solver = workerSolver(pigeonhole(3), { proof: { write } });
  await expect(solver.solve()).rejects.toThrow("disk full");
  await expect(solver.solve()).rejects.toThrow(StateError);
});

test("an error in the worker keeps its class, and ends the solver", async () => {
  const workerUrl = workerThat("if (message.edits) message.edits[0].literals.fill(1)");
  const solver = workerSolver([[1]], { workerUrl });
  await expect(solver.solve()).rejects.toThrow(ArgumentError);
  await expect(solver.solve()).rejects.toThrow(StateError);
  for (const error of [new LimitError("full", "memory"), new RangeError("long")]) {
    expect(unpackError(structuredClone(packError(error)))).toStrictEqual(error);
  }
});

test.each([
  ["exits", workerThat("if (message.edits) process.exit(3)"), "died: it exited with code 3"],
  ["throws", workerThat("if (message.edits) throw new Error('oh')"), "died: Error: oh"],
  ["is missing", fromRoot("dist/absent.js"), /did not start: .*Cannot find module/],
  ["is empty", scriptUrl(""), "did not start: it exited with code 0"],
  ["is stale", scriptUrl("self.postMessage({ kind: 'ready', version: '0' })"), "of version"],
])("a worker that %s is reported", async (_, workerUrl, message) => {
  const error = await workerSolver([[1]], { workerUrl })
    .solve()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WorkerError);
  expect(error.message).toMatch(message);
});

test("a script that loads and then says nothing is given up on", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const answer = workerSolver([[1]], { workerUrl: scriptUrl("self.onmessage = () => {}") }).solve();
  vi.advanceTimersByTime(30_000);
  await expect(answer).rejects.toThrow("did not start: it said nothing for 30 seconds");
});

test("Node waits for a busy worker, but not for an idle or a forgotten one", () => {
  const program = `import { SolverPool, WorkerSolver } from "backjump/parallel";
    const kept = [new WorkerSolver(), new SolverPool()];
    console.log((await kept[0].solve()).status, (await kept[1].solve([[]])).status);
    const exited = new Promise((done) => process.once("worker", (each) => each.on("exit", done)));
    const collector = setInterval(gc, 10);
    console.log((await new WorkerSolver().solve()).status);
    await exited;
    console.log((await new SolverPool().solve([[1]])).status, kept.length);
    clearInterval(collector);`;
  expect(runModule(program, "--expose-gc")).toMatchObject({
    status: 0,
    stdout: "sat unsat\nsat\nsat 2\n",
  });
});

test("constraints reach the worker in order and in scopes, and their premises come back", async () => {
  const solver = new WorkerSolver();
  solver.addAtLeast(2, [1, 2, 3]);
  solver.push();
  solver.addAtMost(1, [1, 2, 3]);
  expect((await solver.solve()).status).toBe("unsat");
  solver.pop();
  solver.addXor([1, 2]);
  solver.addLinear([[2n ** 70n, 1]], "<=", 5);
  expect((await solver.solve()).model.literals()).toEqual([-1, 2, 3]);
  expect(() => solver.addXor([0])).toThrow(ArgumentError);
  solver.dispose();

  const [pieces, premises] = [[], []];
  const proof = { write: (bytes) => pieces.push(bytes), premises: (cnf) => premises.push(...cnf) };
  const proving = new WorkerSolver({ proof });
  proving.addAtLeast(6, range(10, 1));
  proving.addAtMost(5, range(10, 1));
  expect((await proving.solve()).status).toBe("unsat");
  expect(checkProof(premises, pieces).valid).toBe(true);
  proving.dispose();
});
