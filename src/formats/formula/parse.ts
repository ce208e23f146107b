// Reading formulas by operator precedence (Dijkstra's shunting yard), which needs no recursion.

import { ArgumentError } from "../../cnf/errors.js";
import { integer } from "../../formula/arithmetic.js";
import { IntegerVariable, isFormula } from "../../formula/formula.js";
import { integerOf } from "../numerals.js";
import { type Expression, ExpressionBuilder, FUNCTIONS } from "./expression.js";
import { checkCommentIsNoOperator, type Ending, signStartsStatement } from "./line-ends.js";
import { GLOBAL_CALLS, globalCall } from "./parse-globals.js";
import { type Operator, PRECEDENCE } from "./syntax.js";
import type { Token, Tokens } from "./tokens.js";

/** An operator or an open bracket, waiting for its operands. */
interface Pending {
  token: Token;
  role: "infix" | "prefix" | "group" | "call" | "list";
  /** Where its operands start on their stack. */
  base: number;
}

type Role = "constraint" | "preference" | "objective";

export class Parser {
  readonly #operands: Expression[] = [];
  readonly #pending: Pending[] = [];
  readonly build: ExpressionBuilder;
  /** The last expression's first comparison that no bracket encloses. */
  bareComparison: Token | undefined;
  #openBrackets = 0;
  #role: Role = "constraint";
  /** Whether a line that starts with a sign has gone on with the expression, where that could have ended. */
  #hasWrapped = false;
  /** An "or(" or the like that starts a line, and so might have been meant to continue the last. */
  #doubtfulCall: Token | undefined;

  constructor(private readonly tokens: Tokens) {
    this.build = new ExpressionBuilder(tokens);
  }

  /** Reads up to a token that cannot go on with it. */
  expression(role: Role): Expression {
    this.#role = role;
    this.#hasWrapped = false;
    this.bareComparison = undefined;
    do this.#operand();
    while (this.#continues());
    this.#reduceAbove(0);
    return this.#operands.pop() as Expression;
  }

  signedNumber(wanted: string): bigint {
    const sign = this.tokens.next.kind === "-" && this.tokens.take() ? -1n : 1n;
    return sign * this.#number(this.tokens.expect("number", wanted));
  }

  /** Reads prefixes and opening brackets, then one operand. */
  #operand(): void {
    const { tokens } = this;
    for (;;) {
      const token = tokens.take();
      const { kind, text, offset } = token;
      if (kind === "not" || kind === "-" || kind === "+") this.#push(token, "prefix");
      else if (kind === "(") this.#open(token, "group");
      else if (kind === "[" && this.#pending.at(-1)?.role === "call") {
        this.#open(token, "list");
        if (tokens.next.kind === "]") return;
      } else if (this.#isCall(token)) {
        tokens.take();
        this.#open(token, "call");
        if (tokens.next.kind === ")") return;
      } else {
        this.#operands.push({ value: this.#atom(token, text), offset });
        return;
      }
    }
  }

