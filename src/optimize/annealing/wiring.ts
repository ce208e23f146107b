// A problem's circuit with one kind of gate: true while the weights of its true inputs are within its bound.
// A rule is such a gate that must stay true, and that no other reads. Nodes are numbered from 1, each
// after its inputs, and a negative number is a node's negation.

import { IntBuffer } from "../../cnf/int-buffer.js";
import type { Literal } from "../../cnf/literal.js";
import { type GlobalBody, membersOf } from "../../constraints/global.js";
import type { WeightedLiteral } from "../../constraints/terms.js";
import { type Circuit, Gate, TRUE } from "../../encode/circuit.js";
import type { EncodedInteger } from "../../encode/integers.js";

/** What an instance's clauses were made from, in its source's numbers. */
export interface Logic {
  base: Circuit;
  extension: Circuit;
  /** Lists of literals that may not all be true, each followed by 0. */
  conflicts: Int32Array;
  integers: EncodedInteger[];
}

export function circuitOf({ base, extension }: Logic, literal: Literal): Circuit {
  return extension.owns(literal) ? extension : base;
}

export enum Node {
  Input,
  Gate,
  Rule,
}

/** While `present` is true, it has its machine from `offset` past an integer, whose lowest bit is `start`. */
export interface Task {
  machine: number;
  start: Literal;
  offset: number;
  length: number;
  present: Literal;
}

export class Wiring {
  /** By node, like the next three. */
  readonly kinds: Node[] = [Node.Input];
  readonly bounds: number[] = [0];
  /** An input's variable in the circuit, and otherwise 0. */
  readonly variables: number[] = [0];
  /** Its terms are from here up to the next node's start. */
  readonly starts: number[] = [0, 0];
  readonly literals = new IntBuffer();
  readonly weights: number[] = [];
  /** The tasks of each `noOverlap` that must hold. It has no rules for those. */
  readonly machines: Task[][] = [];
  /** Whether it has met a global constraint that it cannot say. */
  isIncomplete = false;
  /** By the circuit's variable. */
  readonly #nodes = new Map<number, Literal>();

  constructor(private readonly logic: Logic) {
    this.#nodes.set(TRUE, this.#add(Node.Gate, [], 0));
  }

  /** The circuit's literals may not all be true. */
  forbid(conflict: Literal[]): void {
    const open = [conflict];
    for (const literals of open) {
      const [only] = literals;
      const circuit = circuitOf(this.logic, only);
      const kind = literals.length === 1 ? circuit.kindOf(only) : Gate.None;
      if (kind === Gate.Threshold) {
        const { terms, bound } = circuit.thresholdOf(-only);
        this.limit(terms, bound);
      } else if (kind === Gate.Global && only < 0) {
        const { inner, body } = circuit.globalOf(only);
        if (body.kind === "greatest") open.push([-inner]);
        else this.#addMachine(body);
      } else if (kind === Gate.And && only > 0) open.push(circuit.inputsOf(only));
      else if (kind === Gate.And) for (const input of circuit.inputsOf(only)) open.push([-input]);
      else this.#add(Node.Rule, this.#nodesOf(literals), literals.length - 1);
    }
  }

  /** The weights are positive. */
  limit(terms: WeightedLiteral[], bound: bigint): void {
    this.#addSum(Node.Rule, terms, bound);
  }

  /** The node of the literal's variable, if that is one of its inputs, and else 0. */
  inputOf(literal: Literal): number {
    const node = this.#nodes.get(Math.abs(literal)) ?? 0;
    return this.variables[node] ? node : 0;
  }

  /** Adds the circuit's literal, and all below it. It keeps its own stack, so depth is no limit. */
  nodeOf(literal: Literal): Literal {
    const nodes = this.#nodes;
    for (const stack = [Math.abs(literal)]; stack.length > 0; ) {
      const variable = stack[stack.length - 1];
      const height = stack.length;
      if (!nodes.has(variable)) {
        for (const input of this.#inputsOf(variable))
          if (!nodes.has(Math.abs(input))) stack.push(Math.abs(input));
        if (stack.length > height) continue;
        nodes.set(variable, this.#translate(variable));
      }
      stack.pop();
    }
    return Math.sign(literal) * (nodes.get(Math.abs(literal)) as Literal);
  }

  #addMachine(body: GlobalBody): void {
    const members = body.kind === "noOverlap" ? membersOf(body) : [];
    const tasks: Task[] = [];
    for (let i = 0; i < members.length; i += 2) {
      const [[start, present], [length]] = members.slice(i, i + 2);
      if (start.bits.length === 0 || length.bits.length > 0) break;
      tasks.push({
        machine: this.machines.length,
        start: this.nodeOf(start.bits[0]),
        offset: Number(start.offset),
        length: Number(length.offset),
        present: this.nodeOf(present),
      });
    }
    if (2 * tasks.length < Math.max(members.length, 1)) this.isIncomplete = true;
    this.machines.push(tasks);
  }

  #nodesOf(literals: Literal[]): Literal[] {
    return literals.map((literal) => this.nodeOf(literal));
  }

  #inputsOf(variable: number): Literal[] {
    const circuit = circuitOf(this.logic, variable);
    const kind = circuit.kindOf(variable);
    if (kind === Gate.Global) this.isIncomplete = true;
    if (kind === Gate.None || kind === Gate.Global) return [];
    if (kind !== Gate.Threshold) return circuit.inputsOf(variable);
    return circuit.thresholdOf(variable).terms.map((term) => term.literal);
  }

  /** Its inputs have nodes. */
  #translate(variable: number): Literal {
    const circuit = circuitOf(this.logic, variable);
    const kind = circuit.kindOf(variable);
    if (kind === Gate.Threshold) {
      const { terms, bound } = circuit.thresholdOf(variable);
      return this.#addSum(Node.Gate, terms, bound);
    }
    const inputs = this.#nodesOf(this.#inputsOf(variable));
    if (inputs.length === 0) return this.#add(Node.Input, [], 0, undefined, variable);
    if (kind === Gate.And) return this.#and(inputs);
    // An exclusive or is "if a then not b, else b".
    const [a, b, c] = inputs;
    const [whenTrue, whenFalse] = kind === Gate.Xor ? [-b, b] : [b, c];
    return this.#and([-this.#and([a, -whenTrue]), -this.#and([-a, -whenFalse])]);
  }

  #and(inputs: Literal[]): Literal {
    const negations = inputs.map((input) => -input);
    return this.#add(Node.Gate, negations, 0);
  }

  #addSum(kind: Node, terms: WeightedLiteral[], bound: bigint): Literal {
    const inputs = this.#nodesOf(terms.map((term) => term.literal));
    const weights = terms.map((term) => Number(term.weight));
    return this.#add(kind, inputs, Number(bound), weights);
  }

  #add(kind: Node, inputs: Literal[], bound: number, weights?: number[], variable = 0): Literal {
    inputs.forEach((input, i) => {
      this.literals.push(input);
      this.weights.push(weights?.[i] ?? 1);
    });
    this.starts.push(this.literals.length);
    this.bounds.push(bound);
    this.variables.push(variable);
    return this.kinds.push(kind) - 1;
  }
}
