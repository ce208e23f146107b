// `backjump split`: a formula and its cubes as iCNF, for any incremental solver.

import { withEncodings } from "../../constraints/to-clauses.js";
import { icnfChunks } from "../../formats/dimacs-writer.js";
import { MAX_CUBE_DEPTH, makeCubes } from "../../parallel/cubes/local.js";
import { numberArgument, onlyFile, parseArguments, READ_FLAGS } from "../arguments.js";
import { readProblem } from "../input/input.js";
import { print } from "../output/output.js";

const DEFAULT_DEPTH = 8;

const HELP = `Usage: backjump split FILE [options]

Writes a DIMACS file (or standard input, for -) as iCNF, with an "a" line for
each cube. The formula is satisfiable exactly if it is so under some cube, which
is what backjump --cubes decides for such a file.

      --depth N            make at most 2^N cubes (default ${DEFAULT_DEPTH}, at most ${MAX_CUBE_DEPTH})
      --strict             treat warnings about the input as errors
      --lenient            read a file that may be cut short, with a warning
  -h, --help
`;

export async function splitCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, {
    depth: { type: "string" },
    ...READ_FLAGS,
    help: { type: "boolean", short: "h" },
  });
  if (values.help) {
    print(HELP);
    return 0;
  }
  const depth = numberArgument("--depth", values.depth, "integer", MAX_CUBE_DEPTH) ?? DEFAULT_DEPTH;
  const path = onlyFile("split", positionals);
  const file = await readProblem(path, ["cnf", "constraints"], values);
  const cnf = withEncodings(file.cnf, file.constraints);
  const steps = makeCubes(cnf, depth).map((assumptions, i) => ({
    clauses: i ? [] : cnf,
    assumptions,
  }));
  for (const chunk of icnfChunks(steps)) print(chunk);
  return 0;
}
