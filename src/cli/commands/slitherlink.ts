// `backjump slitherlink`.

import { drawSlitherlink, parseSlitherlink, solveSlitherlink } from "../../puzzles/index.js";
import { onlyFile, parseArguments } from "../arguments.js";
import { print, printDiagnostic } from "../output/output.js";
import { FLAGS, faultOf, printHelp, readPuzzle, SHARED_HELP, solvingOptions } from "../puzzles.js";

const HELP = `Usage: backjump slitherlink FILE [options]

Draws the loop of the puzzle in a file (or standard input, for -), which has
one row a line: a digit for a clue, and "." for none.

${SHARED_HELP}`;

export async function slitherlinkCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  if (values.help) return printHelp(HELP);
  const options = solvingOptions(values);
  const puzzle = await readPuzzle(parseSlitherlink, onlyFile("slitherlink", positionals));
  const result = solveSlitherlink(puzzle, options);
  if (result.status === "sat") print(`${drawSlitherlink(puzzle, result.loop)}\n`);
  const fault = faultOf(result);
  if (fault) printDiagnostic(`backjump: ${fault}\n`);
  return fault ? 1 : 0;
}
