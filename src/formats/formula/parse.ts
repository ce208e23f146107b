// Reading formulas by operator precedence (Dijkstra's shunting yard), which needs no recursion.

import { ArgumentError, ParseError } from "../../cnf/errors.js";
import { integer } from "../../formula/arithmetic.js";
import { and, type Formula } from "../../formula/formula.js";
import { integerOf } from "../numerals.js";
import { type Chunk, textOf } from "../text.js";
import { type Expression, ExpressionBuilder, FUNCTIONS } from "./parse-actions.js";
import { type Operator, PRECEDENCE } from "./syntax.js";
import { type Token, Tokens } from "./tokens.js";

/** One of a text's formulas, which line breaks or semicolons separate. */
export interface Statement {
  formula: Formula;
  /** Where it lies in the text. */
  line: number;
  start: number;
  end: number;
}

/** An operator or an open bracket, waiting for its operands. */
interface Pending {
  token: Token;
  role: "infix" | "prefix" | "group" | "call";
  /** Where its operands start on their stack. */
  base: number;
}

/** Reads a formula. Several, on separate lines or between semicolons, must all hold. */
export function parseFormula(input: Chunk): Formula {
  const formulas = parseStatements(textOf(input)).map((each) => each.formula);
  return formulas.length === 1 ? formulas[0] : and(formulas);
}

export function parseStatements(text: string): Statement[] {
  const tokens = new Tokens(text);
  const parser = new Parser(tokens);
  const statements: Statement[] = [];
  while (tokens.next.kind !== "end") {
    const { offset: start, line } = tokens.next;
    if (tokens.next.kind === ";") tokens.take();
    else statements.push({ formula: parser.statement(), line, start, end: tokens.takenEnd });
  }
  if (statements.length === 0) throw new ParseError("there is no formula", 1, 1);
  return statements;
}

class Parser {
  readonly #operands: Expression[] = [];
  readonly #pending: Pending[] = [];
  readonly #build: ExpressionBuilder;
  #openBrackets = 0;
  /** An "or(" or the like that starts a line, and so might have been meant to continue the last. */
  #doubtfulCall: Token | undefined;

  constructor(private readonly tokens: Tokens) {
    this.#build = new ExpressionBuilder(tokens);
  }

  statement(): Formula {
    do this.#operand();
    while (this.#continues());
    this.#reduceAbove(0);
    return this.#build.formula(this.#operands.pop() as Expression);
  }

  /** Reads prefixes and opening brackets, then one operand. */
  #operand(): void {
    const { tokens } = this;
    for (;;) {
      const token = tokens.take();
      const { kind, text, offset } = token;
      if (kind === "not" || kind === "-") this.#push(token, "prefix");
      else if (kind === "(") this.#open(token, "group");
      else if (this.#isCall(token)) {
        tokens.take();
        this.#open(token, "call");
        if (tokens.next.kind === ")") return;
      } else {
        this.#operands.push({ value: this.#atom(token, text), offset });
        return;
      }
    }
  }

