import { execFileSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as families from "../generators/families.js";
import * as structure from "../generators/structure.js";
import { dimacsChunks } from "../src/formats/dimacs-writer.js";
import { type Cnf, parseDimacs, writeDimacs } from "../src/index.js";

export type Answer = "SAT" | "UNSAT";

export interface Problem {
  name: string;
  /** Of a plain CNF file. Reading this may make the file, so read it before starting a clock. */
  readonly path: string;
  /** Unknown for random formulas, and for a folder without an expected.tsv. */
  answer?: Answer;
  /** If it comes from a circuit: for how many steps, and the command that prints it. */
  circuit?: { steps: number; unroll: string[] };
}

const EXTENSION = /\.(cnf|aig)(\.xz)?$/;
/** Where the corpus keeps its tool, seen from its folder of circuits. */
const UNROLL = "../../tools/unroll.mjs";

/** It makes clauses, or a file's text. */
type Recipe = [name: string, answer: Answer | undefined, make: () => families.ClauseList | string];

const GENERATED: Recipe[] = [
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

const MITERS: Recipe[] = [5000, 20_000, 100_000].map((gates) => [
  `miter-${gates}`,
  "UNSAT",
  () => families.identicalMiter(gates, 1),
]);

const PARITY_PROBLEMS: [string, () => structure.ParityProblem][] = [
  ["tseitin-2000", () => structure.tseitin(2000, 7)],
  ["sparse-1500", () => structure.randomParities(1500, 1360, 3, 0, 7)],
  ["dense-400", () => structure.randomParities(400, 400, 200, 0, 7)],
  ["hashed-90", () => structure.randomParities(90, 48, 45, 230, 7)],
  ["hashed-120", () => structure.randomParities(120, 34, 60, 410, 7)],
  ["mixed-3", () => structure.randomParities(260, 130, 3, 540, 7)],
  ["mixed-6", () => structure.randomParities(110, 55, 6, 280, 7)],
  ["noisy-32", () => structure.noisyParities(32, 64, 7, 7)],
  ["noisy-40", () => structure.noisyParities(40, 80, 7, 7)],
];

/** Each with XOR lines, and as clauses. */
const PARITIES: Recipe[] = PARITY_PROBLEMS.flatMap(([name, make]): Recipe[] => [
  [`${name}-lines`, undefined, () => withXorLines(make())],
  [`${name}-clauses`, undefined, () => structure.parityAsClauses(make())],
]);

const GENERATED_SETS: Record<string, Recipe[]> = {
  generated: GENERATED,
  miters: MITERS,
  parities: PARITIES,
};

function withXorLines({ variables, clauses, xors }: structure.ParityProblem): string {
  const lines = [
    ...clauses.map((each) => each.join(" ")),
    ...xors.map((each) => `x${each.join(" ")}`),
  ];
  return `p cnf ${variables} ${lines.length}\n${lines.map((line) => `${line} 0\n`).join("")}`;
}

const textOf = (made: families.ClauseList | string): string =>
  typeof made === "string" ? made : writeDimacs(made);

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

/** Runs a command with its standard output going to a file. */
export function writeOutput([program, ...args]: string[], path: string): void {
  const file = openSync(path, "w");
  try {
    execFileSync(program, args, { stdio: ["ignore", file, "inherit"] });
  } finally {
    closeSync(file);
  }
}

let madeFiles = 0;

/** A problem whose file is written when `path` is first read, so one that is left out costs nothing. */
function lazyProblem(facts: Omit<Problem, "path">, write: (path: string) => void): Problem {
  let path: string | undefined;
  return {
    ...facts,
    get path(): string {
      if (!path) {
        // Two folders may have a file of the same name.
        path = scratchPath(`${madeFiles++}-${facts.name}.cnf`);
        write(path);
      }
      return path;
    },
  };
}

/** The folder's .cnf, .cnf.xz and .aig files, or the generated set of that name. */
export function problemsIn(folder: string): Problem[] {
  if (Object.hasOwn(GENERATED_SETS, folder)) {
    return GENERATED_SETS[folder].map(([name, answer, make]) =>
      lazyProblem({ name, answer }, (path) => writeFileSync(path, textOf(make()))),
    );
  }
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${folder} is not a folder; to pick files of one, use --match`);
  }
  const answers = expectedIn(folder) as Map<string, Answer>;
  const stepCounts = expectedIn(folder, "steps");
  const files = readdirSync(folder).filter((file) => EXTENSION.test(file));
  return files.sort().map((file) => {
    const source = join(folder, file);
    const facts = { name: file.replace(EXTENSION, ""), answer: answers.get(file) };
    if (file.endsWith(".cnf")) return { ...facts, path: source };
    if (file.endsWith(".cnf.xz")) {
      return lazyProblem(facts, (path) => writeOutput(["xz", "-dc", resolve(source)], path));
    }
    const steps = Number(stepCounts.get(file));
    if (!(steps > 0)) throw new Error(`expected.tsv gives no steps for ${source}`);
    const unroll = [process.execPath, join(realpathSync(folder), UNROLL), source, `${steps}`];
    const circuit = { steps, unroll };
    return lazyProblem({ ...facts, circuit }, (path) => writeOutput(unroll, path));
  });
}

/** Each file's entry in a column of the folder's expected.tsv. Unnamed, the answers are the second. */
export function expectedIn(folder: string, heading = "answer"): Map<string, string> {
  const table = join(folder, "expected.tsv");
  const text = existsSync(table) ? readFileSync(table, "utf8") : "";
  const [headings, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split("\t"));
  const column =
    heading === "answer" && !headings.includes(heading) ? 1 : headings.indexOf(heading);
  return new Map(rows.map((row) => [row[0], row[column]]));
}

export function readCnf({ path }: Problem): Cnf {
  return parseDimacs(readFileSync(path));
}

/** A header and the clauses, and nothing else. */
export function writeCnf(cnf: Cnf, path: string): void {
  const file = openSync(path, "w");
  for (const chunk of dimacsChunks(cnf)) writeFileSync(file, chunk);
  closeSync(file);
}
