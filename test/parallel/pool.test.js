import { expect, onTestFinished, test, vi } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { ArgumentError, Cnf, LimitError, StateError, solve } from "../../src/index.js";
import { SolverPool, WorkerError } from "../../src/parallel/index.js";
import { ENDLESS, essence, scriptUrl, workerThat } from "../support/workers.js";

function newPool(options) {
  const pool = new SolverPool({ threads: 2, ...options });
  onTestFinished(() => pool.dispose());
  return pool;
}

async function collect(results, into = []) {
  for await (const result of results) into.push(result);
  return into;
}

const small = (seed) => randomClauses(20, 88, 3, seed);

test("each problem gets the result that solve gives it, in order or not", async () => {
  const problems = range(600).map((i) => (i % 250 === 99 ? pigeonhole(7) : small(i)));
  problems.push([], [[]], new Cnf(Int32Array.of(2, 0), 5));
  const options = { assumptions: [-3], conflicts: 3000 };
  const expected = problems.map((each) => essence(solve(each, { ...options, seed: 2 })));
  const pool = newPool({ seed: 2 });
  const inOrder = await collect(pool.solveAll(problems, options));
  expect(inOrder.map(essence)).toEqual(expected);
  expect(inOrder.map(({ index }) => index)).toEqual(range(problems.length));
  const asKnown = await collect(pool.solveAll(problems, { ...options, ordered: false }));
  expect(asKnown.sort((a, b) => a.index - b.index).map(essence)).toEqual(expected);
  const singly = await Promise.all(problems.map((each) => pool.solve(each, options)));
  expect(singly.map(essence)).toEqual(expected);
});

test("a source may use one array for every problem", async () => {
  const cnf = new Cnf(Int32Array.of(1, 0));
  function* units() {
    for (const variable of range(50, 1)) {
      cnf.literals[0] = variable;
      yield cnf;
    }
  }
  const results = await collect(newPool().solveAll(units()));
  expect(results.flatMap(({ model }) => model.literals())).toEqual(range(50, 1));
});

test("an endless source is read only so far ahead, and is closed when the loop is left", async () => {
  let read = 0;
  let isClosed = false;
  async function* endless() {
    try {
      for (;;) yield small(read++);
    } finally {
      isClosed = true;
    }
  }
  for await (const { index } of newPool().solveAll(endless(), { readAhead: 5 })) {
    await new Promise((done) => setTimeout(done));
    expect(read).toBe(index + 1 + 5);
    if (index === 20) break;
  }
  await vi.waitFor(() => expect(isClosed).toBe(true));
});

test("a source that stalls holds back no result", async () => {
  async function* stalling() {
    yield [[1]];
    await new Promise(() => {});
  }
  const results = newPool().solveAll(stalling());
  expect((await results.next()).value.status).toBe("sat");
  expect(await results.return()).toMatchObject({ done: true });
});

test("nothing waits behind a hard problem, and an abort frees its thread", async () => {
  const pool = newPool();
  await collect(pool.solveAll(range(300).map(small)));
  const controller = new AbortController();
  const { signal } = controller;
  const problems = range(100).map((i) => (i === 10 ? ENDLESS : small(i)));
  const indices = [];
  const run = async () => {
    for await (const { index } of pool.solveAll(problems, { ordered: false, signal })) {
      if (indices.push(index) === 99) controller.abort();
    }
  };
  await expect(run()).rejects.toThrow(LimitError);
  expect(indices).not.toContain(10);

  const second = new AbortController();
  const hard = pool.solve(ENDLESS, { signal: second.signal });
  expect((await pool.solve([[1]])).status).toBe("sat");
  const more = range(3).map(() => pool.solve(ENDLESS, { signal: second.signal }));
  second.abort();
  const results = await Promise.all([hard, ...more, pool.solve([[1]], { signal })]);
  expect(results.map(({ reason }) => reason)).toEqual(Array(5).fill("aborted"));
  expect((await pool.solve(ENDLESS, { timeout: 1 })).reason).toBe("timeout");
});

test("a bad problem or a failing source throws after the results before it", async () => {
  const pool = newPool();
  const results = [];
  await expect(collect(pool.solveAll([[[1]], [[2], [0]], [[3]]]), results)).rejects.toThrow(
    "problem 2: clause 2, position 1",
  );
  function* failing() {
    yield [[1]];
    throw new SyntaxError("the source's own");
  }
  await expect(collect(pool.solveAll(failing()), results)).rejects.toThrow(SyntaxError);
  expect(results.map(({ status }) => status)).toEqual(["sat", "sat"]);
});

test("bad options are refused", () => {
  expect(() => new SolverPool({ threads: 0 })).toThrow("threads must be an integer from 1 to 256");
  expect(() => new SolverPool({ proof: { write() {} } })).toThrow("cannot write a proof");
  expect(() => newPool().solveAll("text")).toThrow(ArgumentError);
  expect(() => newPool().solveAll([], { readAhead: 0 })).toThrow("readAhead");
});

test("a worker that dies is replaced, and only the problem that kills it is lost", async () => {
  const workerUrl = workerThat("if (message.literals?.includes(666)) process.exit(1)");
  const pool = newPool({ workerUrl });
  const outcomes = await Promise.allSettled(range(60, 620).map((unit) => pool.solve([[unit]])));
  const [fatal] = outcomes.splice(46, 1);
  expect(fatal.reason).toBeInstanceOf(WorkerError);
  expect(outcomes.flatMap(({ value }) => value.model.literals())).toEqual(
    range(60, 620).filter((unit) => unit !== 666),
  );
});

test("with workers that cannot start, or after dispose, every problem is rejected", async () => {
  const reasons = async (promises) =>
    new Set((await Promise.allSettled(promises)).map(({ reason }) => reason?.constructor));
  const broken = newPool({ workerUrl: scriptUrl("") });
  expect(await reasons(range(500).map(() => broken.solve([[1]])))).toEqual(new Set([WorkerError]));

  const pool = newPool();
  const promises = [...range(3).map(() => pool.solve(ENDLESS)), pool.solveAll([ENDLESS]).next()];
  await new Promise((done) => setTimeout(done));
  pool.dispose();
  expect(await reasons([...promises, pool.solve([[1]])])).toEqual(new Set([StateError]));
});
