// Literals and clauses as people write them. A name always stays on one line.

import { check } from "../cnf/checks.js";
import type { Literal } from "../cnf/literal.js";

export interface NameOptions {
  /** A variable's name. Without one, its number is shown. */
  names?: (variable: number) => string | undefined;
}

export class Notation {
  readonly #names: NameOptions["names"];

  constructor({ names }: NameOptions) {
    check(names === undefined || typeof names === "function", "names", "a function", names);
    this.#names = names;
  }

  literal(literal: Literal): string {
    const variable = Math.abs(literal);
    const name = this.#names?.(variable) ?? `${variable}`;
    check(typeof name === "string", `the name of variable ${variable}`, "a string", name);
    return `${literal < 0 ? "¬" : ""}${name.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`;
  }

  clause(literals: Literal[]): string {
    return literals.length === 0 ? "□" : literals.map((each) => this.literal(each)).join(" ∨ ");
  }
}
