import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { atMostOne, pigeonhole, queens, randomClauses } from "../../generators/families.js";
import { range } from "../../generators/random.js";
import { ArgumentError, Cnf, Solver, solve, writeDimacs } from "../../src/index.js";
import { solvePortfolio } from "../../src/parallel/index.js";
import { memberOptions } from "../../src/parallel/members.js";
import { Driver } from "../../src/solver/driver.js";
import { driverOf } from "../../src/solver/solver.js";
import { projectedModels } from "../support/brute-force.js";
import { backjump, CLI, printedModel, scratchFolder } from "../support/command.js";
import { EAGER, ENGINES, satisfies } from "../support/engines.js";
import { ENDLESS, essence, scriptUrl, workerThat } from "../support/workers.js";

const AT_ONCE = { threads: 2, headStart: 0 };

/** Keeps the calling thread's member from getting anywhere, so that a worker has to win. */
function stallLeader() {
  const { solveAsync } = Driver.prototype;
  const spy = vi.spyOn(Driver.prototype, "solveAsync").mockImplementation(async function (options) {
    while (!options.signal.aborted) {
      options.onProgress();
      await new Promise((done) => setTimeout(done, 5));
    }
    return solveAsync.call(this, options);
  });
  onTestFinished(() => spy.mockRestore());
}

test("shared clauses follow from the input, whatever was eliminated", () => {
  const variables = range(16, 1);
  const totals = { shared: 0, eliminatedVariables: 0, sat: 0, unsat: 0 };
  for (const seed of range(150)) {
    const clauses = [
      ...atMostOne(range(7, 1 + (seed % 9))),
      ...randomClauses(16, 20 + (seed % 25), 3, seed),
      ...randomClauses(16, 40, 4, -seed),
    ];
    const models = [...projectedModels(clauses, variables)];
    const isTrue = (bits) => (literal) => bits[Math.abs(literal) - 1] === (literal > 0 ? "1" : "0");
    const tuning = { ...EAGER, shareGlue: 8 };
    const members = range(3).map((index) => {
      const options = memberOptions({ ...ENGINES.debug, seed, tuning }, index, 3);
      return new Solver(options);
    });
    for (const member of members) member.addClauses(clauses);
    for (const [turn, assumptions] of randomClauses(16, 30, 2, seed).entries()) {
      const member = members[turn % 3];
      const { status, model } = member.solve({ assumptions, conflicts: 3 });
      const isSatisfiable = models.some((bits) => assumptions.every(isTrue(bits)));
      if (status !== "unknown")
        expect(status, `seed ${seed}`).toBe(isSatisfiable ? "sat" : "unsat");
      if (status !== "unknown") totals[status]++;
      if (model) expect(satisfies(model, clauses), `seed ${seed}`).toBe(true);
      const shared = driverOf(member).takeShared();
      for (const clause of new Cnf(shared)) {
        const isOurs = clause.every((literal) => Math.abs(literal) <= 16);
        const follows = models.every((bits) => clause.some(isTrue(bits)));
        expect(isOurs && follows, `seed ${seed}: ${clause}`).toBe(true);
        totals.shared++;
      }
      for (const other of members) if (other !== member) driverOf(other).addShared(shared);
    }
    for (const member of members) {
      totals.eliminatedVariables += driverOf(member).counters.eliminatedVariables;
      member.dispose();
    }
  }
  for (const [name, total] of Object.entries(totals)) expect(total, name).toBeGreaterThan(50);
});

test("every member's options are valid, and no two members are alike", () => {
  const options = range(20).map((i) => memberOptions({ seed: 2 ** 31 - 5 }, i, 20));
  for (const each of options) expect(solve(pigeonhole(4), each).status).toBe("unsat");
  expect(new Set(options.map(({ seed }) => seed)).size).toBe(20);
});

test("until its head start is over, the calling thread is a lone solver", async () => {
  const clauses = randomClauses(150, 630, 3, 1);
  const options = { threads: 4, headStart: 1e9, workerUrl: scriptUrl("") };
  const result = await solvePortfolio(clauses, options);
  expect(essence(result)).toEqual(essence(solve(clauses)));
  expect(result.stats).toMatchObject({ threads: 1, failures: [] });
});

