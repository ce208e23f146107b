// Cutting a formula's text into tokens. Columns count characters, as an editor does.

import { describe } from "../../cnf/errors.js";
import { NUMERAL } from "../numerals.js";
import { errorAtOffset } from "../text.js";
import { BARE_NAME, GOAL_WORDS, meaningOf, type Operator } from "./syntax.js";

export interface Token {
  kind: Operator | "true" | "false" | "name" | "number" | "goal" | Punctuation | "end";
  /** As written; for a quoted name, without the quotes and escapes. */
  text: string;
  offset: number;
  line: number;
  /** A line break comes between it and the token before. */
  startsLine: boolean;
}

type Punctuation = "(" | ")" | "[" | "]" | "," | ";" | "..";

const PUNCTUATION = ["(", ")", "[", "]", ",", ";", ".."];
const LONGEST_SYMBOL = 3;
const LINE_BREAKS = /\r\n?|\n/;
/** Phones and word processors put in the curly ones. */
const CLOSING_QUOTES: Record<string, string | undefined> = { '"': '"', "“": "”" };

export class Tokens {
  /** The next token, which `take` returns. The text starts as if after a semicolon. */
  next: Token = { kind: ";", text: "", offset: 0, line: 1, startsLine: false };
  /** Just past the last token taken. */
  takenEnd = 0;
  #offset = 0;
  #line = 1;
  readonly #word = new RegExp(`${BARE_NAME}|${NUMERAL}`, "uy");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with control-Z.
  readonly #gap = /[\s\u200b\x1a]+|(?:#|\/\/)[^\r\n]*/y;
  /** As in `room#1`, where the comment would swallow the rest of the name and of the line. */
  readonly #commentInName = /(?:#|\/\/)[\p{L}\p{N}_]/uy;

  constructor(readonly text: string) {}

  take(): Token {
    const token = this.next;
    this.takenEnd = this.#offset;
    this.next = this.#read();
    return token;
  }

  /** Gives what `read` finds, and puts back the tokens that it took. */
  lookAhead<Value>(read: () => Value): Value {
    const before = [this.next, this.takenEnd, this.#offset, this.#line] as const;
    const value = read();
    [this.next, this.takenEnd, this.#offset, this.#line] = before;
    return value;
  }

  /** What the sticky `pattern` matches just after the last token taken. */
  matchAfterTaken(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.takenEnd;
    return pattern.exec(this.text);
  }

  /** The first token of each of these names, which must all occur. It reads the text again. */
  firstUses(names: Iterable<string>): Token[] {
    const [wanted, found] = [new Set(names), [] as Token[]];
    for (
      const again = new Tokens(this.text);
      wanted.size > 0 && again.next.kind !== "end";
      again.take()
    ) {
      if (again.next.kind === "name" && wanted.delete(again.next.text)) found.push(again.next);
    }
    return found;
  }

  /** Whether it was written without quotes. */
  isBare({ text, offset }: Token): boolean {
    return this.text.startsWith(text, offset);
  }

  expect(kind: Token["kind"], wanted = `"${kind}"`): Token {
    if (this.next.kind !== kind) this.failExpecting(wanted, this.next);
    return this.take();
  }

  failExpecting(wanted: string, token: Token): never {
    if (token.kind === "end") this.fail(`expected ${wanted}, but the text ends`, this.takenEnd);
    const advice =
      token.kind === "goal" ? ', which only starts a statement; as a name it needs "quotes"' : "";
    this.fail(`expected ${wanted}, found ${describe(token.text)}${advice}`, token.offset);
  }

  fail(reason: string, offset: number): never {
    throw errorAtOffset(this.text, offset, reason);
  }

  #read(): Token {
    const lineBefore = this.#line;
    for (let gap = this.#match(this.#gap); gap; gap = this.#match(this.#gap)) {
      if (gap !== " ") this.#line += gap.split(LINE_BREAKS).length - 1;
    }
    const offset = this.#offset;
    const [kind, text] = this.#spelling(offset);
    return { kind, text, offset, line: this.#line, startsLine: this.#line > lineBefore };
  }

  #spelling(offset: number): [Token["kind"], string] {
    if (offset === this.text.length) return ["end", ""];
    const closingQuote = CLOSING_QUOTES[this.text[offset]];
    if (closingQuote) return ["name", this.#quoted(closingQuote)];
    const word = this.#match(this.#word);
    if (word[0] >= "0" && word[0] <= "9") {
      if (/^\d,0\d\d$/.test(this.text.slice(offset - 2, offset) + word))
        this.fail("a comma ends a number; write it without separators", offset - 1);
      return ["number", word];
    }
    if (word) {
      if (this.#match(this.#commentInName)) {
        this.fail(
          'a comment needs a space before it, and a name with "#" or "//" needs "quotes"',
          offset + word.length,
        );
      }
      if (word.endsWith("."))
        this.fail(
          'a statement has no full stop, and a name that ends in one needs "quotes"',
          this.#offset - 1,
        );
      return [meaningOf(word) ?? (GOAL_WORDS.includes(word.toLowerCase()) ? "goal" : "name"), word];
    }
    if (this.text[offset] === "-" && /^--\D/.test(this.text.slice(offset, offset + 3)))
      this.fail(
        '"--" does not start a comment, as "#" does; two minus signs need a space between them',
        offset,
      );
    for (let length = LONGEST_SYMBOL; length > 0; length--) {
      const text = this.text.slice(offset, offset + length);
      const kind = PUNCTUATION.includes(text) ? (text as Punctuation) : meaningOf(text);
      if (!kind) continue;
      this.#offset += text.length;
      return [kind, text];
    }
    const character = String.fromCodePoint(this.text.codePointAt(offset) as number);
    this.#checkDecoded(offset);
    this.fail(`unexpected ${describe(character)}; a name with it needs "quotes"`, offset);
  }

  /** Different names in a code page would all decode to this one character. */
  #checkDecoded(offset: number): void {
    if (this.text[offset] === "\ufffd")
      this.fail("this is not UTF-8; save the file as UTF-8", offset);
  }

  #match(pattern: RegExp): string {
    const start = this.#offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return "";
    this.#offset = pattern.lastIndex;
    return this.text.slice(start, this.#offset);
  }

  /** A name in quotes has JSON's escapes. */
  #quoted(closingQuote: string): string {
    const { text } = this;
    const start = this.#offset;
    let end = start + 1;
    for (; text[end] !== closingQuote; end += text[end] === "\\" ? 2 : 1) {
      this.#checkDecoded(end);
      if (end >= text.length || LINE_BREAKS.test(text[end])) {
        this.fail("this quote is not closed on its line", start);
      }
    }
    this.#offset = end + 1;
    try {
      return JSON.parse(`"${text.slice(start + 1, end)}"`);
    } catch {
      this.fail("this name has a control character or an escape that JSON lacks", start);
    }
  }
}
