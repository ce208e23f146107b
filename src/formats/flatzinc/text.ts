// The reader of FlatZinc's text form.

import { describe } from "../../cnf/errors.js";
import type { Task } from "../../tasks/task.js";
import { errorAtOffset } from "../text.js";
import { checkedInteger, FlatZincBuilder, rangeOf, type Type } from "./builder.js";
import { Domain } from "./domain.js";
import { type Annotation, type Argument, type FlatZinc, isAnnotation } from "./flatzinc.js";

/** Blanks and comments, and then a token: a word, a number, a string or a sign. At the end it is empty. */
const TOKEN =
  /\s*(?:%.*\s*)*([A-Za-z_]\w*|-?(?:0x[\da-fA-F]+|0o[0-7]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|"(?:[^"\\\n]|\\.)*"|::|\.\.|\S|$)/y;
const NUMBER = /^-?\d/;
const FLOAT = /^-?\d+[.eE]/;
const WORD = /^[A-Za-z_]/;
const ITEMS_PER_STEP = 100;
/** Annotations nest, but never far, and reading them recurses. */
const MAX_DEPTH = 200;
/** Of an array that is declared without its members. */
const MAX_IMPLICIT_LENGTH = 10_000_000;

export function readFlatZincText(text: string): Task<FlatZinc> {
  return new TextReader(text).read();
}

