// Makes a model of the items that either reader finds, and checks their names and types.

import { describe } from "../../cnf/errors.js";
import { BUILTINS, IN_STEP } from "./builtins.js";
import { Domain } from "./domain.js";
import {
  type Annotation,
  type Argument,
  type Condition,
  type FlatZinc,
  isVariable,
  type Value,
  type Variable,
} from "./flatzinc.js";

const USE_OUR_LIBRARY = "compile the model with --solver backjump.msc, whose library decomposes";
const NO_FLOATS = "floats are not supported, only integers and Booleans; count in a smaller unit";
const TYPE_NAMES: Record<string, string> = { i: "integer", b: "Boolean", n: "number", s: "set" };

/** What a variable or an array's members are declared as. */
export type Type = "bool" | "int" | "float" | "set";

export class FlatZincBuilder {
  readonly #model: FlatZinc = {
    variables: [],
    constraints: [],
    outputs: [],
    goal: "satisfy",
    objective: 0,
    search: [],
  };
  readonly #named = new Map<string, Argument>();

  /** `fail` adds the place of the item that is being read. */
  constructor(private readonly fail: (reason: string) => never) {}

  lookUp(name: string): Argument | undefined {
    return this.#named.get(name);
  }

  define(name: string, value: Argument): void {
    if (this.#named.has(name)) this.fail(`${describe(name)} is declared twice`);
    this.#named.set(name, value);
  }

  /** A new variable, or what it is `assigned` if that is given. Without a domain, an integer has no bounds. */
  variable(name: string, type: Type, domain: Domain | undefined, assigned?: Argument): Value {
    if (type === "float") this.fail(`${describe(name)} is a float; ${NO_FLOATS}`);
    if (type === "set") this.fail(`${describe(name)} is a set variable; ${USE_OUR_LIBRARY} sets`);
    const isBoolean = type === "bool";
    if (assigned === undefined) {
      const { variables } = this.#model;
      const whole = isBoolean ? Domain.between(0, 1) : Domain.between(-Infinity, Infinity);
      variables.push({ index: variables.length, name, isBoolean, domain: domain ?? whole });
      return variables[variables.length - 1];
    }
    if (!fits(assigned, isBoolean ? "b" : "i"))
      this.fail(`${describe(name)} is given a value of another type`);
    const value = assigned as Value;
    if (domain && typeof value !== "number") value.domain = value.domain.intersection(domain);
    else if (domain) this.constraint("set_in", [value, domain], undefined);
    return value;
  }

  output(name: string, isBoolean: boolean, dimensions?: Domain[]): void {
    const value = this.#named.get(name);
    if (value === undefined || ![value].flat().every((each) => fits(each, "i") || fits(each, "b")))
      this.fail(`the output ${describe(name)} is no integer or Boolean, nor an array of them`);
    this.#model.outputs.push({ name, value: value as Value | Value[], isBoolean, dimensions });
  }

  constraint(name: string, args: Argument[], defines: Argument | undefined): void {
    const base = name.replace(/_(reif|imp)$/, "");
    const builtin = Object.hasOwn(BUILTINS, base) ? BUILTINS[base] : undefined;
    if (!builtin) {
      if (name.includes("float")) this.fail(`the constraint ${name} has floats; ${NO_FLOATS}`);
      this.fail(`the constraint ${describe(name)} is not supported; ${USE_OUR_LIBRARY} it`);
    }
    const [plain, conditionOf] = builtin;
    const isReified = base !== name || args.length === plain.length + 1;
    this.#checkArguments(name, args, isReified ? `${plain}b` : plain);
    const condition: Condition = conditionOf(...(args.slice(0, plain.length) as never[]));
    if (isReified && !["linear", "and", "or", "xor", "member"].includes(condition.kind))
      this.fail(`${base} takes ${plain.length} arguments, and cannot be reified`);
    this.#model.constraints.push(
      Object.assign(condition, {
        truth: isReified ? (args[plain.length] as Value) : 1,
        isHalfReified: name.endsWith("_imp"),
        defines: isVariable(defines) ? defines : undefined,
      }),
    );
  }

  finish(goal: string, objective: Argument | undefined, search: Annotation[]): FlatZinc {
    if (goal === "satisfy") return { ...this.#model, search };
    if (goal !== "minimize" && goal !== "maximize")
      this.fail(`expected satisfy, minimize or maximize, found ${describe(goal)}`);
    if (objective === "float") this.fail(`the objective is a float; ${NO_FLOATS}`);
    if (typeof objective !== "number" && !isVariable(objective))
      this.fail("the objective must be an integer");
    return { ...this.#model, goal, objective, search };
  }

  #checkArguments(name: string, args: Argument[], signature: string): void {
    if (args.length !== signature.length)
      this.fail(`${name} takes ${signature.length} arguments, not ${args.length}`);
    args.forEach((argument, i) => {
      const letter = signature[i].toLowerCase();
      const isArray = letter !== signature[i];
      if (
        isArray
          ? Array.isArray(argument) && argument.every((each) => fits(each, letter))
          : fits(argument, letter)
      )
        return;
      const wanted = isArray ? `an array of ${TYPE_NAMES[letter]}s` : `one ${TYPE_NAMES[letter]}`;
      this.fail(`argument ${i + 1} of ${name} must be ${wanted}`);
    });
    const lengths = IN_STEP.test(name) ? args.filter(Array.isArray).map((each) => each.length) : [];
    if (lengths.some((length) => length !== lengths[0]))
      this.fail(`the arrays of ${name} differ in length`);
  }
}

function fits(argument: Argument, letter: string): boolean {
  if (letter === "s") return argument instanceof Domain;
  if (typeof argument === "number") return letter !== "b" || argument === 0 || argument === 1;
  return isVariable(argument) && letter === ((argument as Variable).isBoolean ? "b" : "i");
}

/** An integer of FlatZinc's has 64 bits, and past 2^53 a number would be another integer. */
export function checkedInteger(value: number, fail: (reason: string) => never): number {
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(value)
    ? value + 0
    : fail("this integer is past the limit of 2^53 − 1");
}

/** A bound that is no safe integer is one that no search here can reach, so it is checked as an infinite one is. */
export function rangeOf(
  low: number,
  high: number,
  fail: (reason: string) => never,
): [number, number] {
  const { MAX_SAFE_INTEGER: limit } = Number;
  return [
    low < -limit ? -Infinity : checkedInteger(low, fail),
    high > limit ? Infinity : checkedInteger(high, fail),
  ];
}
