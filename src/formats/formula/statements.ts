// A formula file: constraints, declarations, preferences and objectives, which line breaks or semicolons
// separate. The words that start the last two are names everywhere else. So where a statement could be
// read as a formula in such a name, it is.

import { ParseError } from "../../cnf/errors.js";
import { linear, type Sum } from "../../formula/arithmetic.js";
import { and, type Formula, IntegerVariable } from "../../formula/formula.js";
import { type Chunk, textOf } from "../text.js";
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
  statements: Statement[];
}

const GOALS = ["minimize", "maximize", "minimise", "maximise", "prefer"];
/** No formula has one of these straight after a name. */
const OPERAND_STARTS: Token["kind"][] = ["name", "number", "(", "not", "true", "false"];

/** Reads a formula. Several, on separate lines or between semicolons, must all hold. */
export function parseFormula(input: Chunk): Formula {
  const reader = new FileReader(textOf(input));
  const formulas = reader.read().statements.map((each) => each.formula);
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
export function parseProblem(input: Chunk): ParsedProblem {
  const { statements, preferences, objectives } = parseFormulaFile(textOf(input));
  return { constraints: statements.map((each) => each.formula), preferences, objectives };
}

export function parseFormulaFile(text: string): FormulaFile {
  return new FileReader(text).read();
}

export function hasGoals({ objectives, preferences }: FormulaFile): boolean {
  return objectives.length + preferences.length > 0;
}

class FileReader {
  readonly tokens: Tokens;
  firstGoal: Token | undefined;
  readonly #parser: Parser;
  readonly #file: FormulaFile = { statements: [], preferences: [], objectives: [] };

  constructor(text: string) {
    this.tokens = new Tokens(text);
    this.#parser = new Parser(this.tokens);
  }

  read(): FormulaFile {
    const { tokens } = this;
    while (tokens.next.kind !== "end") {
      if (tokens.next.kind === ";") tokens.take();
      else if (this.#isAtGoal()) this.#goal(tokens.take());
      else this.#statement();
    }
    if (this.#file.statements.length > 0 || this.firstGoal) return this.#file;
    throw new ParseError("there is no formula", 1, 1);
  }

  #statement(): void {
    const { tokens } = this;
    const { offset: start, line } = tokens.next;
    const expression = this.#parser.expression();
    const { value } = expression;
    const isDeclaration =
      value instanceof IntegerVariable && tokens.text[tokens.takenEnd - 1] === "]";
    const formula = isDeclaration
      ? linear(value, ">=", value.min)
      : this.#parser.build.formula(expression);
    this.#file.statements.push({ formula, line, start, end: tokens.takenEnd });
    if (isDeclaration && tokens.next.kind === ",") tokens.take();
    else this.#checkEnd();
  }

  #goal(word: Token): void {
    const { build } = this.#parser;
    this.firstGoal ??= word;
    const start = this.tokens.next.offset;
    const expression = this.#parser.expression();
    if (word.text.toLowerCase() === "prefer") {
      const formula = build.formula(expression);
      const label = this.tokens.text.slice(start, this.tokens.takenEnd);
      const settings = { weight: 1n, priority: 0n };
      for (let name = this.#setting(); name; name = this.#setting())
        settings[name] = this.#parser.signedNumber(`an integer, as in ${name} 2`);
      this.#file.preferences.push({
        formula,
        weight: settings.weight,
        priority: Number(settings.priority),
        label,
      });
    } else {
      const sum = build.sum(expression);
      this.#file.objectives.push(/^min/i.test(word.text) ? { minimize: sum } : { maximize: sum });
    }
    this.#checkEnd();
  }

  #setting(): "weight" | "priority" | undefined {
    const { text, startsLine } = this.tokens.next;
    if (startsLine || (text !== "weight" && text !== "priority")) return undefined;
    this.tokens.take();
    return text;
  }

  #checkEnd(): void {
    const { next } = this.tokens;
    if (next.kind !== "end" && next.kind !== ";" && !next.startsLine)
      this.tokens.failExpecting("an operator", next);
  }

  #isAtGoal(): boolean {
    const { tokens } = this;
    const word = tokens.next;
    if (!GOALS.includes(word.text.toLowerCase()) || !tokens.isBare(word)) return false;
    return tokens.lookAhead(() => {
      tokens.take();
      const { kind, startsLine } = tokens.next;
      if (startsLine) return false;
      // "minimize - x >= 0" is a comparison, and "prefer or(a)" a disjunction.
      if (kind === "-") return word.text.toLowerCase() !== "prefer" && this.#isSum();
      if (!this.#parser.looksLikeCall(tokens.next)) return OPERAND_STARTS.includes(kind);
      tokens.take();
      tokens.take();
      return this.#hasComma();
    });
  }

  #isSum(): boolean {
    const { value } = this.#parser.expression();
    return typeof value === "bigint" || (typeof value === "object" && "terms" in value);
  }

  /** Before the bracket that is open closes. */
  #hasComma(): boolean {
    for (let depth = 0; depth >= 0 && this.tokens.next.kind !== "end"; ) {
      const { kind } = this.tokens.take();
      if (kind === "," && depth === 0) return true;
      depth += Number(kind === "(") - Number(kind === ")");
    }
    return false;
  }
}
