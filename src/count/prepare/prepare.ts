// From a formula to a module that is ready to count it.

import { TRUE } from "../../encode/circuit.js";
import { type Formula, imageOf, Role } from "../formula.js";
import { CounterModule, type ModuleSettings } from "../module.js";
import type { Steps } from "../steps.js";
import { findDetermined } from "./definitions.js";
import { eliminate } from "./eliminate.js";
import { Occurrences } from "./occurrences.js";
import { decisionOrder } from "./order.js";
import { equivalences, identity, substitute } from "./substitute.js";

export interface Prepared {
  /** It has the formula as it was given, and can extend a model. */
  solver: CounterModule;
  /** It has the simplified formula, with a witness. */
  counter: CounterModule;
  variableEnd: number;
  /** By variable of the given formula: the literal or constant that stands for it there, if it is kept. */
  images: Int32Array;
}

/** Merging equal literals can shorten clauses to binary ones, which show more. */
const MAX_EQUIVALENCE_ROUNDS = 5;

/**
 * Uses up the formula. Nothing if it has no model. With `keepsShown` every shown variable has an image.
 * The caller releases the modules.
 */
export function* prepare(
  formula: Formula,
  keepsShown: boolean,
  settings: ModuleSettings,
): Steps<Prepared | undefined> {
  yield* substitute(formula, identity(formula));
  const solver = new CounterModule(settings);
  if (!(yield* solver.load(formula)) || !(yield* solver.solve())) {
    solver.release();
    return undefined;
  }
  const backbone = yield* solver.backbone();
  const rewriting = new Rewriting(formula, solver.witness());
  const fixed = identity(formula);
  for (const literal of backbone) fixed[Math.abs(literal)] = Math.sign(literal) * TRUE;
  yield* rewriting.replace(fixed);
  for (let round = 0; round < MAX_EQUIVALENCE_ROUNDS; round++) {
    const equal = equivalences(formula);
    if (!equal) break;
    yield* rewriting.replace(equal);
  }
  const occurrences = yield* Occurrences.of(formula);
  yield* findDetermined(occurrences);
  yield* eliminate(occurrences, keepsShown);
  occurrences.close();
  yield* rewriting.renumber(usedVariables(formula));

  // Numbering by the order puts a component's variables in few runs, which keeps its key short.
  const { variables, priorities } = yield* decisionOrder(formula);
  yield* rewriting.renumber(variables);
  const counter = new CounterModule(settings);
  const renumbered = Float64Array.from([0, TRUE].concat(variables), (each) => priorities[each]);
  yield* counter.load(formula, rewriting.witness, renumbered);
  return { solver, counter, variableEnd: formula.roles.length, images: rewriting.images };
}

/** Changes to a formula's variables, and what must follow them. */
class Rewriting {
  /** By variable of the formula as it was given. */
  readonly images: Int32Array;

  /** `witness` has each variable's true literal in a model. */
  constructor(
    private readonly formula: Formula,
    public witness: Int32Array,
  ) {
    this.images = identity(formula);
  }

  /** A variable that is not its own image leaves the formula, and no longer counts. */
  *replace(images: Int32Array): Steps<void> {
    const { roles } = this.formula;
    for (let variable = TRUE + 1; variable < images.length; variable++)
      if (images[variable] !== variable) roles[variable] = Role.Hidden;
    yield* this.#apply(images);
  }

  /** Numbers these in their order, after the constant. No constraint has any other. */
  *renumber(variables: number[]): Steps<void> {
    const { formula, witness } = this;
    const kept = [0, TRUE].concat(variables);
    const numbers = new Int32Array(formula.roles.length);
    for (let i = 0; i < kept.length; i++) numbers[kept[i]] = i;
    yield* this.#apply(numbers);
    formula.roles = kept.map((variable) => formula.roles[variable]);
    this.witness = Int32Array.from(kept, (variable) => imageOf(witness[variable], numbers));
  }

  *#apply(next: Int32Array): Steps<void> {
    const { images } = this;
    yield* substitute(this.formula, next);
    for (let i = 0; i < images.length; i++) images[i] = imageOf(images[i], next);
  }
}

/** Those that count, or are in a constraint. */
function usedVariables({ clauses, sums, roles }: Formula): number[] {
  const isUsed = Uint8Array.from(roles, (role) => Number(role !== Role.Hidden));
  for (const clause of clauses) for (const literal of clause) isUsed[Math.abs(literal)] = 1;
  for (const { terms } of sums) for (const { literal } of terms) isUsed[Math.abs(literal)] = 1;
  return [...isUsed.keys()].filter((variable) => isUsed[variable]);
}