test("a worker's answer is the portfolio's", async () => {
  stallLeader();
  const { model } = await solvePortfolio(queens(8), { ...AT_ONCE, assumptions: [2] });
  expect(satisfies(model, [...queens(8), [2]])).toBe(true);
  const { core } = await solvePortfolio(queens(8), { ...AT_ONCE, assumptions: [1, 2, 20] });
  expect(solve(queens(8), { assumptions: core }).status).toBe("unsat");
});

test.each([
  ["clause", "message.edits?.[0].literals.fill(-1, 0, 1)", [[1]], []],
  ["assumption", "message.question?.assumptions.fill(-1)", [[1, 2]], [1]],
])("a model that breaks a given %s is never returned", async (_, code, clauses, assumptions) => {
  stallLeader();
  const options = { ...AT_ONCE, assumptions, workerUrl: workerThat(code) };
  await expect(solvePortfolio(clauses, options)).rejects.toThrow("does not satisfy the input");
});

test("clauses travel both ways, and a worker that dies is reported and done without", async () => {
  const received = vi.spyOn(Driver.prototype, "addShared");
  onTestFinished(() => received.mockRestore());
  const clauses = randomClauses(600, 2700, 3, 1);
  const tuning = { shareGlue: 12 };
  const runUntil = (isDone, workerUrl) => {
    const controller = new AbortController();
    const onProgress = (stats) => isDone(stats) && controller.abort();
    const { signal } = controller;
    return solvePortfolio(clauses, { ...AT_ONCE, tuning, workerUrl, signal, onProgress });
  };
  expect(await runUntil(() => received.mock.calls.length > 0)).toMatchObject({
    reason: "aborted",
    stats: { threads: 2, failures: [] },
  });
  const diesOfSharing = workerThat("if (message.kind === 'share') process.exit(7)");
  const { stats } = await runUntil(({ failures }) => failures.length > 0, diesOfSharing);
  expect(stats.failures).toEqual([expect.stringContaining("exited with code 7")]);
});

test("limits stop the race, and a proof is refused", async () => {
  const reason = async (options) =>
    (await solvePortfolio(ENDLESS, { ...AT_ONCE, ...options })).reason;
  expect(await reason({ timeout: 30 })).toBe("timeout");
  expect(await reason({ conflicts: 50 })).toBe("conflicts");
  expect(await reason({ maxMemory: 1000 })).toBe("memory");
  expect(await reason({ signal: AbortSignal.abort() })).toBe("aborted");
  await expect(reason({ proof: { write() {} } })).rejects.toThrow("cannot write a proof");
  await expect(reason({ threads: 1.5 })).rejects.toThrow(ArgumentError);
});

describe("--threads", () => {
  const scratch = scratchFolder();
  const threads = (clauses, ...args) => backjump(["--threads", "2", ...args], writeDimacs(clauses));

  test("answers as the default command does", () => {
    const { status, stdout } = threads([[1, 2], [-1]]);
    expect([status, printedModel(stdout)]).toEqual([10, [-1, 2]]);
    expect(threads(pigeonhole(8), "-q")).toMatchObject({
      status: 20,
      stdout: "s UNSATISFIABLE\n",
      stderr: "",
    });
    const stopped = threads(randomClauses(600, 2700, 3, 1), "--json", "--time", "0.5");
    expect([stopped.status, JSON.parse(stopped.stdout).reason]).toEqual([0, "timeout"]);
  });

  test("a signal ends it with an answer", async () => {
    const path = scratch("endless.cnf", writeDimacs(ENDLESS));
    const child = spawn(process.execPath, [CLI, "--threads", "2", path]);
    let stdout = "";
    child.stdout.on("data", (text) => {
      stdout += text;
      if (stdout.includes("c read") && !child.killed) child.kill("SIGINT");
    });
    expect(await once(child, "close")).toEqual([0, null]);
    expect(stdout).toContain("c stopped: aborted\ns UNKNOWN\n");
  });

  test.each([
    [["--threads", "0"], "p cnf 0 0\n", "--threads must be at least 1"],
    [["--threads", "2"], "p inccnf\na 1 0\n", "--threads needs a CNF, WCNF, OPB or formula file"],
    [["--cubes"], "p wcnf 1 1\n1 1 0\n", "--cubes needs a CNF file, and this is WCNF"],
    [["--threads", "2", "--proof", scratch("proof")], "p cnf 0 0\n", "--proof needs --threads 1"],
  ])("%j is refused", (args, input, message) => {
    const stderr = expect.stringContaining(message);
    expect(backjump(args, input)).toMatchObject({ status: 1, stderr });
  });
});
