// Giving out the answer, in the user's numbering.

import { Static } from "../memory/record";
import { Vector } from "../memory/vector";
import { failedAssumptions } from "../search/assumptions";
import { extendModel } from "../simplify/reconstruct";
import { externalLiteral, externals, namedLiteral } from "../store/externals";
import { Literal, not, positive } from "../store/literal";
import { externalNamed } from "../store/names";
import { values } from "../store/trail";

/** By external literal, like `values`. After a model it has every variable; after a core, the failed ones. */
const answer = Static.record<Vector<i8>>();

/** The entries of `answer` that the last core set, if no model has come since. */
@unmanaged
class LastCore extends Vector<Literal> {
  isAnswer: bool;
}

const lastCore = Static.record<LastCore>();

/** Literals pass through here in bulk, in both directions. */
export const buffer = Static.record<Vector<i32>>();

// Recording reserves the buffer as well, so that an answer once given can always be read.

export function recordModel(): void {
  const end = externals.size;
  lastCore.isAnswer = false;
  lastCore.clear();
  if (!answer.resize(2 * end) || !buffer.reserve(end + 1)) return;
  const model = answer.view;
  const value = values.view;
  const externalAt = externals.view;
  for (let variable = 1; variable < end; variable++) {
    const external = externalAt.at(variable);
    const phase = external.internal ? value.get(positive(external.internal)) : external.fixedValue;
    model.set(positive(variable), phase);
    model.set(not(positive(variable)), -phase);
  }
  extendModel(answer);
}

export function recordCore(): void {
  // Clearing all of it would make a quick refutation cost as much as the solver has variables.
  if (!lastCore.isAnswer) answer.clear();
  while (lastCore.size) answer.set(lastCore.pop(), 0);
  if (!answer.resize(2 * externals.size) || !buffer.reserve(failedAssumptions.size + 1)) return;
  if (!lastCore.reserve(failedAssumptions.size)) return;
  lastCore.isAnswer = true;
  for (let i = 0; i < failedAssumptions.size; i++)
    lastCore.append(externalLiteral(failedAssumptions.get(i)));
  for (let i = 0; i < lastCore.size; i++) answer.set(lastCore.get(i), 1);
}

/** Whether the literal is true in the model, or among the failed assumptions. */
export function isInAnswer(named: i32): bool {
  const literal = positive(externalNamed(abs(named)));
  return literal !== 0 && answer.get(named > 0 ? literal : not(literal)) > 0;
}

/** The true literal of each of the user's variables named `lastName` or lower. */
export function listModel(lastName: i32): void {
  for (let variable = 1; variable < externals.size; variable++) {
    const external = externals.at(variable);
    if (external.isHidden || external.name > lastName) continue;
    buffer.append(external.name * answer.get(positive(variable)));
  }
}

export function listCore(): void {
  for (let i = 0; i < failedAssumptions.size; i++)
    buffer.append(namedLiteral(failedAssumptions.get(i)));
}