class TextReader {
  readonly #pattern = new RegExp(TOKEN);
  readonly #builder = new FlatZincBuilder((reason) => this.#fail(reason, this.#itemOffset));
  #token = "";
  #itemOffset = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  *read(): Task<FlatZinc> {
    this.#take();
    for (let count = 1; ; count++) {
      this.#itemOffset = this.#offset;
      if (this.#accept("solve")) return this.#solveItem();
      if (this.#accept("predicate")) while (this.#token !== ";" && this.#token) this.#take();
      else if (this.#accept("constraint")) this.#constraint();
      else if (this.#token) this.#declaration();
      else this.#failExpecting("a solve item");
      this.#expect(";");
      if (count % ITEMS_PER_STEP === 0) yield;
    }
  }

  #solveItem(): FlatZinc {
    const search = this.#annotations();
    const goal = this.#word();
    const objective = /^m..imize$/.test(goal) ? this.#expression() : undefined;
    const model = this.#builder.finish(goal, objective, search);
    this.#expect(";");
    if (this.#token) this.#failExpecting("nothing after the solve item");
    return model;
  }

  #constraint(): void {
    const name = this.#word();
    this.#expect("(");
    const args = this.#list(")");
    const definition = this.#annotations().find((each) => each.name === "defines_var");
    this.#builder.constraint(name, args, definition?.args[0]);
  }

  #declaration(): void {
    const builder = this.#builder;
    const length = this.#accept("array") ? this.#arrayLength() : undefined;
    const isVariable = this.#accept("var");
    const [type, domain] = this.#type();
    this.#expect(":");
    const name = this.#word();
    const annotations = this.#annotations();
    const assigned = this.#accept("=") ? this.#expression() : undefined;
    if (!isVariable && assigned === undefined) this.#failExpecting('"="');
    if (
      length !== undefined &&
      (assigned === undefined ? length > MAX_IMPLICIT_LENGTH : (assigned as []).length !== length)
    )
      this.#fail(`${describe(name)} needs a list of ${length} members`, this.#itemOffset);
    const member = (_: unknown, i: number): Argument =>
      builder.variable(
        `${name}[${i + 1}]`,
        type,
        domain,
        (assigned as Argument[] | undefined)?.[i],
      );
    if (!isVariable) builder.define(name, assigned as Argument);
    else if (length === undefined)
      builder.define(name, builder.variable(name, type, domain, assigned));
    else builder.define(name, Array.from({ length }, member));

    const output = annotations.find(
      (each) => each.name === "output_var" || each.name === "output_array",
    );
    const dimensions = output?.args.flat().filter((each) => each instanceof Domain);
    if (output) builder.output(name, type === "bool", dimensions?.length ? dimensions : undefined);
  }

  #arrayLength(): number {
    for (const token of ["[", "1", ".."]) this.#expect(token);
    const length = Math.max(this.#integer(), 0);
    for (const token of ["]", "of"]) this.#expect(token);
    return length;
  }

  #type(): [Type, Domain?] {
    if (this.#accept("set")) {
      this.#expect("of");
      if (!this.#accept("int")) this.#expression();
      return ["set"];
    }
    if (/^(bool|int|float)$/.test(this.#token)) return [this.#take() as Type];
    if (this.#token !== "{" && !NUMBER.test(this.#token))
      this.#failExpecting("a declaration, a constraint or a solve item");
    const domain = this.#expression();
    if (typeof domain === "number") this.#failExpecting('".."');
    return domain instanceof Domain ? ["int", domain] : ["float"];
  }

  #annotations(): Annotation[] {
    const annotations: Annotation[] = [];
    while (this.#accept("::")) {
      const annotation = this.#expression(true);
      if (isAnnotation(annotation)) annotations.push(annotation);
    }
    return annotations;
  }

  #expression(isInAnnotation = false): Argument {
    const token = this.#token;
    if (WORD.test(token)) return this.#named(isInAnnotation);
    if (NUMBER.test(token)) return this.#numberOrRange();
    if (this.#accept("[")) return this.#list("]", isInAnnotation);
    if (this.#accept("{")) {
      const members = this.#list("}");
      if (members.includes("float")) return "float";
      return members.every((each) => typeof each === "number")
        ? Domain.of(members)
        : this.#fail("a set must list numbers", this.#itemOffset);
    }
    if (token.length < 2 || token[0] !== '"') this.#failExpecting("a value");
    this.#take();
    return "string";
  }

  #named(isInAnnotation: boolean): Argument {
    const offset = this.#offset;
    const name = this.#take();
    if (name === "true" || name === "false") return Number(name === "true");
    if (isInAnnotation && this.#accept("(")) return { name, args: this.#list(")", true) };
    const value = this.#builder.lookUp(name);
    if (value === undefined)
      return isInAnnotation
        ? { name, args: [] }
        : this.#fail(`${describe(name)} is not declared`, offset);
    if (!this.#accept("[")) return value;
    const member = Array.isArray(value) ? value[this.#integer() - 1] : undefined;
    if (member === undefined) this.#fail(`${describe(name)} has no such member`, offset);
    this.#expect("]");
    return member;
  }

  #numberOrRange(): Argument {
    const offset = this.#offset;
    const fail = (reason: string): never => this.#fail(reason, offset);
    const low = this.#number();
    if (!this.#accept("..")) return low === "float" ? low : checkedInteger(low, fail);
    const high = this.#number();
    return low === "float" || high === "float"
      ? "float"
      : Domain.between(...rangeOf(low, high, fail));
  }

  #number(): number | "float" {
    if (!NUMBER.test(this.#token)) this.#failExpecting("a number");
    const text = this.#take();
    if (FLOAT.test(text)) return "float";
    return text[0] === "-" ? -Number(text.slice(1)) : Number(text);
  }

  #integer(): number {
    const offset = this.#offset;
    const number = this.#number();
    return number === "float" ? this.#fail("expected an integer", offset) : number;
  }

  /** Its opening bracket has been taken. */
  #list(closing: string, isInAnnotation = false): Argument[] {
    if (++this.#depth > MAX_DEPTH)
      this.#fail(`brackets nest more than ${MAX_DEPTH} deep`, this.#offset);
    const items: Argument[] = [];
    while (!this.#accept(closing)) {
      items.push(this.#expression(isInAnnotation));
      if (this.#token !== closing) this.#expect(",");
    }
    this.#depth--;
    return items;
  }

  #word(): string {
    return WORD.test(this.#token) ? this.#take() : this.#failExpecting("a name");
  }

  #accept(token: string): boolean {
    return this.#token === token && this.#take() === token;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) this.#failExpecting(`"${token}"`);
  }

  #take(): string {
    const taken = this.#token;
    this.#token = (this.#pattern.exec(this.text) as RegExpExecArray)[1];
    return taken;
  }

  /** Of the next token. */
  get #offset(): number {
    return this.#pattern.lastIndex - this.#token.length;
  }

  #failExpecting(wanted: string): never {
    const found = this.#token
      ? `found ${describe(this.#token)}`
      : "but the input ends; is it cut short?";
    this.#fail(`expected ${wanted}, ${found}`, this.#offset);
  }

  #fail(reason: string, offset: number): never {
    throw errorAtOffset(this.text, offset, reason);
  }
}
