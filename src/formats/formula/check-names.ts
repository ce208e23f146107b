// The checks on a formula file's names that need the whole file: each must be what its writer meant.

import { describe } from "../../cnf/errors.js";
import { suggestion } from "../../cnf/spelling.js";
import { Compound, type Formula, type Operand } from "../../formula/formula.js";
import type { Task } from "../../tasks/task.js";
import { type ExpressionBuilder, FUNCTIONS } from "./expression.js";
import { NameUses } from "./name-uses.js";
import { NearNames } from "./near-names.js";
import { GLOBAL_CALLS } from "./parse-globals.js";
import { printName } from "./print.js";
import { GOAL_WORDS } from "./syntax.js";
import type { Tokens } from "./tokens.js";

/** Words that head a section, or end a file, in other languages. */
const HEADINGS =
  /^(min|max|weight|priority|st|s\.t|end|solve|satisfy|bounds|binary|general|variables|constraints|objective|features|mandatory|optional|alternative)$/i;
const FORMULAS_PER_STEP = 200;

export class NameCheck {
  readonly #uses = new NameUses();
  /** The names that are a whole statement, perhaps negated. */
  readonly #lone = new Set<string>();
  /** Those of them that are Booleans by that. One that comes before any other use may be meant as a declaration. */
  readonly #stated = new Set<string>();

  constructor(
    private readonly tokens: Tokens,
    private readonly build: ExpressionBuilder,
  ) {}

  /**
   * `formulas` are the constraints and preferences, and `terms` the objectives'.
   * Gives the declared variables that only the objectives have.
   */
  *run(formulas: Formula[], terms: Operand[]): Task<string[]> {
    for (const [i, formula] of formulas.entries()) {
      const atom =
        formula instanceof Compound && formula.kind === "not" ? formula.operands[0] : formula;
      if (typeof atom !== "string") this.#uses.add(formula);
      else {
        this.#lone.add(atom);
        if (atom !== formula || this.#uses.has(atom)) this.#stated.add(atom);
      }
      if (i % FORMULAS_PER_STEP === 0) yield;
    }
    const inObjectives = new NameUses();
    inObjectives.add(new Compound("and", terms));
    const free = [...new Set(inObjectives)].filter(
      (name) => !this.#uses.has(name) && !this.#lone.has(name),
    );
    for (const name of free) this.#checkIsDeclared(name);
    for (const term of terms) this.#uses.add(term);
    this.#checkBooleans();
    this.#checkSpellings();
    // A text that is just one name has nothing to lose by it.
    if (formulas.length + terms.length > 1) this.#checkLoneNames(inObjectives);
    return free;
  }

  #checkIsDeclared(name: string): void {
    if (this.build.isDeclared(name)) return;
    const advice =
      suggestion(name, [...this.#uses, ...this.#lone]) ||
      `; if it is free, write ${printName(name)}[bool], or give its bounds`;
    this.#fail(name, `no constraint or preference has the name ${describe(name)}${advice}`);
  }

  #checkBooleans(): void {
    for (const [name, reason] of this.#uses.doubtfulBooleans()) {
      if (
        this.build.isDeclared(name) ||
        (this.#stated.has(name) && !this.#uses.inIdleComparisons.has(name))
      )
        continue;
      const fixes = `write ${printName(name)}[0..9] with its bounds for an integer, or ${printName(name)}[bool]`;
      this.#fail(
        name,
        `${describe(name)} has no bounds, so it is a Boolean, ${reason}; at its first use, ${fixes}`,
      );
    }
  }

  #checkSpellings(): void {
    for (const [name, meant] of this.#uses.misspelt()) {
      if (this.build.isDeclared(name) || this.#lone.has(name)) continue;
      this.#fail(
        name,
        `${describe(name)} is used only here, and is very like ${describe(meant)}; if both are meant, write ${printName(name)}[bool]`,
      );
    }
  }

  /** Stating a name that nothing else has says nothing, so it is likely a slip. */
  #checkLoneNames(inObjectives: NameUses): void {
    const [nearNames, nearWords] = [new NearNames(this.#uses), new NearNames(GOAL_WORDS)];
    for (const name of this.#lone) {
      if (this.#uses.has(name) || inObjectives.has(name) || this.build.isDeclared(name)) continue;
      const isKeyword =
        HEADINGS.test(name) || FUNCTIONS.includes(name) || Object.hasOwn(GLOBAL_CALLS, name);
      // It must have had quotes.
      if (GOAL_WORDS.includes(name.toLowerCase())) continue;
      const meant = nearWords.to(name) ?? nearNames.to(name);
      if (!isKeyword && !meant) continue;
      const doubt = isKeyword ? "it reads like a keyword." : `did you mean ${describe(meant)}?`;
      this.#fail(
        name,
        `${describe(name)} stands alone and is nowhere else; ${doubt} Declare ${printName(name)}[bool] if it is a variable`,
      );
    }
  }

  #fail(name: string, reason: string): never {
    return this.tokens.fail(reason, this.tokens.firstUses([name])[0].offset);
  }
}
