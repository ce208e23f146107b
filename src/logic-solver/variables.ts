// One solver's variables, by name and by number.

import { ArgumentError, describe } from "../cnf/errors.js";
import { checkName, FALSE, TRUE } from "./terms.js";

export class Variables {
  /** By number, from 1. It only grows. */
  readonly names: string[] = ["", FALSE, TRUE];
  readonly #numbers = new Map([
    [FALSE, 1],
    [TRUE, 2],
  ]);

  /** 0 if there is none. */
  numberOf(name: string): number {
    return this.#numbers.get(name) ?? 0;
  }

  /** Gives its number, which is new if the name is. */
  add(name: string): number {
    if (!this.#numbers.has(name)) {
      checkName(name);
      this.#numbers.set(name, this.names.push(name) - 1);
    }
    return this.numberOf(name);
  }

  nameOf(number: number): string {
    const name = typeof number === "number" && this.names[number];
    if (!name) throw new ArgumentError(`no variable has the number ${describe(number)}`);
    return name;
  }
}

/** The number of the user's first variable. */
export const FIRST_NUMBER = 3;

/** How a formula spells a numeric term. */
export function isNumeral(name: string): boolean {
  return name[0] <= "9" && /^\d+$/.test(name);
}
