// backjump simplify: writes a smaller formula for any solver, and maps that solver's model back.
// A mapped model is printed only once it has been checked against the original formula.

import { Cnf } from "../../cnf/cnf.js";
import { ParseError } from "../../cnf/errors.js";
import { MAX_VARIABLE } from "../../cnf/literal.js";
import { firstFalsifiedClause } from "../../cnf/model.js";
import { Numbering } from "../../cnf/numbering.js";
import { dimacsChunks } from "../../formats/dimacs-writer.js";
import { type Solution, SolutionReader } from "../../formats/solution.js";
import {
  applyRules,
  type PreprocessOptions,
  type PreprocessRule,
  ruleNames,
} from "../../preprocess/preprocess.js";
import { reconstruct } from "../../preprocess/reconstruct.js";
import { choiceArgument, numberArgument, parseArguments, READ_FLAGS } from "../arguments.js";
import { CommandError } from "../failure.js";
import { readChunks, readProblem } from "../input/input.js";
import { inputName } from "../input/raw.js";
import { OutputFile } from "../output/file.js";
import { print, warn } from "../output/output.js";
import { printModel } from "../output/report.js";
import { mapChunks, readMap } from "../simplify-map.js";

const HELP = `Usage: backjump simplify FILE [options]
       backjump simplify FILE --map MAP --extend ANSWER

Writes a DIMACS formula that is satisfiable exactly if FILE is. With --extend, reads a solver's
printed ANSWER for that formula, and prints a verified model of FILE.
Inputs may be compressed, and one may be - for standard input.

  -o, --output FILE   write the formula here, not to standard output
  --map MAP           write what --extend needs; with --extend, read it
  --rules LIST        some of units,duplicates,pure,blocked,autarkies (default: all but the last)
  --protect LIST      variables that later clauses or assumptions may name, such as 1,2,7
  --renumber          number the remaining variables from 1, with no gaps
  --time SECONDS      stop simplifying after this long, and write what there is
  --strict            treat warnings about FILE as errors
  --lenient           read a file that may be cut short, with a warning
  -q, --quiet         write no comment lines
  -h, --help          print this help

Exits with 0 on success and 1 otherwise.
`;

const FLAGS = {
  output: { type: "string", short: "o" },
  map: { type: "string" },
  extend: { type: "string" },
  rules: { type: "string" },
  protect: { type: "string" },
  renumber: { type: "boolean" },
  time: { type: "string" },
  ...READ_FLAGS,
  quiet: { type: "boolean", short: "q" },
  help: { type: "boolean", short: "h" },
} as const;

const SIGNATURE = "simplified from";

type Flags = ReturnType<typeof parseArguments<typeof FLAGS>>["values"];

export async function simplify(args: string[]): Promise<number> {
  const { values: flags, positionals: paths } = parseArguments(args, FLAGS);
  if (flags.help) print(HELP);
  else if (paths.length !== 1) throw new CommandError("simplify takes one FILE; see --help");
  else if (flags.extend === undefined) await writeSimplified(paths[0], flags);
  else await printExtended(paths[0], flags.extend, flags);
  return 0;
}

async function writeSimplified(path: string, flags: Flags): Promise<void> {
  const options = optionsFrom(flags);
  const { output, map } = flags;
  if (map !== undefined && map === output) {
    throw new CommandError("--output and --map need different files");
  }
  const { cnf: input } = await readProblem(path, ["cnf"], flags);
  // Opened now, so that a bad path is reported before the work and not after it.
  const toFile = output !== undefined && output !== "-";
  const cnfFile = toFile ? new OutputFile(output, [path], `c ${SIGNATURE}`) : undefined;
  const mapFile =
    map === undefined ? undefined : new OutputFile(map, toFile ? [path, output] : [path]);

  const { cnf: simplified, removed, stopped, witnesses } = applyRules(input, options);
  if (stopped) warn(`simplification stopped early (${stopped})`);
  const { cnf, variables } = flags.renumber
    ? renumbered(simplified)
    : { cnf: declaring(simplified, options.protect), variables: new Int32Array() };

  if (mapFile) {
    for (const chunk of mapChunks({ variables, witnesses })) mapFile.write(chunk);
    mapFile.close();
  }
  const counts = Object.entries(removed).map(([rule, count]) => `${rule} ${count}`);
  const comment = `${SIGNATURE} ${input.clauseCount} clauses\nremoved: ${counts.join(", ")}`;
  for (const chunk of dimacsChunks(cnf, flags.quiet ? {} : { comment })) {
    if (cnfFile) cnfFile.write(chunk);
    else print(chunk);
  }
  cnfFile?.close();
}

