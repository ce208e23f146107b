// The reader of FlatZinc's JSON form. `JSON.parse` keeps no places, so an error names its entry instead.

import { describe, ParseError } from "../../cnf/errors.js";
import type { Task } from "../../tasks/task.js";
import { errorAtOffset } from "../text.js";
import { checkedInteger, FlatZincBuilder, rangeOf, type Type } from "./builder.js";
import { Domain } from "./domain.js";
import { type Annotation, type Argument, type FlatZinc, isAnnotation } from "./flatzinc.js";

type Json = Record<string, unknown>;

const TYPES = new Map<unknown, Type>([
  ["bool", "bool"],
  ["int", "int"],
  ["float", "float"],
  ["set of int", "set"],
]);
const ENTRIES_PER_STEP = 200;

export function readFlatZincJson(text: string): Task<FlatZinc> {
  try {
    return new JsonReader(JSON.parse(text)).read();
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? text.length);
    throw errorAtOffset(text, offset, `this is not whole JSON: ${message}`);
  }
}

class JsonReader {
  readonly #builder = new FlatZincBuilder((reason) => this.#fail(reason));
  /** The names that stand for Booleans or arrays of them. A value does not tell, once it is a constant. */
  readonly #booleans = new Set<unknown>();
  #place = "the model";

  constructor(private readonly json: Json) {}

  *read(): Task<FlatZinc> {
    const builder = this.#builder;
    yield* this.#each("variables", (name, entry) => this.#variable(name, this.#object(entry)));
    yield* this.#each("arrays", (name, entry) => {
      const members = this.#array(this.#object(entry).a, '"a"');
      if (members.some((each) => typeof each === "boolean" || this.#booleans.has(each)))
        this.#booleans.add(name);
      builder.define(name, this.#argument(members));
    });
    yield* this.#each("constraints", (_, entry) => {
      const { id, args, defines } = this.#object(entry);
      const values = this.#array(args, '"args"').map((each) => this.#argument(each));
      builder.constraint(String(id), values, builder.lookUp(String(defines)));
    });
    yield* this.#each("output", (_, name) =>
      builder.output(String(name), this.#booleans.has(name)),
    );
    this.#place = "solve";
    const { method, objective, ann = [] } = this.#object(this.json.solve);
    const search = this.#array(ann, '"ann"').map((each) => this.#argument(each, true));
    return builder.finish(
      String(method),
      objective === undefined ? objective : this.#argument(objective),
      search.filter((each): each is Annotation => isAnnotation(each)),
    );
  }

  *#each(key: string, action: (name: string, entry: unknown) => void): Task<void> {
    this.#place = key;
    let count = 0;
    for (const [name, entry] of Object.entries(this.#object(this.json[key]))) {
      this.#place = `${key}[${name}]`;
      action(name, entry);
      if (++count % ENTRIES_PER_STEP === 0) yield;
    }
  }

  #variable(name: string, { type: given, domain, rhs }: Json): void {
    const type = TYPES.get(given) ?? this.#fail(`there is no type ${describe(given)}`);
    const set = type === "int" && domain !== undefined ? this.#set(domain) : undefined;
    if (set === "float") this.#fail("the domain of an integer must have integers");
    const value = this.#builder.variable(
      name,
      type,
      set,
      rhs === undefined ? rhs : this.#argument(rhs),
    );
    this.#builder.define(name, value);
    if (type === "bool") this.#booleans.add(name);
  }

  #argument(json: unknown, isInAnnotation = false): Argument {
    if (typeof json === "boolean") return Number(json);
    if (typeof json === "number")
      return Number.isInteger(json)
        ? checkedInteger(json, (reason) => this.#fail(reason))
        : "float";
    if (typeof json === "string") {
      const value = this.#builder.lookUp(json);
      return (
        value ??
        (isInAnnotation
          ? { name: json, args: [] }
          : this.#fail(`${describe(json)} is not declared`))
      );
    }
    if (Array.isArray(json)) return json.map((each) => this.#argument(each, isInAnnotation));
    const { set, string, id, args } = this.#object(json);
    if (set !== undefined) return this.#set(set);
    if (string !== undefined) return "string";
    return {
      name: String(id),
      args: this.#argument(this.#array(args, '"args"'), true) as Argument[],
    };
  }

  #set(json: unknown): Domain | "float" {
    const ranges = this.#array(json, "a set") as [number, number][];
    const isRange = (range: unknown): boolean =>
      Array.isArray(range) && range.length === 2 && range.every((end) => typeof end === "number");
    if (!ranges.every(isRange)) this.#fail("a set must be a list of ranges, such as [[1, 3]]");
    if (!ranges.flat().every(Number.isInteger)) return "float";
    return Domain.ofRanges(
      ranges.map(([low, high]) => rangeOf(low, high, (reason) => this.#fail(reason))),
    );
  }

  #object(json: unknown): Json {
    return Object(json) === json
      ? (json as Json)
      : this.#fail(`expected an object or a list, found ${describe(json)}`);
  }

  #array(json: unknown, what: string): unknown[] {
    return Array.isArray(json) ? json : this.#fail(`${what} must be a list, not ${describe(json)}`);
  }

  #fail(reason: string): never {
    throw new ParseError(`in ${this.#place}: ${reason}`, 1, 1);
  }
}
