// The flags of --algorithm. Those that it shares with the default command are read by that command.

import { parseArgs } from "node:util";
import { CHOICE_NAMES } from "../../classic/dpll/choices.js";
import { isLiteral, MAX_VARIABLE } from "../../cnf/literal.js";
import { DEFAULT_MAX_SIZE } from "../../tasks/budget.js";
import { choiceArgument, numberArgument, parseArguments } from "../arguments.js";
import { CommandError } from "../failure.js";
import { type SolveArguments, solveArguments } from "../solve/arguments.js";

export const HELP = `Usage: backjump [FILE | -] --algorithm NAME [options]

Solves a DIMACS CNF file with a textbook procedure instead of the core.

  resolution          --proof --dag
  davis-putnam        --proof --dag --order
  dpll                --proof --dag --tree --choose
  horn, 2sat, q-horn  --proof; a formula outside the class is an error
  branch-and-bound    --tree --objective
  walksat             --noise; never answers UNSATISFIABLE
  novelty             --noise --walk; never answers UNSATISFIABLE

      --proof FILE         write a DRAT proof
      --proof-format binary|text    (default binary)
      --dag FILE           write the refutation: JSON if FILE ends in .json, else DOT
      --tree FILE          write the search tree, likewise
      --order V,V,...      eliminate these variables first
      --choose moms|jeroslow-wang|first    (default moms)
      --objective max-sat|min-weight       the fewest false clauses (default), or
                           the model with the fewest true variables
      --noise CHANCE       of passing over the best variable, from 0 to 1
      --walk CHANCE        of flipping a random variable of the clause

For every procedure:
  -q, --quiet              print no comments
  -n, --no-model           print no model
      --json               print the answer as one JSON object
      --time SECONDS       give up after this long
      --steps N            give up after this many steps; with neither limit,
                           walksat and novelty give up after 100 million flips
      --size N             give up rather than derive more (default ${DEFAULT_MAX_SIZE})
      --seed N             vary walksat and novelty (default 0)
      --strict             treat warnings about the input as errors
      --lenient            read a file that may be cut short, with a warning
  -h, --help

Exit codes: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error.
`;

const PROOF_FLAGS = ["proof", "proof-format"];
const COMMON_FLAGS = "algorithm quiet no-model json time steps size seed strict lenient".split(" ");
const FLAGS_BY_ALGORITHM = {
  resolution: [...PROOF_FLAGS, "dag"],
  "davis-putnam": [...PROOF_FLAGS, "dag", "order"],
  dpll: [...PROOF_FLAGS, "dag", "tree", "choose"],
  horn: PROOF_FLAGS,
  "2sat": PROOF_FLAGS,
  "q-horn": PROOF_FLAGS,
  "branch-and-bound": ["tree", "objective"],
  walksat: ["noise"],
  novelty: ["noise", "walk"],
};

export type AlgorithmName = keyof typeof FLAGS_BY_ALGORITHM;

const TEXT = { type: "string" } as const;
const OWN_FLAGS = {
  algorithm: TEXT,
  steps: TEXT,
  size: TEXT,
  dag: TEXT,
  tree: TEXT,
  order: TEXT,
  choose: TEXT,
  objective: TEXT,
  noise: TEXT,
  walk: TEXT,
};
/** Enough about the shared flags to know their long names and to step over their values. */
const SHARED_FLAGS = {
  quiet: { type: "boolean", short: "q" },
  "no-model": { type: "boolean", short: "n" },
  help: { type: "boolean", short: "h" },
  time: TEXT,
  seed: TEXT,
} as const;

export interface AlgorithmArguments extends SolveArguments {
  algorithm: AlgorithmName;
  maxSteps: number | undefined;
  maxSize: number | undefined;
  dagPath: string | undefined;
  treePath: string | undefined;
  order: number[] | undefined;
  choose: (typeof CHOICE_NAMES)[number] | undefined;
  objective: "max-sat" | "min-weight" | undefined;
  noise: number | undefined;
  walk: number | undefined;
}

/** Nothing if help is asked for. */
export function algorithmArguments(args: string[]): AlgorithmArguments | undefined {
  const options = { ...OWN_FLAGS, ...SHARED_FLAGS };
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens.filter((token) => token.kind === "option");
  if (args.includes("--help") || flags.some(({ name }) => name === "help")) return undefined;
  const ownPlaces = flags
    .filter(({ name }) => Object.hasOwn(OWN_FLAGS, name))
    .flatMap(({ index, inlineValue }) => (inlineValue ? [index] : [index, index + 1]));
  const { values } = parseArguments(
    args.filter((_, i) => ownPlaces.includes(i)),
    OWN_FLAGS,
  );

  const names = Object.keys(FLAGS_BY_ALGORITHM) as AlgorithmName[];
  const algorithm = choiceArgument("--algorithm", values.algorithm ?? "", names) as AlgorithmName;
  const allowed = [...COMMON_FLAGS, ...FLAGS_BY_ALGORITHM[algorithm]];
  const stray = flags.find(({ name }) => !allowed.includes(name));
  if (stray) {
    throw new CommandError(
      `${stray.rawName} does not apply to --algorithm ${algorithm}; see --algorithm --help`,
    );
  }
  return {
    ...solveArguments(args.filter((_, i) => !ownPlaces.includes(i))),
    algorithm,
    maxSteps: numberArgument("--steps", values.steps, "integer", Number.MAX_SAFE_INTEGER),
    maxSize: numberArgument("--size", values.size, "integer", 2 ** 30),
    dagPath: values.dag,
    treePath: values.tree,
    order: values.order?.split(",").map(orderedVariable),
    choose: choiceArgument("--choose", values.choose, CHOICE_NAMES),
    objective: choiceArgument("--objective", values.objective, ["max-sat", "min-weight"]),
    noise: numberArgument("--noise", values.noise, "number", 1),
    walk: numberArgument("--walk", values.walk, "number", 1),
  };
}

function orderedVariable(text: string): number {
  if (/^\d+$/.test(text) && isLiteral(Number(text))) return Number(text);
  throw new CommandError(
    `--order takes variables from 1 to ${MAX_VARIABLE} between commas, not "${text}"`,
  );
}
