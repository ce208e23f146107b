// A formula file: constraints, declarations, preferences and objectives, which line breaks or semicolons
// separate.

import { ParseError } from "../../cnf/errors.js";
import { checkOneArgument } from "../../cnf/slips.js";
import { checkedSum, linear, type Sum } from "../../formula/arithmetic.js";
import {
  and,
  type Formula,
  type IntegerVariable,
  type Operand,
  or,
} from "../../formula/formula.js";
import { runTask, type Task } from "../../tasks/task.js";
import { namingForeign } from "../foreign.js";
import { type Chunk, textOf } from "../text.js";
import { NameCheck } from "./check-names.js";
import { checkCommentIsNoOperator } from "./line-ends.js";
import { Parser } from "./parse.js";
import { type Token, Tokens } from "./tokens.js";

/** A constraint. A declaration is one that always holds. */
export interface Statement {
  formula: Formula;
  /** Where it lies in the text. */
  line: number;
  start: number;
  end: number;
}

/** What a file says, for a problem's `require`, `prefer` and `optimize`. */
export interface ParsedProblem {
  constraints: Formula[];
  /** A label is the text of its formula. */
  preferences: { formula: Formula; weight: bigint; priority: number; label: string }[];
  /** In order of priority. */
  objectives: ({ minimize: Sum } | { maximize: Sum })[];
}

export interface FormulaFile extends Omit<ParsedProblem, "constraints"> {
  text: string;
  statements: Statement[];
}

const STATEMENTS_PER_STEP = 50;

/** Reads a formula. Several, on separate lines or between semicolons, must all hold. */
export function parseFormula(input: Chunk): Formula;
export function parseFormula(input: Chunk, ...surplus: unknown[]): Formula {
  checkOneArgument("parseFormula", surplus);
  const reader = new FileReader(textOf(input));
  const { statements } = runTask(namingForeign(input, reader.read()));
  const formulas = statements.map((each) => each.formula);
  if (reader.firstGoal) {
    const { text, offset } = reader.firstGoal;
    reader.tokens.fail(
      `"${text}" has no place in a single formula; read the text with parseProblem`,
      offset,
    );
  }
  return formulas.length === 1 ? formulas[0] : and(formulas);
}

/** Reads a text that may have objectives and preferences too. */
export function parseProblem(input: Chunk): ParsedProblem;
export function parseProblem(input: Chunk, ...surplus: unknown[]): ParsedProblem {
  checkOneArgument("parseProblem", surplus);
  const { statements, preferences, objectives } = runTask(readFormulaFile(input));
  return { constraints: statements.map((each) => each.formula), preferences, objectives };
}

export function readFormulaFile(input: Chunk): Task<FormulaFile> {
  return namingForeign(input, new FileReader(textOf(input)).read());
}

export function hasGoals({ objectives, preferences }: FormulaFile): boolean {
  return objectives.length + preferences.length > 0;
}

class FileReader {
  readonly tokens: Tokens;
  firstGoal: Token | undefined;
  readonly #parser: Parser;
  /** The operands of all the objectives. */
  readonly #terms: Operand[] = [];
  readonly #file: FormulaFile;

  constructor(text: string) {
    this.#file = { text, statements: [], preferences: [], objectives: [] };
    this.tokens = new Tokens(text);
    this.#parser = new Parser(this.tokens);
  }

