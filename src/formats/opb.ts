// The OPB and WBO reader: linear constraints, and an objective, over literals and their products.
// WBO's soft constraints become the objective that they stand for.

import { MAX_VARIABLE } from "../cnf/literal.js";
import { checkedSum, linear, rangeOf, type Sum } from "../formula/arithmetic.js";
import { type Formula, not, or, type Relation } from "../formula/formula.js";
import { runTask, type Task } from "../tasks/task.js";
import { isBlank, isDigit, isInLine, isWordByte } from "./ascii.js";
import { namingForeign } from "./foreign.js";
import { type Term, type TermContext, TermReader } from "./opb-terms.js";
import type { ParseOptions, Place } from "./parse-options.js";
import { Scanner } from "./scanner.js";
import type { Chunk } from "./text.js";

export interface Opb {
  /** If some variables are only in the objective, the last always holds, and declares those. */
  constraints: Formula[];
  /** None or one, as `Problem.optimize` takes them. */
  objectives: ({ minimize: Sum } | { maximize: Sum })[];
  /** The names that occur, in order of first use. */
  names: string[];
  /** The count that the header declares, or 0. */
  declaredVariables: number;
}

interface Header {
  variables: number;
  constraints: number;
  hasProducts: boolean;
  place: Place;
}

/** Longer spellings first. The last three are ≥, ≤ and ≠ as the bytes of UTF-8. */
const RELATIONS: readonly (readonly [string, Relation])[] = [
  [">=", ">="],
  ["<=", "<="],
  ["!=", "!="],
  ["==", "="],
  ["=", "="],
  [">", ">"],
  ["<", "<"],
  ["\xe2\x89\xa5", ">="],
  ["\xe2\x89\xa4", "<="],
  ["\xe2\x89\xa0", "!="],
];
const ENDS_SUM = "<>=!;\xe2";
const HEADER = /^\*\s*#variable=\s*(\d+)\s+#constraint=\s*(\d+)(.*#product=\s*[1-9])?/;
const STATEMENTS_PER_STEP = 50;
const TERMS_PER_STEP = 1000;
/** A constraint as the competitions write it, which lp_solve's users do not. */
const STANDARD_CONSTRAINT = /^([-+]\d+\s+x\d+\s*)+>?=/;
const LP_BOUND = /^[a-z]\w*\s*[<>]=/i;
const COMMENT_LENGTH = 1000;
/** After a "*" in the middle of a statement, this is more of the statement and no remark on it. */
const MORE_TERMS = /[<>=;\xe2]|[-+]\s*\d|^\*\s*~?\w*\d\s*$/;
const [STAR, COLON, SEMICOLON] = [0x2a, 0x3a, 0x3b];

/** Reads a pseudo-Boolean problem from its text or bytes. */
export function parseOpb(input: Chunk, options?: ParseOptions): Opb {
  return runTask(readOpb(input, options));
}

export function readOpb(input: Chunk, options?: ParseOptions): Task<Opb> {
  return namingForeign(input, new OpbReader(new Scanner(input, options)).read());
}

class OpbReader implements TermContext {
  readonly #terms: TermReader;
  readonly #constraints: Formula[] = [];
  readonly #objectives: Opb["objectives"] = [];
  /** Each soft constraint's weight, on its negation. Only WBO has these. */
  #costs: Term[] | undefined;
  #top: bigint | undefined;
  #header: Header | undefined;
  /** In a file with none, each line is a statement. */
  readonly #hasSemicolons: boolean;
  #statementCount = 0;
  #statementLine = 0;

  constructor(private readonly scanner: Scanner) {
    this.#terms = new TermReader(scanner, this);
    this.#hasSemicolons = scanner.hasOutsideComments(SEMICOLON, STAR);
  }