  #isCall(token: Token): boolean {
    const { next } = this.tokens;
    if (next.kind !== "(" || next.startsLine || !this.tokens.isBare(token)) return false;
    return FUNCTIONS.includes(token.text) || Object.hasOwn(GLOBAL_CALLS, token.text);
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
    if (tokens.next.kind !== "[") return this.build.named(text);
    tokens.take();
    if (tokens.next.text === "bool") {
      tokens.take();
      tokens.expect("]");
      return this.build.declaredBoolean(token);
    }
    const min = this.#bound();
    tokens.expect("..", `".." as in x[1..9] (a name with brackets needs "quotes")`);
    const max = this.#bound();
    tokens.expect("]");
    try {
      return this.build.declared(integer(text, min, max), token.offset);
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      return tokens.fail(error.message, token.offset);
    }
  }

  #bound(): number {
    return Number(this.signedNumber("an integer, as in x[1..9]"));
  }

  #number({ text, offset }: Token): bigint {
    // Plain digits have no limit here.
    if (/^\d+$/.test(text)) return BigInt(text);
    return integerOf(text, (reason) => this.tokens.fail(reason, offset));
  }

  /** For a token with no space between it and the operand before. */
  #checkTouching({ kind, offset }: Token): void {
    const { tokens, build } = this;
    const { value } = this.#operands.at(-1) ?? {};
    if (kind === "name" && typeof value === "bigint")
      tokens.fail('a product needs its "*", as in 2*x', offset);
    if (kind !== "-" || typeof value !== "string" || !tokens.text.endsWith(value, offset)) return;
    const rest = tokens.matchAfterTaken(/-([\p{L}\p{N}_]+)(?![[(*])/uy)?.[1];
    if (
      rest &&
      /\p{L}{2}/u.test(`${value} ${rest}`) &&
      !build.isDeclared(value) &&
      !build.isDeclared(rest)
    )
      tokens.fail(
        'this "-" could be read two ways; a name with it needs "quotes", and a minus needs spaces',
        offset,
      );
  }

  /** Whether the last operand is a number, or in a sum. */
  #isAtNumber(): boolean {
    const last = this.#pending.at(-1);
    const isInSum = last?.role === "infix" && precedenceOf(last) >= PRECEDENCE["="];
    return isInSum || !isFormula(this.#operands.at(-1)?.value);
  }

  /** Outside all brackets, at the start of a line: whether a sign is next that starts a statement. */
  #isAtNewSign(): boolean {
    const { tokens } = this;
    if (tokens.next.kind !== "+" && tokens.next.kind !== "-") return false;
    const ending = this.#ending();
    if (!ending) return false;
    if (signStartsStatement(tokens, this.build, ending, this.#hasWrapped)) return true;
    this.#hasWrapped = true;
    return false;
  }

  /** Nothing if the statement cannot end here. */
  #ending(): Ending | undefined {
    this.#reduceAbove(PRECEDENCE["="]);
    const last = this.#pending.at(-1);
    if (last && precedenceOf(last) === PRECEDENCE["="]) return "comparison";
    if (!last && this.#role === "objective") return "objective";
    const { value } = this.#operands.at(-1) as Expression;
    if (!last && this.#role === "constraint" && this.isDeclaration(value)) return "declaration";
    return isFormula(value) ? "formula" : undefined;
  }

  /** Whether the whole of the statement so far, which has this value, is a variable with its type. */
  isDeclaration(value: Expression["value"]): value is string | IntegerVariable {
    const isVariable = typeof value === "string" || value instanceof IntegerVariable;
    return isVariable && this.tokens.text[this.tokens.takenEnd - 1] === "]";
  }

  /** Reads closing brackets, then an operator or comma. False if the expression ends instead. */
  #continues(): boolean {
    const { tokens } = this;
    while (tokens.next.kind === ")" || tokens.next.kind === "]") this.#close(tokens.take());
    const token = tokens.next;
    if (
      token.text === "<-" &&
      token.kind !== "name" &&
      /\d/.test(tokens.text[token.offset + 2] ?? "")
    ) {
      tokens.fail('"<-" is an arrow; to compare with a negative number, write "< -"', token.offset);
    }
    if (token.offset === tokens.takenEnd) this.#checkTouching(token);
    if (token.startsLine || token.kind === "end") {
      checkCommentIsNoOperator(tokens, this.build, this.#isAtNumber());
      if (this.#openBrackets === 0 && this.#isAtNewSign()) return false;
    }
    if (token.startsLine && this.#openBrackets === 0 && this.#looksLikeCall(token)) {
      this.#doubtfulCall = token;
      return false;
    }
    if (token.kind !== "not" && token.kind in PRECEDENCE) this.#infix(tokens.take());
    else if (this.#openBrackets === 0) return false;
    else {
      const bracket = this.#innermostBracket() as Pending;
      if (token.kind === "end" || token.kind === ";")
        tokens.fail("this bracket is not closed", bracket.token.offset);
      if (token.kind !== "," || bracket.role === "group") this.#failWithin(bracket, token);
      tokens.take();
    }
    return true;
  }

  #failWithin({ role }: Pending, token: Token): never {
    return this.tokens.failExpecting(`an operator or "${role === "list" ? "]" : ")"}"`, token);
  }

  #infix(token: Token): void {
    const precedence = PRECEDENCE[token.kind as Operator];
    if (
      token.text === "=>" &&
      this.#operands.at(-1)?.value instanceof IntegerVariable &&
      this.#pending.length === 0
    )
      this.tokens.fail('"=>" is an arrow; "at least" is written ">="', token.offset);
    if (precedence === PRECEDENCE["="] && this.#openBrackets === 0) this.bareComparison ??= token;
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

  #open(token: Token, role: "group" | "call" | "list"): void {
    this.#openBrackets++;
    this.#push(token, role);
  }

  #close(token: Token): void {
    const bracket = this.#innermostBracket();
    if (!bracket) this.tokens.fail("this bracket closes nothing", token.offset);
    if ((bracket.role === "list") !== (token.kind === "]")) this.#failWithin(bracket, token);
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
    this.#operands.push({ value: this.#valueOf(token, role, operands), offset });
  }

  #valueOf(token: Token, role: Pending["role"], operands: Expression[]): Expression["value"] {
    if (role === "group") return operands[0].value;
    if (role === "list") return operands;
    if (role === "call" && !FUNCTIONS.includes(token.text))
      return globalCall(this.tokens, this.build, token, operands);
    return this.build[role](token, operands);
  }
}

function precedenceOf({ token, role }: Pending): number {
  if (role === "infix") return PRECEDENCE[token.kind as Operator];
  return role === "prefix" ? PRECEDENCE.not : 0;
}
