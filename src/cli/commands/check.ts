// backjump check: verifies a proof of unsatisfiability, or the model in a solver's printed answer.

import type { Cnf } from "../../cnf/cnf.js";
import { ArgumentError, ParseError } from "../../cnf/errors.js";
import type { Literal } from "../../cnf/literal.js";
import { type Constraint, holds, literalsIn } from "../../constraints/constraint.js";
import { withEncodings } from "../../constraints/to-clauses.js";
import type { DimacsFile } from "../../formats/dimacs-reader.js";
import { dimacsChunks } from "../../formats/dimacs-writer.js";
import { SolutionReader } from "../../formats/solution.js";
import { checkModel } from "../../proof/check-model.js";
import type { ProofStats } from "../../proof/checker.js";
import { checkerFor } from "../../proof/readings.js";
import { type ProofKind, Recognizer, type Sink } from "../../proof/recognize.js";
import { choiceArgument, parseArguments, READ_FLAGS } from "../arguments.js";
import { CommandError } from "../failure.js";
import { readChunks, readProblem } from "../input/input.js";
import { inputName } from "../input/raw.js";
import { OutputFile } from "../output/file.js";
import { print, printDiagnostic } from "../output/output.js";

const HELP = `Usage: backjump check CNF PROOF [options]

Verifies that PROOF shows CNF to be unsatisfiable. PROOF is DRAT or LRAT, text or binary.
It may instead be a solver's printed answer, whose model is then verified.
Either file may be compressed, and one may be - for standard input.

  --lrat FILE          write the trimmed proof as LRAT (from DRAT)
  --core FILE          write the clauses that the proof needs as DIMACS (from DRAT)
  --format drat|lrat   the proof's format, where its content does not tell
  --strict             treat warnings about CNF as errors
  --lenient            read a file that may be cut short, with a warning
  -q, --quiet          print no comment lines
  -h, --help           print this help

Prints "s VERIFIED" and exits with 0, or "s NOT VERIFIED" and exits with 1.
A proof in another format is an error, with no "s" line.
`;

const FLAGS = {
  lrat: { type: "string" },
  core: { type: "string" },
  format: { type: "string" },
  ...READ_FLAGS,
  quiet: { type: "boolean", short: "q" },
  help: { type: "boolean", short: "h" },
} as const;

const CORE_COMMENT = "the clauses that a proof needs";

type Verdict = { valid: true; comments: string[] } | { valid: false; reason: string };

interface Verifier extends Sink {
  end(): Verdict;
}

interface Outputs {
  lrat?: string;
  core?: string;
}

export async function check(args: string[]): Promise<number> {
  const { values: flags, positionals: paths } = parseArguments(args, FLAGS);
  if (flags.help) {
    print(HELP);
    return 0;
  }
  if (paths.length !== 2) throw new CommandError("check takes a CNF and a PROOF; see --help");
  const [cnfPath, proofPath] = paths;
  if (cnfPath === "-" && proofPath === "-") {
    throw new CommandError("only one of CNF and PROOF can be standard input");
  }
  if (flags.lrat !== undefined && flags.lrat === flags.core) {
    throw new CommandError("--lrat and --core need different files");
  }
  const format = choiceArgument("--format", flags.format, ["drat", "lrat"]);
  const file = await readProblem(cnfPath, ["cnf", "constraints"], flags);
  const cnf = withEncodings(file.cnf, file.constraints);

  const recognizer = new Recognizer(format, cnf.clauseCount, (content) =>
    content === "solution" ? modelVerifier(file, flags) : proofVerifier(cnf, content, flags, paths),
  );
  const verdict = await verify(proofPath, recognizer);
  if (!verdict.valid) {
    printDiagnostic(`backjump: ${inputName(proofPath)}: ${verdict.reason}\n`);
    print("s NOT VERIFIED\n");
    return 1;
  }
  if (!flags.quiet) for (const comment of verdict.comments) print(`c ${comment}\n`);
  print("s VERIFIED\n");
  return 0;
}

