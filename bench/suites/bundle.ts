// What a program pays for Backjump before its first answer: bytes to download, and milliseconds.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { range } from "../../generators/random.js";
import { scratchPath } from "../problems.js";
import { fixed, Table } from "../table.js";

const PROCESSES = 21;
const IMPORTS = [
  ["solve", "backjump"],
  ["Problem", "backjump"],
  ["WorkerSolver", "backjump/parallel"],
  ["WorkerProblem", "backjump/parallel"],
  ["Counter", "backjump/count"],
];

export function bundle(): void {
  const table = new Table("A minified bundle, and a fresh process that imports it", [
    "Imports only",
    "kB",
    "kB gzipped",
    "Median ms to an answer",
    "Most",
  ]);
  for (const [name, specifier] of IMPORTS) {
    const code = minified(`export { ${name} } from "${specifier}";`, "browser");
    const path = scratchPath(`${name}.mjs`);
    writeFileSync(path, minified(`export { ${name} } from "${specifier}";`, "node"));
    const times = range(PROCESSES).map(() => millisecondsToAnswer(path));
    times.sort((a, b) => a - b);
    table.row(
      name,
      fixed(code.length / 1000, 1),
      fixed(gzipSync(code, { level: 9 }).length / 1000, 1),
      fixed(times[PROCESSES >> 1], 1),
      fixed(times[PROCESSES - 1], 1),
    );
  }
}

function minified(contents: string, platform: "browser" | "node"): Uint8Array {
  const stdin = { contents, resolveDir: "." };
  const options = { stdin, platform, bundle: true, minify: true, format: "esm" } as const;
  return buildSync({ ...options, write: false, logLevel: "error" }).outputFiles[0].contents;
}

function millisecondsToAnswer(bundlePath: string): number {
  const path = scratchPath("first-answer.mjs");
  const program = `const start = performance.now();
    const { solve, Problem, WorkerSolver, WorkerProblem, Counter } = await import("${pathToFileURL(bundlePath)}");
    const clauses = [[1, -2], [2, 3], [-1, -3]];
    const worker = WorkerSolver && new WorkerSolver();
    worker?.addClauses(clauses);
    const problem = (Problem ?? WorkerProblem) && new (Problem ?? WorkerProblem)();
    problem?.require("a");
    const result = worker ? await worker.solve() : Counter ? new Counter(clauses).count()
      : solve ? solve(clauses) : await problem.solve();
    const time = performance.now() - start;
    const isRight = Counter ? result.count === 2n : result.status === "sat" && result.stats.engine === "wasm";
    if (!isRight) throw new Error("the answer is wrong, or not the core's");
    console.log(time);`;
  writeFileSync(path, program);
  return Number(execFileSync(process.execPath, [path], { encoding: "utf8" }));
}
