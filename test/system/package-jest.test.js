// The packed package in a user's Jest tests. Jest has its own resolver, loader and globals.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pigeonhole, randomClauses } from "../../generators/families.js";
import { ENTRIES } from "../../scripts/entries.js";
import { createApp } from "../support/app.js";
import { fromRoot, scratchFolder } from "../support/command.js";
import { launch, startRedis } from "../support/redis.js";

const scratch = scratchFolder();

const LIBRARY = String.raw`
const { ArgumentError, parseDimacs, parseFormula, Problem, solve, Solver } = require("backjump");
const HARD = ${JSON.stringify(pigeonhole(5))};

test("every entry point loads, and adds no global", () => {
  const before = Object.getOwnPropertyNames(globalThis);
  jest.isolateModules(() => {
    for (const name of ${JSON.stringify(ENTRIES.map((entry) => entry.specifier))})
      expect(Object.keys(require(name))).not.toEqual([]);
  });
  expect(Object.getOwnPropertyNames(globalThis)).toEqual(before);
});

test("text is read, and solved in WebAssembly", () => {
  const { model, stats } = solve(parseDimacs("c é\np cnf 2 2\n1 -2 0\n2 0\n"));
  expect([model.value(1), stats.engine]).toEqual([true, "wasm"]);
  const utf16 = Uint8Array.from(Buffer.from("\ufeffp cnf 1 1\n-1 0\n", "utf16le"));
  expect([...parseDimacs(utf16)]).toEqual([[-1]]);
  const problem = new Problem();
  problem.require(parseFormula("a & !b"));
  expect(problem.solve().model.toJSON()).toEqual({ a: true, b: false });
});

test("bytes made outside the sandbox are read", async () => {
  const bytes = Buffer.from("p cnf 1 1\n-1 0\n");
  expect([...parseDimacs(bytes)]).toEqual([[-1]]);
  const { buffer, byteOffset, length } = bytes;
  expect([...parseDimacs(buffer.slice(byteOffset, byteOffset + length))]).toEqual([[-1]]);
  expect(() => parseDimacs(new Uint16Array(4))).toThrow(ArgumentError);

  const pieces = [];
  const { WorkerSolver } = require("backjump/parallel");
  const solver = new WorkerSolver({ proof: { write: (piece) => pieces.push(piece) } });
  solver.addClauses(HARD);
  await solver.solve();
  solver.dispose();
  expect(require("backjump/proof").checkProof(HARD, pieces).valid).toBe(true);
});

test("solveAsync", async () => {
  const solver = new Solver();
  solver.addClauses(HARD);
  expect((await solver.solveAsync()).status).toBe("unsat");
});

test("proof", () => {
  const { checkProof, solveChecked } = require("backjump/proof");
  expect(solveChecked(HARD).status).toBe("unsat");
  expect(checkProof([[1, 2], [1, -2], [-1, 2], [-1, -2]], "1 0\n0\n").valid).toBe(true);
});

test("classic and puzzles", () => {
  const { solveDpll } = require("backjump/classic");
  expect(solveDpll(HARD).status).toBe("unsat");
  expect(() => solveDpll([[0]])).toThrow(ArgumentError);
  const { parseSudokus, printSudoku, SudokuSolver } = require("backjump/puzzles");
  const { solution } = new SudokuSolver().solve(parseSudokus("1.3.\n..12\n.1..\n4..1")[0]);
  expect(printSudoku(solution)).toBe("1234341221434321");
});

test("count and logic-solver", () => {
  expect(require("backjump/count").count([[1, 2]]).count).toBe(3n);
  const Logic = require("backjump/logic-solver");
  expect(new Logic.Solver().solveAssuming(Logic.and("a", "-b")).getTrueVars()).toEqual(["a"]);
});

test("parallel", async () => {
  const { solveByCubes, SolverPool, WorkerSolver } = require("backjump/parallel");
  const solver = new WorkerSolver();
  solver.addClauses([[1, -2], [2]]);
  expect((await solver.solve()).model.value(1)).toBe(true);
  solver.dispose();
  const pool = new SolverPool({ threads: 1 });
  expect((await pool.solve(HARD)).status).toBe("unsat");
  pool.dispose();
  expect((await solveByCubes(HARD, { threads: 2, cubeConflicts: 10 })).status).toBe("unsat");
});

test("the cluster names the packages that it lacks", async () => {
  await expect(require("backjump/cluster").startWorker({ url: URL_OF_REDIS })).rejects.toThrow(
    "npm install bullmq ioredis",
  );
});
`;

const CLUSTER = `
const { solveOnCluster, startWorker } = require("backjump/cluster");

// The formula is hard enough that the threads pass learned clauses through the sandbox.
test("a worker and a submitter", async () => {
  const worker = await startWorker({ url: URL_OF_REDIS, threads: 2 });
  try {
    const options = { url: URL_OF_REDIS, cubeConflicts: 2000 };
    expect((await solveOnCluster([[1, -2], [2]], options)).model.value(1)).toBe(true);
    const { status, stats } = await solveOnCluster(${JSON.stringify(randomClauses(220, 1000, 3, 1))}, options);
    expect([status, stats.split > 0]).toEqual(["unsat", true]);
  } finally {
    await worker.close();
  }
});
`;

/** Jest 29 does not offer the "node" condition under jsdom, as the Jest installed here does. */
const RESOLVER_OF_JEST_29 = `module.exports = (path, options) => {
  const conditions = options.conditions?.filter((each) => each !== "node");
  return options.defaultResolver(path, { ...options, conditions });
};`;

/** Runs `program` under Jest, and gives the number of its tests that passed. */
async function passedUnderJest(name, program, settings, packages) {
  const { url } = await startRedis();
  const config = {
    ...settings,
    globals: { URL_OF_REDIS: url },
    cacheDirectory: scratch("cache"),
    testTimeout: 60_000,
    watchman: false,
  };
  const files = {
    "package.json": JSON.stringify({ jest: config }),
    "resolver.js": RESOLVER_OF_JEST_29,
    "user.test.js": program,
  };
  const app = createApp(scratch(name.replaceAll(/\W/g, "-")), files, packages);
  const report = join(app, "report.json");
  const flags = ["--config", join(app, "package.json"), "--json", "--outputFile", report];
  // Vitest's NODE_PATH would let the user's project find the checkout's packages.
  const jest = launch(process.execPath, [fromRoot("node_modules/jest/bin/jest.js"), ...flags], {
    NODE_PATH: "",
  });
  expect(await jest.ended, jest.output).toBe(0);
  return JSON.parse(readFileSync(report)).numPassedTests;
}

test.each([
  ["node", { testEnvironment: "node" }],
  ["jsdom", { testEnvironment: "jsdom" }],
  ["jsdom, resolving as Jest 29", { testEnvironment: "jsdom", resolver: "./resolver.js" }],
])("the library solves under %s", async (name, settings) => {
  expect(await passedUnderJest(name, LIBRARY, settings)).toBe(9);
});

test("the cluster solves, on a real Redis", async () => {
  expect(await passedUnderJest("cluster", CLUSTER, {}, ["bullmq", "ioredis"])).toBe(1);
});
