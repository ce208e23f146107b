/** The base of every error that Backjump throws on purpose. */
export class BackjumpError extends Error {
  override readonly name: string = "BackjumpError";
}

/** A value that the call cannot take, such as the literal 0 or a negative timeout. */
export class ArgumentError extends BackjumpError {
  override readonly name: string = "ArgumentError";
}

/** A call that is not allowed now, such as `pop` with no open scope. */
export class StateError extends BackjumpError {
  override readonly name: string = "StateError";
}

/** Why a search stopped without an answer. */
export type UnknownReason = "timeout" | "conflicts" | "aborted" | "memory";

/** A limit stopped a call that has no other way to say so, such as an enumeration. */
export class LimitError extends BackjumpError {
  override readonly name: string = "LimitError";

  constructor(
    message: string,
    readonly reason: UnknownReason,
  ) {
    super(message);
  }
}

/** Input that cannot be read. Lines and columns count from 1. */
export class ParseError extends BackjumpError {
  override readonly name: string = "ParseError";

  constructor(
    /** The message without its place. */
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`line ${line}, column ${column}: ${reason}`);
  }
}

/** A caller's value as it should appear in a message: short, and safe whatever it is. */
export function describe(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(withoutPasswords(value.slice(0, 1000)).slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}

/** A Redis URL that is given in the wrong place is quoted back. Its password may hold any character. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(rediss?:\/*).*@/gi, "$1***@")
    .replace(/([?&]password=|rediss?:\/\/[^\s:@]*:(?!\d+\b))[^\s"]*/gi, "$1***");
}
