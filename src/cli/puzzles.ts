// The flags, input and verdicts that the puzzle commands share.

import { textOf } from "../formats/text.js";
import type { SlitherlinkResult, SudokuResult } from "../puzzles/index.js";
import { numberArgument } from "./arguments.js";
import { located, readBytes, readChunks } from "./input/input.js";
import { print } from "./output/output.js";
import { MAX_SECONDS } from "./solve/arguments.js";

export const SHARED_HELP = `      --unique             also fail if there is more than one solution
      --time SECONDS       give up on a puzzle after this long
  -h, --help
`;

export const FLAGS = {
  unique: { type: "boolean", default: false },
  time: { type: "string" },
  help: { type: "boolean", short: "h", default: false },
} as const;

export function printHelp(help: string): number {
  print(help);
  return 0;
}

export function solvingOptions(values: { unique: boolean; time?: string }): {
  checkUnique: boolean;
  timeout: number;
} {
  const seconds = numberArgument("--time", values.time, "number", MAX_SECONDS);
  return { checkUnique: values.unique, timeout: 1000 * (seconds ?? Infinity) };
}

export async function readPuzzle<Puzzle>(
  parse: (text: string) => Puzzle,
  path: string,
): Promise<Puzzle> {
  const bytes = await readBytes(readChunks(path));
  try {
    return parse(textOf(bytes));
  } catch (error) {
    throw located(error, { path });
  }
}

export function faultOf(result: SudokuResult | SlitherlinkResult): string | undefined {
  if (result.status === "unsat") return "no solution";
  if (result.status === "unknown") return `unknown (${result.reason})`;
  return result.isUnique === false ? "more than one solution" : undefined;
}
