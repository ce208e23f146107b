// backjump classify: reports a formula's size, clause lengths and classes.

import { type Classification, classify as classifyClauses } from "../../preprocess/classify.js";
import { parseArguments, READ_FLAGS } from "../arguments.js";
import { CommandError } from "../failure.js";
import { readProblem } from "../input/input.js";
import { print } from "../output/output.js";

const HELP = `Usage: backjump classify FILE [options]

Reports the size and clause lengths of the DIMACS formula in FILE, and whether it is Horn,
renamable Horn, 2-SAT or q-Horn. FILE may be compressed, or - for standard input.

  --json       print one JSON object
  --strict     treat warnings about FILE as errors
  --lenient    read a file that may be cut short, with a warning
  -h, --help   print this help
`;

const FLAGS = {
  json: { type: "boolean" },
  ...READ_FLAGS,
  help: { type: "boolean", short: "h" },
} as const;

export async function classify(args: string[]): Promise<number> {
  const { values: flags, positionals: paths } = parseArguments(args, FLAGS);
  if (flags.help) print(HELP);
  else if (paths.length !== 1) throw new CommandError("classify takes one FILE; see --help");
  else {
    const { cnf } = await readProblem(paths[0], ["cnf"], flags);
    const found = classifyClauses(cnf);
    print(flags.json ? `${JSON.stringify(found)}\n` : tableOf(found));
  }
  return 0;
}

function tableOf(found: Classification): string {
  const yesOrNo = (holds: boolean): string => (holds ? "yes" : "no");
  const rows = [
    ["variables", found.variables],
    ["literals", found.literals],
    ["clauses", found.clauses],
    ...Object.entries(found.lengths).map(([length, count]) => [`  of length ${length}`, count]),
    ["tautologies", found.tautologies],
    ["Horn", yesOrNo(found.horn)],
    ["renamable Horn", yesOrNo(found.renamableHorn)],
    ["2-SAT", yesOrNo(found.twoSat)],
    ["q-Horn", yesOrNo(found.qHorn)],
    ["Horn part variables", found.hornPart.variables],
    ["Horn part clauses", found.hornPart.clauses],
  ];
  return rows.map(([name, value]) => `${String(name).padEnd(24)}${value}\n`).join("");
}
