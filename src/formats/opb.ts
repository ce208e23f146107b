// The OPB and WBO reader: linear constraints, and an objective, over literals and their products.
// WBO's soft constraints become the objective that they stand for.

import { MAX_VARIABLE } from "../cnf/literal.js";
import { linear, type Sum } from "../formula/arithmetic.js";
import { type Formula, not, type Relation } from "../formula/formula.js";
import { isBlank, isDigit, isInLine, isWordByte } from "./ascii.js";
import type { ParseOptions } from "./dimacs-reader.js";
import { type Term, type TermContext, TermReader } from "./opb-terms.js";
import { type Place, Scanner } from "./scanner.js";
import type { Chunk } from "./text.js";

export interface Opb {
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
const COMMENT_LENGTH = 1000;
/** After a "*" in the middle of a statement, this is more of the statement and no remark on it. */
const MORE_TERMS = /[<>=;\xe2]|[-+]\s*\d|^\*\s*~?\w*\d\s*$/;
const [STAR, COLON, SEMICOLON] = [0x2a, 0x3a, 0x3b];

/** Reads a pseudo-Boolean problem from its text or bytes. */
export function parseOpb(input: Chunk, options?: ParseOptions): Opb {
  return new OpbReader(new Scanner(input, options)).read();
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

  read(): Opb {
    while (this.#skipComments(false)) {
      [this.#statementLine] = this.scanner.place;
      this.#statement();
      this.#close();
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

  allowsProductOf(name: string): boolean {
    const header = this.#header;
    return (
      !!header?.hasProducts && /^x[1-9]\d*$/.test(name) && Number(name.slice(1)) <= header.variables
    );
  }

  get #constraintCount(): number {
    return this.#constraints.length + (this.#costs?.length ?? 0);
  }

  #statement(): void {
    const { place } = this.scanner;
    const label = this.#label();
    if (!/^(min|max)(imi[sz]e)?$|^soft$/.test(label)) this.#constraint();
    else if (this.#objectives.length > 0 || this.#costs)
      this.scanner.fail("found a second objective", place);
    else if (label === "soft") {
      this.#costs = [];
      if (this.peek() !== ";" && this.peek() !== "") this.#top = this.#cost("the top cost");
    } else {
      // It is on the list first, since an objective may not wrap without a semicolon to end it.
      const terms: Term[] = [];
      this.#objectives.push(label.startsWith("min") ? { minimize: terms } : { maximize: terms });
      this.#sum(terms);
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

  #constraint(): void {
    const { scanner } = this;
    let cost: bigint | undefined;
    if (this.peek() === "[") {
      if (this.#objectives.length > 0) scanner.fail("soft constraints cannot join an objective");
      scanner.accept("[");
      cost = this.#cost("a weight");
      if (this.peek() !== "]") scanner.failExpecting('"]"');
      scanner.accept("]");
    }
    const constraint = linear(this.#sum([]), this.#relation(), this.#integer("the bound"));
    if (cost === undefined) this.#constraints.push(constraint);
    else {
      this.#costs ??= [];
      this.#costs.push([cost, not(constraint)]);
    }
  }

  #sum(terms: Term[]): Term[] {
    // At the end of the statement this is "", which every string includes.
    while (!ENDS_SUM.includes(this.peek())) terms.push(this.#terms.term());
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
    const endsInFirstLine =
      isFirst && !scanner.startsLine && scanner.byteAt(scanner.spanOf(isInLine)) < 0;
    const next = this.#skipComments(true);
    if (scanner.accept(";")) return;
    if (next !== "" && !scanner.startsLine) scanner.failExpecting('";"');
    const count = this.#constraintCount;
    // Only a matching count shows that a last semicolon alone is missing.
    const isLastDeclared = next === "" && count > 0 && count === this.#header?.constraints;
    if (isLastDeclared && (this.#hasSemicolons || isFirst)) {
      scanner.warn('the last constraint does not end with ";"', scanner.takenPlace);
    } else if (next !== "" && this.#hasSemicolons) {
      scanner.fail('expected ";" at the end of the constraint', scanner.takenPlace);
    } else if (next === "" && (this.#hasSemicolons || this.#mayBeCut(endsInFirstLine))) {
      scanner.failExpecting('";"');
    } else if (isFirst) {
      scanner.warn(
        'there is no ";" in the file; reading each line as a constraint',
        scanner.takenPlace,
      );
    }
  }

  /** Whether a file without semicolons may be what is left of a longer one. */
  #mayBeCut(endsInFirstLine: boolean): boolean {
    return endsInFirstLine || this.#constraintCount < (this.#header?.constraints ?? 1);
  }

  #checkCounts(variables: number): void {
    const { scanner } = this;
    const header = this.#header;
    if (!header) {
      if (this.#statementCount === 0)
        scanner.fail("the input has no header and no constraint", [1, 1]);
      return;
    }
    const warn = (declared: number, noun: string, found: number): void =>
      scanner.warn(`the header declares ${declared} ${noun}, but there are ${found}`, header.place);
    if (header.constraints !== this.#constraintCount)
      warn(header.constraints, "constraints", this.#constraintCount);
    if (header.variables < variables) warn(header.variables, "variables", variables);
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

function isLabelByte(byte: number): boolean {
  return isWordByte(byte) || ".[](),#$-".includes(String.fromCharCode(byte));
}
