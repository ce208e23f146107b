import { type ParseArgsConfig, parseArgs } from "node:util";
import { CommandError } from "./failure.js";

type Flags = NonNullable<ParseArgsConfig["options"]>;
type Parsed<F extends Flags> = ReturnType<typeof parseArgs<{ options: F; allowPositionals: true }>>;

/** The flags of each command that reads a problem. */
export const READ_FLAGS = { strict: { type: "boolean" }, lenient: { type: "boolean" } } as const;

export interface ReadFlags {
  strict?: boolean;
  lenient?: boolean;
}

/** Splits a command's arguments into flags and file names. */
export function parseArguments<const F extends Flags>(args: string[], options: F): Parsed<F> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node's first sentence names the flag; the rest is advice about its own conventions.
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new CommandError(`${cause[0].toLowerCase()}${cause.slice(1)}; see --help`);
  }
}

export function numberArgument(
  flag: string,
  text: string | undefined,
  kind: "integer" | "number",
  maximum: number,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (value <= maximum && (kind === "number" || Number.isInteger(value))) return value;
  const wanted = kind === "integer" ? "an integer" : "a number";
  throw new CommandError(`${flag} takes ${wanted} from 0 to ${maximum}, not "${text}"`);
}

export function choiceArgument<const Choice extends string>(
  flag: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
  throw new CommandError(`${flag} takes ${choices.join(" or ")}, not "${text}"`);
}

export function onlyFile(command: string, positionals: string[]): string {
  if (positionals.length === 1) return positionals[0];
  throw new CommandError(
    `expected one file, found ${positionals.length}; see backjump ${command} --help`,
  );
}