  #isCall({ text, offset }: Token): boolean {
    const { next } = this.tokens;
    const isBare = this.tokens.text.startsWith(text, offset);
    return next.kind === "(" && !next.startsLine && isBare && FUNCTIONS.includes(text);
  }

  #looksLikeCall({ kind, text, offset }: Token): boolean {
    return (
      kind !== "name" && FUNCTIONS.includes(text) && this.tokens.text[offset + text.length] === "("
    );
  }

  #atom(token: Token, text: string): Expression["value"] {
    const { tokens } = this;
    if (token.kind === "true" || token.kind === "false") return token.kind === "true";
    if (token.kind === "number") return this.#number(token);
    if (token.kind !== "name") tokens.failExpecting("a formula", token);
    if (tokens.next.kind !== "[") return text;
    tokens.take();
    const min = this.#bound();
    tokens.expect("..", `".." as in x[1..9] (a name with brackets needs "quotes")`);
    const max = this.#bound();
    tokens.expect("]");
    try {
      return integer(text, min, max);
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      return tokens.fail(error.message, token.offset);
    }
  }

  #bound(): number {
    const sign = this.tokens.next.kind === "-" && this.tokens.take() ? -1 : 1;
    return sign * Number(this.#number(this.tokens.expect("number", "an integer, as in x[1..9]")));
  }

  #number({ text, offset }: Token): bigint {
    // Plain digits have no limit here.
    if (/^\d+$/.test(text)) return BigInt(text);
    return integerOf(text, (reason) => this.tokens.fail(reason, offset));
  }

  /** As in "a + b >= 1" above "-c", which may subtract c, or be meant to say that c is false. */
  #isDoubtfulMinus({ kind, startsLine, offset }: Token): boolean {
    if (kind !== "-" || !startsLine || this.#openBrackets > 0) return false;
    if (!/[\p{L}_$"“(]/u.test(this.tokens.text[offset + 1] ?? "")) return false;
    this.#reduceAbove(PRECEDENCE["="]);
    const last = this.#pending.at(-1);
    return last !== undefined && precedenceOf(last) === PRECEDENCE["="];
  }

  /** Reads closing brackets, then an operator or comma. False if the statement ends instead. */
  #continues(): boolean {
    const { tokens } = this;
    while (tokens.next.kind === ")") this.#close(tokens.take());
    const token = tokens.next;
    if (
      token.text === "<-" &&
      token.kind !== "name" &&
      /\d/.test(tokens.text[token.offset + 2] ?? "")
    ) {
      tokens.fail('"<-" is an arrow; to compare with a negative number, write "< -"', token.offset);
    }
    if (this.#isDoubtfulMinus(token)) {
      const fixes = 'put a space after it to continue the line before, or write "!" for "not"';
      tokens.fail(`this "-" could be read two ways; ${fixes}`, token.offset);
    }
    if (token.startsLine && this.#openBrackets === 0 && this.#looksLikeCall(token)) {
      this.#doubtfulCall = token;
      return false;
    }
    if (token.kind !== "not" && token.kind in PRECEDENCE) this.#infix(tokens.take());
    else if (token.kind === "," && this.#innermostBracket()?.role === "call") tokens.take();
    else if (this.#openBrackets > 0 && (token.kind === "end" || token.kind === ";")) {
      const bracket = this.#innermostBracket() as Pending;
      tokens.fail("this bracket is not closed", bracket.token.offset);
    } else if (token.kind === "end" || token.kind === ";") return false;
    else if (token.startsLine && this.#openBrackets === 0) return false;
    else tokens.failExpecting(this.#openBrackets ? 'an operator or ")"' : "an operator", token);
    return true;
  }

  #infix(token: Token): void {
    const precedence = PRECEDENCE[token.kind as Operator];
    this.#reduceAbove(precedence);
    const before = this.#pending.at(-1);
    if (before?.role === "infix" && precedenceOf(before) === precedence) {
      const isSame = before.token.kind === token.kind;
      // A chain of one of these is a single formula with many operands.
      if (isSame && (token.kind === "and" || token.kind === "or" || token.kind === "xor")) return;
      const groupsLeft = precedence > PRECEDENCE["="] || token.kind === "iff";
      if (groupsLeft || (isSame && token.kind === "impliedBy")) this.#reduce();
      else if (!isSame || token.kind !== "implies") {
        const pair = `"${before.token.text}" and "${token.text}"`;
        this.tokens.fail(`${pair} need brackets to show which comes first`, token.offset);
      }
    }
    this.#pending.push({ token, role: "infix", base: this.#operands.length - 1 });
  }

  #push(token: Token, role: Pending["role"]): void {
    this.#pending.push({ token, role, base: this.#operands.length });
  }

  #open(token: Token, role: "group" | "call"): void {
    this.#openBrackets++;
    this.#push(token, role);
  }

  #close(token: Token): void {
    if (!this.#innermostBracket()) this.tokens.fail("this bracket closes nothing", token.offset);
    this.#openBrackets--;
    this.#reduce();
  }

  /** Applies the operators inside it. */
  #innermostBracket(): Pending | undefined {
    this.#reduceAbove(0);
    return this.#pending.at(-1);
  }

  #reduceAbove(precedence: number): void {
    const pending = this.#pending;
    while (pending.length > 0 && precedenceOf(pending[pending.length - 1]) > precedence) {
      this.#reduce();
    }
  }

  #reduce(): void {
    const { token, role, base } = this.#pending.pop() as Pending;
    const operands = this.#operands.splice(base);
    if (token === this.#doubtfulCall && operands.length === 1) {
      const fixes = `put a space after it to continue the line before, or ";" before it`;
      this.tokens.fail(`"${token.text}(" could be read two ways; ${fixes}`, token.offset);
    }
    const offset = role === "infix" ? operands[0].offset : token.offset;
    const value = role === "group" ? operands[0].value : this.#build[role](token, operands);
    this.#operands.push({ value, offset });
  }
}

function precedenceOf({ token, role }: Pending): number {
  if (role === "infix") return PRECEDENCE[token.kind as Operator];
  return role === "prefix" ? PRECEDENCE.not : 0;
}
