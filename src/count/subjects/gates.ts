// A circuit's gates as clauses to count in. The solver's own clauses would not do: they define a gate
// only in the direction that is used, which leaves it a choice. Here each gate is defined both ways, so
// it is determined wherever its inputs are, and sums stay sums whatever encoding was named.

import type { Literal } from "../../cnf/literal.js";
import { encodeSubtours, encodeTour } from "../../constraints/encodings/tour.js";
import { forbidEven } from "../../constraints/encodings/xor.js";
import { graphOf } from "../../constraints/tour.js";
import { type Circuit, Gate, TRUE } from "../../encode/circuit.js";
import { inSlices } from "../../optimize/slices.js";
import { type FormulaLog, Role } from "../formula.js";
import type { Steps } from "../steps.js";

export class GateWriter {
  /** The gates that have a number, with their inputs once they are defined. */
  readonly #gates: { gate: number; inputs: Literal[] }[] = [];

  /** `numbers` has the log's variable for each of the circuit's that has one so far. */
  constructor(
    private readonly log: FormulaLog,
    private readonly circuitOf: (literal: Literal) => Circuit,
    private readonly numbers: Map<number, number>,
  ) {
    numbers.set(TRUE, TRUE);
  }

  /** Writes clauses that make the literals true. */
  *require(roots: Iterable<Literal>): Steps<void> {
    const { log, numbers } = this;
    const gates = this.#gates;
    const required = conjunctsOf(roots, this.circuitOf);
    yield* inSlices(required.length, (i) => this.#sized(() => this.#require(required[i])));
    for (let done = 0; done < gates.length; ) {
      const wave = gates.slice(done);
      done = gates.length;
      yield* inSlices(wave.length, (i) =>
        this.#sized(() => {
          wave[i].inputs = this.#define(wave[i].gate);
        }),
      );
    }
    // A gate's variable in the circuit is greater than those of its inputs.
    for (const { gate, inputs } of gates.sort((a, b) => a.gate - b.gate)) {
      if (inputs.every((input) => log.roles[Math.abs(input)] !== Role.Hidden))
        log.roles[numbers.get(gate) as number] = Role.Determined;
    }
  }

  /** A disjunction or a sum at the top needs no variable. */
  #require(literal: Literal): void {
    const circuit = this.circuitOf(literal);
    const kind = circuit.kindOf(literal);
    if (kind === Gate.Threshold) this.#addSum(literal, 0);
    else {
      const clause = kind === Gate.And ? circuit.inputsOf(literal).map((each) => -each) : [literal];
      this.log.addIf(0, this.#numbered(clause));
    }
  }

  /** Gives its inputs. */
  #define(gate: number): Literal[] {
    const { log } = this;
    const circuit = this.circuitOf(gate);
    const kind = circuit.kindOf(gate);
    const [output] = this.#numbered([gate]);
    if (kind === Gate.Threshold) {
      this.#addSum(-gate, -output);
      return this.#addSum(gate, output);
    }
    if (kind === Gate.Global) return this.#defineGlobal(gate, output);
    const inputs = this.#numbered(circuit.inputsOf(gate));
    if (kind === Gate.Xor) forbidEven(log, [-output, ...inputs], 0);
    else if (kind === Gate.And) {
      for (const input of inputs) log.add(-output, input);
      log.addIf(
        -output,
        inputs.map((input) => -input),
      );
    } else {
      const [condition, whenTrue, whenFalse] = inputs;
      for (const sign of [1, -1]) {
        log.add(-sign * output, -condition, sign * whenTrue);
        log.add(-sign * output, condition, sign * whenFalse);
      }
    }
    return inputs;
  }

  /** Only a tour says more than its inner literal. The variables of its encodings stay hidden. */
  #defineGlobal(gate: number, output: Literal): Literal[] {
    const { log } = this;
    const global = this.circuitOf(gate).globalOf(gate);
    const [inner] = this.#numbered([global.inner]);
    log.add(-output, inner);
    if (global.body.kind !== "tour") {
      log.add(output, -inner);
      return [inner];
    }
    const literals = this.#numbered(global.body.literals);
    const graph = graphOf({ ...global.body, literals });
    const hasSubtours = log.newVariable();
    log.add(output, -inner, hasSubtours);
    encodeSubtours(log, graph, hasSubtours);
    encodeTour(log, graph, output);
    return [inner, ...literals];
  }

  /** Gives its literals. */
  #addSum(literal: Literal, condition: Literal): Literal[] {
    const threshold = this.circuitOf(literal).thresholdOf(literal);
    const literals = this.#numbered(threshold.terms.map((term) => term.literal));
    const terms = threshold.terms.map(({ weight }, i) => ({ weight, literal: literals[i] }));
    this.log.addConstraint({ kind: "atMost", terms, bound: threshold.bound, condition });
    return literals;
  }

  #numbered(literals: Literal[]): Literal[] {
    return literals.map((literal) => {
      const variable = Math.abs(literal);
      let number = this.numbers.get(variable);
      if (number === undefined) {
        number = this.log.newVariable();
        this.numbers.set(variable, number);
        if (this.circuitOf(variable).kindOf(variable) !== Gate.None)
          this.#gates.push({ gate: variable, inputs: [] });
      }
      return Math.sign(literal) * number;
    });
  }

  #sized(write: () => void): number {
    const before = this.log.size;
    write();
    return 10 * (this.log.size - before);
  }
}

/** Literals that hold just when all the given ones do, none of which is a conjunction. */
export function conjunctsOf(
  literals: Iterable<Literal>,
  circuitOf: (literal: Literal) => Circuit,
): Literal[] {
  const conjuncts: Literal[] = [];
  const reached = new Set(literals);
  for (const literal of reached) {
    const circuit = circuitOf(literal);
    if (literal < 0 || circuit.kindOf(literal) !== Gate.And) conjuncts.push(literal);
    else for (const input of circuit.inputsOf(literal)) reached.add(input);
  }
  return conjuncts;
}
