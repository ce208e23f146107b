// What gates come to under a model of their inputs. A gate's own variable need not say: its clauses make
// it imply its meaning only in the polarities that something has used.

import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { holds } from "../constraints/constraint.js";
import { type Circuit, Gate, TRUE } from "./circuit.js";

type Valuation = Pick<Model, "value">;

/** `circuitOf` gives the circuit that owns a literal. The result is exact for `roots` and all below them. */
export function gateValues(
  roots: Iterable<Literal>,
  circuitOf: (literal: Literal) => Circuit,
): (model: Valuation) => Valuation {
  const meanings = new Map<number, (known: Valuation) => boolean>();
  const open = [...roots];
  for (let literal = open.pop(); literal !== undefined; literal = open.pop()) {
    const gate = Math.abs(literal);
    const circuit = circuitOf(gate);
    const kind = circuit.kindOf(gate);
    if (kind === Gate.None || meanings.has(gate)) continue;
    if (kind === Gate.Threshold) {
      const sum = { ...circuit.thresholdOf(gate), kind: "atMost", condition: 0 } as const;
      meanings.set(gate, (known) => holds(sum, known));
      for (const term of sum.terms) open.push(term.literal);
    } else if (kind === Gate.Global) {
      const { inner, body } = circuit.globalOf(gate);
      meanings.set(gate, (known) => known.value(inner) && holds({ ...body, condition: 0 }, known));
      for (const input of [inner, ...body.literals]) open.push(input);
    } else {
      const inputs = circuit.inputsOf(gate);
      meanings.set(gate, meaningOf(kind, inputs));
      for (const input of inputs) open.push(input);
    }
  }
  // A gate's variable is greater than those of its inputs.
  const inOrder = [...meanings].sort((a, b) => a[0] - b[0]);
  return (model) => {
    if (inOrder.length === 0) return model;
    const values = new Map([[TRUE, true]]);
    const value = (literal: Literal): boolean =>
      (values.get(Math.abs(literal)) ?? model.value(Math.abs(literal))) === literal > 0;
    const known = { value };
    for (const [gate, meaning] of inOrder) values.set(gate, meaning(known));
    return known;
  };
}

function meaningOf(kind: Gate, inputs: Literal[]): (known: Valuation) => boolean {
  const [a, b, c] = inputs;
  if (kind === Gate.And) return (known) => inputs.every((each) => known.value(each));
  if (kind === Gate.Xor) return (known) => known.value(a) !== known.value(b);
  return (known) => known.value(known.value(a) ? b : c);
}
