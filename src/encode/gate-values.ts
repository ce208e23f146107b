// What gates come to under a model of their inputs. A gate's own variable need not say: its clauses make
// it imply its meaning only in the polarities that something has used.

import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { holds } from "../constraints/constraint.js";
import { type Circuit, Gate, LAST_BASE_VARIABLE, TRUE } from "./circuit.js";

type Valuation = Pick<Model, "value">;

enum State {
  /** No gate that the literals need. */
  Given,
  False,
  True,
}

/** The result is exact for the literals and all below them, until the next one is made. */
export function gateValues(
  literals: Iterable<Literal>,
  extension: Circuit,
  base: Circuit,
): (model: Valuation) => Valuation {
  const circuitOf = (gate: Literal): Circuit => (extension.owns(gate) ? extension : base);
  // The extension's variables come after the base's, with no gap.
  const baseCount = base.log.variableCount;
  const slotOf = (gate: Literal): number =>
    extension.owns(gate) ? gate - LAST_BASE_VARIABLE + baseCount : gate;
  const states = new Uint8Array(1 + baseCount + extension.log.variableCount - LAST_BASE_VARIABLE);
  const gates = new IntBuffer();
  const list = (literal: Literal): void => {
    const gate = Math.abs(literal);
    if (states[slotOf(gate)] || circuitOf(gate).kindOf(gate) === Gate.None) return;
    states[slotOf(gate)] = State.False;
    gates.push(gate);
  };
  for (const literal of literals) list(literal);
  for (let i = 0; i < gates.length; i++)
    operandsOf(circuitOf(gates.data[i]), gates.data[i]).forEach(list);
  if (gates.length === 0) return (model) => model;
  // A gate's variable is greater than those of its inputs.
  const inOrder = gates.view().sort();
  states[TRUE] = State.True;
  return (model) => {
    const value = (literal: Literal): boolean => {
      const state = states[slotOf(Math.abs(literal))];
      return state === State.Given ? model.value(literal) : (state === State.True) === literal > 0;
    };
    const known = { value };
    for (const gate of inOrder)
      states[slotOf(gate)] = isTrue(circuitOf(gate), gate, known) ? State.True : State.False;
    return known;
  };
}

function operandsOf(circuit: Circuit, gate: Literal): Literal[] {
  const kind = circuit.kindOf(gate);
  if (kind === Gate.Threshold) return circuit.thresholdOf(gate).terms.map((term) => term.literal);
  if (kind !== Gate.Global) return circuit.inputsOf(gate);
  const { inner, body } = circuit.globalOf(gate);
  return [inner, ...body.literals];
}

function isTrue(circuit: Circuit, gate: Literal, known: Valuation): boolean {
  const kind = circuit.kindOf(gate);
  if (kind === Gate.Threshold) {
    const { terms, bound } = circuit.thresholdOf(gate);
    return holds({ kind: "atMost", terms, bound, condition: 0 }, known);
  }
  if (kind === Gate.Global) {
    const { inner, body } = circuit.globalOf(gate);
    return known.value(inner) && holds({ ...body, condition: 0 }, known);
  }
  const inputs = circuit.inputsOf(gate);
  if (kind === Gate.And) return inputs.every(known.value);
  const [a, b, c] = inputs;
  return kind === Gate.Xor
    ? known.value(a) !== known.value(b)
    : known.value(known.value(a) ? b : c);
}
