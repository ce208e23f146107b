// MiniZinc problems beside native CP-SAT and Chuffed, one process at a time.
// The corpus's own driver runs `minizinc`, has Gecode judge each solution, and sets the limit of 10 s.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchPath } from "../problems.js";
import { findOnPath, timeProcess } from "../process.js";
import { charged, sum, timeRatio } from "../score.js";
import { fixed, Table } from "../table.js";
import type { Settings } from "./settings.js";

/** Where the corpus keeps its drivers, seen from its folder of problems. */
const DRIVER = "../../tools/minizinc.mjs";
const CP_SAT = "../../peers/cp-sat";
const LIMIT = 10;
/** CP-SAT runs its whole portfolio only with this many workers. They share one core. */
const WORKERS = 8;
const SOLVERS = ["Backjump", "CP-SAT", "Chuffed"];

type Row = Record<"name" | "best" | "model" | "data", string>;

interface Result {
  objective: number;
  isSettled: boolean;
  seconds: number;
  quality: number;
  isWrong?: boolean;
}

interface Driver {
  run(configuration: string, row: Row, folder: string): Result;
  quality(row: Row, result: Pick<Result, "objective" | "isSettled">): number;
}

export async function minizinc({ folders: [folder], match }: Settings): Promise<void> {
  const chuffed = findOnPath("fzn-chuffed");
  if (!folder) throw new Error("this suite needs the corpus's DIR of MiniZinc problems");
  if (!chuffed || !findOnPath("minizinc") || !findOnPath("taskset"))
    throw new Error("this suite needs minizinc, fzn-chuffed, taskset, and Python's ortools");
  const driver: Driver = await import(pathToFileURL(resolve(folder, DRIVER)).href);
  const rows = rowsIn(folder);
  const families = [...new Set(rows.map(familyOf))];
  const headings = SOLVERS.flatMap((solver) => [solver, "Settled, s"]);
  const table = new Table("MiniZinc", ["Problem", "Best known", ...headings], 32);
  const halves: Result[][][] = [[], []];
  for (const row of rows.filter(({ name }) => match.test(name))) {
    const results = [
      driver.run(resolve("dist/minizinc/backjump.msc"), row, folder),
      await runCpSat(row, folder, driver),
      driver.run(join(dirname(chuffed), "../share/minizinc/solvers/chuffed.msc"), row, folder),
    ];
    if (results[0].isWrong) throw new Error(`the answer to ${row.name} is wrong`);
    halves[families.indexOf(familyOf(row)) % 2].push(results);
    const cells = results.flatMap(({ objective, isSettled, seconds }) => [
      fixed(objective, 0),
      isSettled ? fixed(seconds) : "-",
    ]);
    table.row(row.name, row.best, ...cells);
  }
  summarize("Families that are not tuned on", halves[0]);
  summarize("Families that are tuned on", halves[1]);
  summarize("All", halves.flat());
}

function rowsIn(folder: string): Row[] {
  const [keys, ...lines] = readFileSync(join(folder, "expected.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines.map((line) => Object.fromEntries(keys.map((key, i) => [key, line[i]])) as Row);
}

/** Variants of one model must fall in the same half. */
function familyOf({ name }: Row): string {
  return /rcpsp|roster/.exec(name)?.[0] ?? name;
}

/** Its time is the one that it reports, without Python's start or the making of its model. */
async function runCpSat(row: Row, folder: string, driver: Driver): Promise<Result> {
  const [peer, flat] = [resolve(folder, CP_SAT), scratchPath("problem.fzn")];
  const files = [join(folder, row.model), join(folder, row.data)];
  execFileSync("minizinc", ["-c", "--solver", `${peer}.msc`, "--fzn", flat, "-O-", ...files], {
    stdio: "ignore",
  });
  const command = [process.execPath, `${peer}.mjs`, `${LIMIT}`, `${WORKERS}`, flat];
  const run = await timeProcess(["taskset", "-c", "0", ...command], 6 * LIMIT);
  if (run.exitCode) throw new Error(`CP-SAT failed on ${row.name}; does python3 find ortools?`);
  const { status, objective = Number.NaN, seconds } = JSON.parse(run.stdout || "{}");
  const isSettled = status === "optimal" || status === "unsat";
  return { objective, isSettled, seconds, quality: driver.quality(row, { objective, isSettled }) };
}

/** The time ratio is against the quicker peer, on the problems that a peer settled. */
function summarize(title: string, problems: Result[][]): void {
  const table = new Table(`${title}: ${problems.length}`, [
    "Solver",
    "Settled",
    "Quality",
    "Time ratio",
  ]);
  const times = problems
    .filter(([, ...peers]) => peers.some((each) => each.isSettled))
    .map((results) =>
      results.map(({ seconds, isSettled }) => charged({ seconds, answer: isSettled }, LIMIT)),
    );
  const quickest = times.map(([, ...peers]) => Math.min(...peers));
  SOLVERS.forEach((solver, i) => {
    const own = problems.map((results) => results[i]);
    const ownTimes = times.map((each) => each[i]);
    table.row(
      solver,
      `${own.filter((each) => each.isSettled).length}`,
      fixed(sum(own.map((each) => each.quality)) / own.length, 3),
      fixed(timeRatio(ownTimes, quickest)),
    );
  });
}