  *read(): Task<Opb> {
    while (this.#skipComments(false)) {
      [this.#statementLine] = this.scanner.place;
      yield* this.#statement();
      this.#close();
      if (this.#statementCount % STATEMENTS_PER_STEP === 0) yield;
    }
    const names = this.#terms.finish();
    this.#checkCounts(names.length);
    const [constraints, objectives, costs] = [this.#constraints, this.#objectives, this.#costs];
    if (costs) {
      objectives.push({ minimize: costs });
      const total = costs.reduce((sum, [weight]) => sum + weight, 0n);
      if (this.#top !== undefined && this.#top <= total)
        constraints.push(linear(costs, "<", this.#top));
    }
    const free = this.#terms.namesOnlyInObjective;
    if (free.size > 0) constraints.push(or(true, free));
    return { constraints, objectives, names, declaredVariables: this.#header?.variables ?? 0 };
  }

  /** A lone constraint cannot run into another. */
  get mayWrap(): boolean {
    const isLone = this.#header?.constraints === 1 && this.#statementCount === 0;
    return this.#hasSemicolons || (isLone && this.#objectives.length === 0 && !this.#costs);
  }

  peek(): string {
    const next = this.#skipComments(true);
    return this.mayWrap || this.scanner.place[0] === this.#statementLine ? next : "";
  }

  get declaresProducts(): boolean {
    return this.#header?.hasProducts === true;
  }

  allowsProductOf(name: string): boolean {
    const header = this.#header;
    return (
      !!header?.hasProducts && /^x[1-9]\d*$/.test(name) && Number(name.slice(1)) <= header.variables
    );
  }

  get #constraintCount(): number {
    return this.#constraints.length + (this.#costs?.length ?? 0);
  }

  *#statement(): Task<void> {
    const { place } = this.scanner;
    const label = this.#label();
    if (!/^(min|max)(imi[sz]e)?$|^soft$/.test(label)) yield* this.#constraint(label !== "");
    else if (this.#objectives.length > 0 || this.#costs)
      this.scanner.fail("found a second objective", place);
    else if (label === "soft") {
      this.#costs = [];
      if (this.peek() !== ";" && this.peek() !== "") this.#top = this.#cost("the top cost");
    } else {
      // It is on the list first, since an objective may not wrap without a semicolon to end it.
      const terms: Term[] = [];
      this.#objectives.push(label.startsWith("min") ? { minimize: terms } : { maximize: terms });
      yield* this.#sum(terms, true);
    }
  }

  /** Takes a keyword or a row's label, "name:" or "@name", and returns it in lower case. */
  #label(): string {
    const { scanner } = this;
    if (scanner.peek() === "@") return scanner.takeWhile((byte) => !isBlank(byte));
    const end = scanner.spanOf(isLabelByte);
    const colon = scanner.spanOf((byte) => isBlank(byte) && isInLine(byte), end);
    if (end === 0 || scanner.byteAt(colon) !== COLON) return "";
    const label = scanner.textAhead(end).toLowerCase();
    scanner.take(colon + 1);
    return label;
  }

  *#constraint(isLabelled: boolean): Task<void> {
    const { scanner } = this;
    this.peek();
    const { place } = scanner;
    const text = this.#header
      ? ""
      : scanner.textAhead(scanner.spanOf((byte) => byte !== SEMICOLON && isInLine(byte)));
    const isLoose = !this.#header && (isLabelled || !STANDARD_CONSTRAINT.test(text));
    let cost: bigint | undefined;
    if (this.peek() === "[") {
      if (this.#objectives.length > 0) scanner.fail("soft constraints cannot join an objective");
      scanner.accept("[");
      cost = this.#cost("a weight");
      if (this.peek() !== "]") scanner.failExpecting('"]"');
      scanner.accept("]");
    }
    const terms = yield* this.#sum([], cost !== undefined);
    const [relation, bound] = [this.#relation(), this.#integer("the bound")];
    // lp_solve's files have an objective, and a part of one still has bounds such as "x >= 2".
    const hasObjective = this.#objectives.length > 0;
    const isBound = isLoose && LP_BOUND.test(text);
    if ((isBound || (isLoose && hasObjective)) && isBeyondBooleans(terms, bound))
      scanner.fail(LIKE_LP, place);
    if (isBound && hasObjective && relation === ">=" && bound === 0n) scanner.fail(LIKE_LP, place);
    const constraint = linear(terms, relation, bound);
    if (cost === undefined) this.#constraints.push(constraint);
    else {
      this.#costs ??= [];
      this.#costs.push([cost, not(constraint)]);
    }
  }

  *#sum(terms: Term[], isInObjective: boolean): Task<Term[]> {
    this.#terms.beginSum(isInObjective);
    // At the end of the statement this is "", which every string includes.
    while (!ENDS_SUM.includes(this.peek())) {
      if (terms.push(this.#terms.term()) % TERMS_PER_STEP === 0) yield;
    }
    return terms;
  }

  #relation(): Relation {
    const { scanner } = this;
    const wanted = '">=", "=" or "<="';
    if (!this.peek() && scanner.peek()) {
      scanner.fail(
        `expected ${wanted}; with no ";" in the file, each line is a constraint`,
        scanner.takenPlace,
      );
    }
    return (
      RELATIONS.find(([spelling]) => scanner.accept(spelling))?.[1] ?? scanner.failExpecting(wanted)
    );
  }

  #integer(wanted: string): bigint {
    const { scanner } = this;
    if (!this.peek() && scanner.peek()) scanner.fail(`expected ${wanted}`, scanner.takenPlace);
    const sign = this.#terms.sign();
    if (!isDigit(scanner.byteAt(0))) scanner.failExpecting(wanted);
    return sign * BigInt(scanner.numeral(wanted));
  }

  #cost(wanted: string): bigint {
    this.peek();
    const { place } = this.scanner;
    const cost = this.#integer(wanted);
    return cost < 0n ? this.scanner.fail(`${wanted} cannot be negative`, place) : cost;
  }

  #close(): void {
    const { scanner } = this;
    const isFirst = this.#statementCount++ === 0;
    const next = this.#skipComments(true);
    if (scanner.accept(";")) return;
    if (next !== "" && !scanner.startsLine) scanner.failExpecting('";"');
    const { takenPlace, diagnostics } = scanner;
    const count = this.#constraintCount;
    // Only a matching count and a line break show that a last semicolon alone is missing.
    const isLastDeclared = next === "" && count > 0 && count === this.#header?.constraints;
    if (next !== "" && this.#hasSemicolons) {
      scanner.fail('expected ";" at the end of the constraint', takenPlace);
    } else if (
      scanner.endsInLine ||
      (this.#hasSemicolons ? !isLastDeclared : next === "" && count === 0)
    ) {
      diagnostics.doubt('expected ";", but the input ends; is it cut short?', takenPlace);
    } else if (isLastDeclared && (this.#hasSemicolons || isFirst)) {
      diagnostics.warn('the last constraint does not end with ";"', takenPlace);
    } else if (isFirst) {
      diagnostics.warn(
        'there is no ";" in the file; reading each line as a constraint',
        takenPlace,
      );
    }
  }

  #checkCounts(variables: number): void {
    const { scanner } = this;
    const header = this.#header;
    if (!header) {
      if (this.#statementCount === 0)
        scanner.fail("the input has no header and no constraint", [1, 1]);
      return;
    }
    scanner.diagnostics.checkCount(
      header.constraints,
      this.#constraintCount,
      "constraints",
      header.place,
    );
    if (header.variables < variables)
      scanner.warn(
        `the header declares ${header.variables} variables, but there are ${variables}`,
        header.place,
      );
  }

  /** Returns the next character. The first comment of the right form is the header. */
  #skipComments(isInStatement: boolean): string {
    const { scanner } = this;
    while (scanner.peek() === "*") {
      const { place, startsLine } = scanner;
      const comment = scanner.skipLine(COMMENT_LENGTH);
      if (isInStatement && !startsLine && MORE_TERMS.test(comment)) {
        scanner.fail(
          '"*" starts a comment here; a product is written without it, as in "2 x1 x2"',
          place,
        );
      }
      this.#header ??= this.#headerOf(comment, place);
    }
    return scanner.peek();
  }

  #headerOf(comment: string, place: Place): Header | undefined {
    const [, variables, constraints, products] = HEADER.exec(comment) ?? [];
    if (!variables) return undefined;
    if (Number(variables) > MAX_VARIABLE) {
      this.scanner.fail(
        `the header declares ${variables} variables; the limit is ${MAX_VARIABLE}`,
        place,
      );
    }
    return {
      variables: Number(variables),
      constraints: Number(constraints),
      hasProducts: !!products,
      place,
    };
  }
}

const LIKE_LP =
  "this looks like lp_solve's LP format, which Backjump does not read: the bound makes no sense for " +
  'variables that are 0 or 1; if the file is OPB, start it with "* #variable= N #constraint= M"';

/** Whether no values of 0 and 1 come up to the bound, as in "buns <= 9". */
function isBeyondBooleans(terms: Term[], bound: bigint): boolean {
  const [least, greatest] = rangeOf(checkedSum(terms, "a constraint"));
  return (
    terms.every(([, operand]) => typeof operand === "string") && (bound < least || bound > greatest)
  );
}

function isLabelByte(byte: number): boolean {
  return isWordByte(byte) || ".[](),#$-".includes(String.fromCharCode(byte));
}
