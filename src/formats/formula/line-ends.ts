// The places at the end of a line where a text has two readings. Each gets the only one that
// makes sense, or an error; none is guessed.

import type { ExpressionBuilder } from "./expression.js";
import { BARE_NAME, type Operator, PRECEDENCE } from "./syntax.js";
import type { Token, Tokens } from "./tokens.js";

/** How a statement ends, if it could end here. A "formula" ends in no comparison's sum. */
export type Ending = "comparison" | "objective" | "declaration" | "formula";

/**
 * Whether the sign that is next, and starts its line, starts a statement too. Otherwise it goes on with
 * a sum. `hasWrapped` says that the statement has gone on in that way before.
 */
export function signStartsStatement(
  tokens: Tokens,
  build: ExpressionBuilder,
  ending: Ending,
  hasWrapped: boolean,
): boolean {
  const sign = tokens.next;
  const { operand, looser, hasBounds } = tokens.lookAhead(() => scanSum(tokens));
  const touches = operand.offset === sign.offset + 1;
  const gap = tokens.text.slice(tokens.takenEnd, sign.offset);
  const isSetApart = /(\n|\r(?!\n))[ \t]*[\r\n]/.test(gap);
  const fail = (otherFix: string): never =>
    tokens.fail(
      `this "${sign.text}" could be read two ways; ${otherFix}, or move it to the end of the line before to go on with that`,
      sign.offset,
    );
  const failAsStatement = (): never => fail('put ";" before it to start a statement');
  if (looser && PRECEDENCE[looser] === PRECEDENCE["="]) {
    const isClear =
      ending === "declaration" ? touches && !hasBounds : ending !== "formula" && !hasWrapped;
    return isClear || isSetApart || failAsStatement();
  }
  if (ending === "declaration" ? !hasBounds : isSetApart && ending !== "objective")
    failAsStatement();
  const mayBeBoolean =
    operand.kind === "(" ||
    (operand.kind === "name" && !hasBounds && typeof build.named(operand.text) === "string");
  const isIndented = /[ \t]$/.test(gap);
  if (sign.kind === "-" && mayBeBoolean && (touches || looser || !isIndented))
    fail('write "!" for "not"');
  return false;
}

/** Reads from a sign up to the end of its line, or to the first operator that is looser than a sum's. */
function scanSum(tokens: Tokens): { operand: Token; looser?: Operator; hasBounds: boolean } {
  let last = tokens.take();
  const operand = tokens.next;
  let hasBounds = false;
  for (let depth = 0; ; last = tokens.take()) {
    const { kind, startsLine } = tokens.next;
    const isSign = kind === "+" || kind === "-";
    const isJoined = last.kind in PRECEDENCE || (kind in PRECEDENCE && kind !== "not" && !isSign);
    if (kind === "end" || kind === ";" || (depth === 0 && startsLine && !isJoined))
      return { operand, hasBounds };
    if (depth === 0 && PRECEDENCE[kind as Operator] < PRECEDENCE["+"])
      return { operand, looser: kind as Operator, hasBounds };
    hasBounds ||= kind === "..";
    depth += Number(kind === "(" || kind === "[") - Number(kind === ")" || kind === "]");
  }
}

let division: RegExp | undefined;
/** The operators of Prolog's finite domains, such as `#=`. */
const PROLOG_OPERATOR = /[ \t]*#(?=(=<?|>=?|<|\\=|\\\/|\/\\|==>|<==>)[\s\w(])/y;

/** Fails if the comment after an operand could be an operator. A number could be divided, as in Python. */
export function checkCommentIsNoOperator(
  tokens: Tokens,
  build: ExpressionBuilder,
  isNumber: boolean,
): void {
  if (!/[#/]/.test(tokens.text.slice(tokens.takenEnd, tokens.next.offset))) return;
  const prolog = tokens.matchAfterTaken(PROLOG_OPERATOR);
  if (prolog)
    tokens.fail(
      '"#" starts a comment, and is part of no operator',
      tokens.takenEnd + prolog[0].length - 1,
    );
  division ??= new RegExp(
    String.raw`([ \t]*)//[-( \t]*(?:\d+|(${BARE_NAME}))[ \t]*(?:$|[-+*/<>=!&|)\];,#≤≥≠]|(?:and|or|weight|priority)\b)`,
    "muy",
  );
  const [, gap, name] = (isNumber && tokens.matchAfterTaken(division)) || [];
  if (gap !== undefined && (name === undefined || typeof build.named(name) !== "string")) {
    tokens.fail(
      'there is no division, and "//" starts a comment; multiply instead, or start this comment with "#"',
      tokens.takenEnd + gap.length,
    );
  }
}
