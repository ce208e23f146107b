// Writing a formula as text that `parseFormula` reads back, with no more brackets than that needs.

import { LimitError } from "../../cnf/errors.js";
import { checkConversionOptions } from "../../cnf/slips.js";
import { fold } from "../../formula/fold.js";
import {
  type Comparison,
  type Compound,
  checkedFormula,
  type Ends,
  type Formula,
  IntegerVariable,
  type NodeName,
  type Operand,
} from "../../formula/formula.js";
import { sumsOf, tasksOf } from "../../formula/globals.js";
import { NameUses } from "./name-uses.js";
import {
  BARE_NAME,
  GOAL_WORDS,
  meaningOf,
  type Operator,
  PRECEDENCE,
  SPELLINGS,
} from "./syntax.js";

export interface PrintOptions {
  /** Write ¬ ∧ ∨ → rather than ! & | ->. */
  unicode?: boolean;
}

interface Printed {
  text: string;
  /** Of its outermost operator. */
  precedence: number;
}

/** Text cannot share a subformula, so a small formula can be very long. */
const MAX_LENGTH = 100_000_000;
const ATOM = 10;
const COUNTS: Record<string, string | undefined> = {
  "<=": "atMost",
  ">=": "atLeast",
  "=": "exactly",
};

export function printFormula(formula: Formula, options: PrintOptions = {}): string {
  checkConversionOptions("printFormula", options, ["unicode"]);
  // The text repeats what the formula shares, but a mark too many does no harm.
  const uses = new NameUses(new Map());
  uses.add(checkedFormula(formula, "the formula"));
  const marked = new Set(Array.from(uses.doubtfulBooleans(), ([name]) => name));
  return fold(formula, new Printer(options?.unicode === true, marked, new Map(uses.misspelt())))
    .text;
}

let bareName: RegExp | undefined;

/** The name as a formula spells it: in quotes unless it is a plain word, and always on one line. */
export function printName(name: string): string {
  bareName ??= new RegExp(`^${BARE_NAME}$`, "u");
  const isReserved =
    meaningOf(name) || GOAL_WORDS.includes(name.toLowerCase()) || name.endsWith(".");
  if (bareName.test(name) && !isReserved) return name;
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(name).replace(/[\u007f-\u009f\u2028\u2029\ufffd]/g, escaped);
}

class Printer {
  /** The `marked` names get [bool] in sums, where they would be taken for integers that lack bounds. Those that look `misspelt` get it everywhere. */
  constructor(
    private readonly unicode: boolean,
    private readonly marked: Set<string>,
    private readonly misspelt: Map<string, string>,
  ) {}

  leaf(leaf: Exclude<Operand, Compound>): Printed {
    if (typeof leaf === "boolean") return { text: this.#spell(`${leaf}`), precedence: ATOM };
    if (typeof leaf === "string")
      return {
        text: printName(leaf) + (this.misspelt.has(leaf) ? "[bool]" : ""),
        precedence: ATOM,
      };
    return { text: `${printName(leaf.name)}[${leaf.min}..${leaf.max}]`, precedence: ATOM };
  }

  combine(node: Compound, parts: Printed[]): Printed {
    const { kind } = node;
    if (kind === "linear") return this.#comparison(node, parts);
    if (kind === "circuit") return call(kind, arcsOf(node.detail as Ends[], parts));
    if (kind === "noOverlap" || kind === "element" || kind === "minimum" || kind === "maximum")
      return call(kind, argumentsOf(node, this.#terms(node, parts)));
    if (kind === "not") {
      const text = this.#spell(kind) + within(parts[0], PRECEDENCE.not);
      return { text, precedence: PRECEDENCE.not };
    }
    if (kind === "ifThenElse" || kind === "allDifferent" || parts.length < 2) {
      return call(kind, parts);
    }
    const precedence = PRECEDENCE[kind];
    const texts = parts.map((part, i) =>
      within(part, kind === "implies" && i === 1 ? precedence : precedence + 1),
    );
    return { text: joined(texts, ` ${this.#spell(kind)} `), precedence };
  }

  #comparison(node: Compound, parts: Printed[]): Printed {
    const { coefficients, relation, bound } = node.detail as Comparison;
    const count = COUNTS[relation];
    const isCount = node.operands.every(
      (operand, i) => coefficients[i] === 1n && !(operand instanceof IntegerVariable),
    );
    if (count && isCount) return call(count, [{ text: `${bound}`, precedence: ATOM }, ...parts]);
    const text = `${sumOf(coefficients, this.#terms(node, parts), 0n).text} ${this.#spell(relation)} ${bound}`;
    return { text, precedence: PRECEDENCE[relation] };
  }

  #terms({ operands }: Compound, parts: Printed[]): Printed[] {
    return parts.map((part, i) =>
      this.marked.has(operands[i] as string) && !part.text.endsWith("]")
        ? { ...part, text: `${part.text}[bool]` }
        : part,
    );
  }

  #spell(meaning: Operator | "true" | "false"): string {
    return SPELLINGS[meaning][this.unicode ? 1 : 0];
  }
}

function sumOf(coefficients: readonly bigint[], parts: Printed[], constant: bigint): Printed {
  const signed = (value: bigint, i: number): string =>
    value < 0n ? (i ? " - " : "-") : i ? " + " : "";
  const size = (value: bigint): bigint => (value < 0n ? -value : value);
  const terms = parts.map((part, i) => {
    const factor = size(coefficients[i]) === 1n ? "" : `${size(coefficients[i])}*`;
    return `${signed(coefficients[i], i)}${factor}${within(part, PRECEDENCE.not)}`;
  });
  if (constant || parts.length === 0)
    terms.push(`${signed(constant, parts.length)}${size(constant)}`);
  return { text: joined(terms, ""), precedence: PRECEDENCE["+"] };
}

function argumentsOf(node: Compound, parts: Printed[]): Printed[] {
  const sums = sumsOf(node, parts).map((sum) => sumOf(sum.coefficients, sum.values, sum.constant));
  if (node.kind === "noOverlap") {
    const isAlways = ({ text }: Printed): boolean => SPELLINGS.true.includes(text);
    return tasksOf(sums).map(({ start, length, present }) =>
      list(isAlways(present) ? [start, length] : [start, length, present]),
    );
  }
  const [result, ...rest] = sums;
  return node.kind === "element" ? [rest[0], list(rest.slice(1)), result] : [list(rest), result];
}

function arcsOf(ends: Ends[], parts: Printed[]): Printed[] {
  const nodeOf = (name: NodeName): Printed => ({
    text: typeof name === "string" ? printName(name) : `${name}`,
    precedence: ATOM,
  });
  return parts.map((part, i) => list([...ends[i].map(nodeOf), part]));
}

function within({ text, precedence }: Printed, least: number): string {
  return precedence < least ? `(${text})` : text;
}

function call(name: string, parts: Printed[]): Printed {
  return list(parts, `${name}(`, ")");
}

function list(parts: Printed[], opening = "[", closing = "]"): Printed {
  const texts = parts.map((part) => part.text);
  return { text: opening + joined(texts, ", ") + closing, precedence: ATOM };
}

/** Engines make `+` a rope, while `join` would copy the whole text at each level of a deep formula. */
function joined(texts: string[], separator: string): string {
  let text = texts[0] ?? "";
  for (let i = 1; i < texts.length; i++) {
    text += separator + texts[i];
    if (text.length <= MAX_LENGTH) continue;
    throw new LimitError(`the formula's text is longer than ${MAX_LENGTH} characters`, "memory");
  }
  return text;
}