  *read(): Task<FormulaFile> {
    const { tokens } = this;
    const { statements, preferences } = this.#file;
    for (let count = 1; tokens.next.kind !== "end"; count++) {
      if (tokens.next.kind === ";") tokens.take();
      else if (tokens.next.kind === "goal") this.#goal(tokens.take());
      else for (let isListed = false; this.#statement(isListed); ) isListed = true;
      if (count % STATEMENTS_PER_STEP === 0) yield;
    }
    if (statements.length === 0 && !this.firstGoal)
      throw new ParseError("there is no formula", 1, 1);
    const { build } = this.#parser;
    const formulas = [...statements, ...preferences].map((each) => each.formula);
    // A problem refuses an objective's name that no constraint has, so each such gets a declaration.
    const free = yield* new NameCheck(tokens, build).run(formulas, this.#terms);
    for (const { text, line, offset } of tokens.firstUses(free)) {
      const formula = declarationOf(build.named(text));
      statements.push({ formula, line, start: offset, end: offset + text.length });
    }
    return this.#file;
  }

  /** `isListed` says that it follows a comma on its line. Gives whether the next does. */
  #statement(isListed: boolean): boolean {
    const { tokens } = this;
    const { offset: start, line } = tokens.next;
    const expression = this.#parser.expression("constraint");
    const { value } = expression;
    const isDeclaration = this.#parser.isDeclaration(value);
    if (isListed && !isDeclaration)
      tokens.fail("expected a declaration after the comma, such as x[1..9] or a[bool]", start);
    const formula = isDeclaration ? declarationOf(value) : this.#parser.build.formula(expression);
    this.#file.statements.push({ formula, line, start, end: tokens.takenEnd });
    const hasComma = isDeclaration && tokens.next.kind === ",";
    if (hasComma) tokens.take();
    else this.#checkEnd();
    return (
      hasComma && !tokens.next.startsLine && tokens.next.kind !== "end" && tokens.next.kind !== ";"
    );
  }

  #goal(word: Token): void {
    const { tokens } = this;
    this.firstGoal ??= word;
    if (tokens.next.startsLine || tokens.next.kind === "end" || tokens.next.kind === ";") {
      const reason = `"${word.text}" needs its subject on the same line; as a name it needs "quotes"`;
      tokens.fail(reason, word.offset);
    }
    if (word.text.toLowerCase() === "prefer") this.#preference();
    else this.#objective(/^min/i.test(word.text));
    this.#checkEnd();
  }

  #objective(minimizes: boolean): void {
    const expression = this.#parser.expression("objective");
    const { build, bareComparison } = this.#parser;
    if (bareComparison) {
      this.tokens.fail(
        "an objective is a sum, and has run into a comparison; take away a stray sign before that, or put it in brackets",
        bareComparison.offset,
      );
    }
    const sum = build.sum(expression);
    for (const operand of checkedSum(sum, "the objective").operands) this.#terms.push(operand);
    this.#file.objectives.push(minimizes ? { minimize: sum } : { maximize: sum });
  }

  #preference(): void {
    const { tokens } = this;
    const start = tokens.next.offset;
    const formula = this.#parser.build.formula(this.#parser.expression("preference"));
    const label = tokens.text.slice(start, tokens.takenEnd);
    const settings: Record<string, bigint | undefined> = {};
    while (!tokens.next.startsLine && /^(weight|priority)$/.test(tokens.next.text)) {
      const { text, offset } = tokens.take();
      const wanted = `an integer, as in ${text} 2`;
      if (text in settings) tokens.fail(`this preference has a ${text} already`, offset);
      if (tokens.next.startsLine)
        tokens.fail(`expected ${wanted}, on the same line`, tokens.takenEnd);
      settings[text] = this.#parser.signedNumber(wanted);
      checkCommentIsNoOperator(tokens, this.#parser.build, true);
    }
    const { weight = 1n, priority = 0n } = settings;
    this.#file.preferences.push({ formula, weight, priority: Number(priority), label });
  }

  #checkEnd(): void {
    const { next } = this.tokens;
    if (next.kind !== "end" && next.kind !== ";" && !next.startsLine)
      this.tokens.failExpecting("an operator", next);
  }
}

/** A constraint that has the variable, and always holds. */
function declarationOf(variable: string | IntegerVariable): Formula {
  return typeof variable === "string" ? or(variable, true) : linear(variable, ">=", variable.min);
}