async function verify(path: string, recognizer: Recognizer<Verifier>): Promise<Verdict> {
  try {
    for await (const chunk of readChunks(path)) recognizer.push(chunk);
    return recognizer.end().end();
  } catch (error) {
    if (error instanceof ParseError) {
      // Until the content is recognised, the fault is an encoding that cannot be read.
      if (recognizer.isDecided) return { valid: false, reason: error.message };
      throw new CommandError(`${inputName(path)}: ${error.reason}`);
    }
    if (!(error instanceof ArgumentError)) throw error;
    throw new CommandError(`${inputName(path)}: ${error.message}; see --help`);
  }
}

function proofVerifier(cnf: Cnf, kinds: ProofKind[], outputs: Outputs, inputs: string[]): Verifier {
  const { lrat, core } = outputs;
  const checker = checkerFor(cnf, kinds, {
    lrat: lrat !== undefined,
    core: core !== undefined,
  });
  // Opened now, so that a bad path is reported before a long check and not after it.
  const lratFile = lrat === undefined ? undefined : new OutputFile(lrat, inputs);
  const taken = lrat === undefined ? inputs : [...inputs, lrat];
  const coreFile =
    core === undefined ? undefined : new OutputFile(core, taken, `c ${CORE_COMMENT}`);
  return {
    push: (bytes) => checker.push(bytes),
    end() {
      const result = checker.end();
      if (lratFile) fill(lratFile, result.valid ? checker.trimmed() : []);
      if (coreFile)
        fill(coreFile, result.valid ? dimacsChunks(checker.core(), { comment: CORE_COMMENT }) : []);
      return result.valid ? { valid: true, comments: commentsOn(result.stats) } : result;
    },
  };
}

function modelVerifier(
  { cnf, constraints }: DimacsFile & { format: "cnf" },
  outputs: Outputs,
): Verifier {
  if (outputs.lrat !== undefined || outputs.core !== undefined) {
    throw new ArgumentError("--lrat and --core need a DRAT proof, and this is a printed answer");
  }
  const reader = new SolutionReader();
  return {
    push: (bytes) => reader.push(bytes),
    end() {
      const solution = reader.end();
      if (solution.status !== "sat") {
        const reason =
          solution.status === "unsat"
            ? "the answer is UNSATISFIABLE, which only a proof can show; pass the solver's proof file"
            : "the answer is UNKNOWN, so there is nothing to verify";
        return { valid: false, reason };
      }
      const result = checkModel(cnf, solution.literals);
      if (!result.valid) return result;
      const reason = faultIn(constraints, solution.literals);
      const others = constraints.length > 0 ? ` and ${constraints.length} other constraints` : "";
      const comments = [`the model satisfies all ${cnf.clauseCount} clauses${others}`];
      return reason ? { valid: false, reason } : { valid: true, comments };
    },
  };
}

function faultIn(constraints: Constraint[], literals: Iterable<Literal>): string | undefined {
  const listed = new Set(constraints.length > 0 ? literals : []);
  for (const [i, constraint] of constraints.entries()) {
    const open = literalsIn(constraint).find((each) => !listed.has(each) && !listed.has(-each));
    if (open) return `constraint ${i + 1} has variable ${Math.abs(open)}, which has no value`;
    if (!holds(constraint, { value: (each) => listed.has(each) }))
      return `constraint ${i + 1} is false`;
  }
  return undefined;
}

function fill(file: OutputFile, pieces: Iterable<string | Uint8Array>): void {
  for (const piece of pieces) file.write(piece);
  file.close();
}

function commentsOn(stats: ProofStats): string[] {
  const { lemmas, checkedLemmas, ratLemmas, deletions, ignoredDeletions, missingDeletions } = stats;
  return [
    `format: ${stats.format.toUpperCase()}`,
    `lemmas: ${lemmas} read, ${checkedLemmas} checked, ${ratLemmas} by RAT`,
    `deletions: ${deletions} read, ${ignoredDeletions} ignored, ${missingDeletions} not found`,
  ];
}