function optionsFrom(flags: Flags): PreprocessOptions & { protect: number[] } {
  if (flags.renumber && flags.protect !== undefined) {
    throw new CommandError("--renumber would change the numbers that --protect keeps");
  }
  const protect = (flags.protect?.split(",") ?? []).map((word) => {
    if (/^[1-9]\d*$/.test(word) && Number(word) <= MAX_VARIABLE) return Number(word);
    throw new CommandError(`--protect takes variables from 1 to ${MAX_VARIABLE}, not "${word}"`);
  });
  const rules = flags.rules
    ?.split(",")
    .map((word) => choiceArgument("--rules", word, ruleNames()) as PreprocessRule);
  const seconds = numberArgument("--time", flags.time, "number", Number.MAX_SAFE_INTEGER);
  return { protect, rules, timeout: seconds === undefined ? undefined : 1000 * seconds };
}

/** Keeps protected variables within the header's count, even if their clauses have all gone. */
function declaring(cnf: Cnf, protect: number[]): Cnf {
  return new Cnf(
    cnf.literals,
    protect.reduce((most, variable) => Math.max(most, variable), 0),
  );
}

function renumbered(cnf: Cnf): { cnf: Cnf; variables: Int32Array } {
  const numbering = new Numbering(cnf.literals);
  const literals = cnf.literals.map((literal) => numbering.dense(literal));
  return { cnf: new Cnf(literals), variables: numbering.variables };
}

async function printExtended(path: string, answerPath: string, flags: Flags): Promise<void> {
  if (flags.map === undefined) throw new CommandError("--extend needs the --map that was written");
  for (const name of ["output", "rules", "protect", "renumber", "time"] as const) {
    if (flags[name] !== undefined) throw new CommandError(`--${name} cannot be used with --extend`);
  }
  if ([path, flags.map, answerPath].filter((each) => each === "-").length > 1) {
    throw new CommandError("only one of FILE, MAP and ANSWER can be standard input");
  }
  // The answer comes first: at the end of a pipeline, the map is whole only once that has arrived.
  const answer = await readModel(answerPath);
  const { variables, witnesses } = await readMap(flags.map);
  const { cnf } = await readProblem(path, ["cnf"], flags);

  const literals =
    variables.length === 0
      ? answer
      : answer
          .filter((literal) => Math.abs(literal) <= variables.length)
          .map((literal) => Math.sign(literal) * variables[Math.abs(literal) - 1]);
  const model = reconstruct(witnesses, literals, cnf.literals);
  const fault = firstFalsifiedClause(cnf, model);
  if (fault) {
    throw new CommandError(
      `the mapped model falsifies clause ${fault} of ${inputName(path)}: ` +
        "the answer is wrong, or it or the map belongs to another formula",
    );
  }
  printModel(model, cnf);
}

async function readModel(path: string): Promise<Int32Array> {
  const reader = new SolutionReader();
  let solution: Solution;
  try {
    for await (const chunk of readChunks(path)) reader.push(chunk);
    solution = reader.end();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new CommandError(`${inputName(path)}: ${error.message}`);
  }
  if (solution.status === "sat") return solution.literals;
  const word = solution.status === "unsat" ? "UNSATISFIABLE" : "UNKNOWN";
  throw new CommandError(`${inputName(path)}: the answer is ${word}, so there is no model to map`);
}
