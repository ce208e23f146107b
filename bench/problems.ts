import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as families from "../generators/families.js";
import { type Cnf, parseDimacs, writeDimacs } from "../src/index.js";

export type Answer = "SAT" | "UNSAT";

export interface Problem {
  name: string;
  path: string;
  /** Unknown for random formulas, and for a folder without an expected.tsv. */
  answer?: Answer;
}

const GENERATED: [name: string, answer: Answer | undefined, make: () => families.ClauseList][] = [
  ["random-3sat-230", undefined, () => families.randomClauses(230, 1000, 3, 1)],
  ["random-3sat-2000", undefined, () => families.randomClauses(2000, 8100, 3, 2)],
  ["random-5sat-60", undefined, () => families.randomClauses(60, 1330, 5, 3)],
  ["pigeonhole-9", "UNSAT", () => families.pigeonhole(9)],
  ["queens-60", "SAT", () => families.queens(60)],
  ["factor-semiprime", "SAT", () => families.factoring(65521n * 64007n, 16)],
  ["factor-prime", "UNSAT", () => families.factoring(2147483647n, 17)],
  ["miter-identical-24", "UNSAT", () => families.multiplierMiter(24, false)],
  ["miter-commuted-8", "UNSAT", () => families.multiplierMiter(8, true)],
  ["miter-adders", "UNSAT", () => families.adderMiter(24, 4)],
  ["parity-30", "UNSAT", () => families.parity(30, 4)],
  ["colouring-400", "SAT", () => families.colouring(400, 1700, 4, 5)],
];

let scratch: string | undefined;

/** A path in a folder that goes when the process ends. */
export function scratchPath(name: string): string {
  if (!scratch) {
    const folder = mkdtempSync(join(tmpdir(), "backjump-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    scratch = folder;
  }
  return join(scratch, name);
}

export function generatedProblems(): Problem[] {
  return GENERATED.map(([name, answer, make]) => {
    const path = scratchPath(`${name}.cnf`);
    writeFileSync(path, writeDimacs(make()));
    return { name, path, answer };
  });
}

/** The folder's .cnf files. */
export function problemsIn(folder: string): Problem[] {
  const answers = expectedIn(folder) as Map<string, Answer>;
  const files = readdirSync(folder).filter((file) => file.endsWith(".cnf"));
  return files.sort().map((file) => ({
    name: file.slice(0, -4),
    path: join(folder, file),
    answer: answers.get(file),
  }));
}

/** The answer to each file, from the first two columns of the folder's expected.tsv. */
export function expectedIn(folder: string): Map<string, string> {
  const table = join(folder, "expected.tsv");
  const rows = existsSync(table) ? readFileSync(table, "utf8").trim().split(/\r?\n/) : [];
  return new Map(rows.slice(1).map((row) => row.split("\t") as [string, string]));
}

export function readCnf({ path }: Problem): Cnf {
  return parseDimacs(readFileSync(path));
}
