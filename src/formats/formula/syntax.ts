// What the parser and the printer agree on: the operators, their spellings and their precedence.

export type Operator =
  | "iff"
  | "implies"
  | "impliedBy"
  | "or"
  | "nor"
  | "xor"
  | "and"
  | "nand"
  | "<="
  | "<"
  | ">="
  | ">"
  | "="
  | "!="
  | "+"
  | "-"
  | "*"
  | "not";

/** From the loosest to the tightest. */
export const PRECEDENCE: Record<Operator, number> = {
  iff: 1,
  implies: 2,
  impliedBy: 2,
  or: 3,
  nor: 3,
  xor: 4,
  and: 5,
  nand: 5,
  "<=": 6,
  "<": 6,
  ">=": 6,
  ">": 6,
  "=": 6,
  "!=": 6,
  "+": 7,
  "-": 7,
  "*": 8,
  not: 9,
};

/** The printer uses the first for ASCII and the second for Unicode. Words may be in capitals too. */
export const SPELLINGS: Record<Operator | "true" | "false", readonly string[]> = {
  iff: ["<->", "↔", "<=>", "⇔", "≡", "iff"],
  implies: ["->", "→", "=>", "⇒", "implies"],
  impliedBy: ["<-", "←", "⇐"],
  or: ["|", "∨", "||", "\\/", "or"],
  nor: ["nor", "↓", "⊽"],
  xor: ["^", "⊕", "⊻", "xor"],
  and: ["&", "∧", "&&", "/\\", "and"],
  nand: ["nand", "↑", "⊼"],
  "<=": ["<=", "≤"],
  "<": ["<", "<"],
  ">=": [">=", "≥"],
  ">": [">", ">"],
  "=": ["=", "=", "=="],
  "!=": ["!=", "≠"],
  "+": ["+", "+"],
  "-": ["-", "-", "−"],
  "*": ["*", "*", "·", "×"],
  not: ["!", "¬", "~", "not"],
  true: ["true", "⊤"],
  false: ["false", "⊥"],
};

/** The words that start an objective or a preference, in any case. As names they need quotes. */
export const GOAL_WORDS: readonly string[] = [
  "minimize",
  "maximize",
  "minimise",
  "maximise",
  "prefer",
];

/** A name that needs no quotes, unless it is an operator or a goal's word, or ends with a full stop. */
export const BARE_NAME = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$.@']*`;

let meanings: Map<string, keyof typeof SPELLINGS> | undefined;

/** The operator or constant that a symbol or word spells, if any. */
export function meaningOf(spelling: string): keyof typeof SPELLINGS | undefined {
  meanings ??= new Map(
    Object.entries(SPELLINGS).flatMap(([meaning, spellings]) =>
      spellings
        .flatMap((each) => [each, each.toUpperCase(), each[0].toUpperCase() + each.slice(1)])
        .map((each) => [each, meaning as keyof typeof SPELLINGS] as const),
    ),
  );
  return meanings.get(spelling);
}
