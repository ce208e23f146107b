// Random scenarios: a solver's settings and a sequence of legal calls.

import fc from "fast-check";
import { OPTIONS } from "../../src/generated/tables.js";
import { EAGER, ENGINES } from "../support/engines.js";
import { CONSTRAINT_SHAPES } from "./constraints.js";
import { SHAPES } from "./shapes.js";

const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const sometimes = (oneIn, arbitrary) =>
  weighted([oneIn - 1, fc.constant(undefined)], [1, arbitrary]);
const call = (name, fields = {}) =>
  fc.record({ call: fc.constant(name), ...fields }, { noNullPrototype: true });

/** Literals are folded into the scenario's variables when it runs. */
const literal = fc.integer({ min: -100, max: 100 }).filter(Boolean);
const assumptions = weighted([1, fc.constant([])], [1, fc.array(literal, { maxLength: 6 })]);

const addShape = call("addShape", {
  shape: fc.constantFrom("ternary", "ternary", ...Object.keys(SHAPES)),
  seed: fc.nat(),
  size: fc.integer({ min: 1, max: 20 }),
});

const addConstraints = call("addConstraints", {
  // Few rings come to a cycle of bounds.
  shape: fc.constantFrom(...Object.keys(CONSTRAINT_SHAPES), "ring", "ring"),
  seed: fc.nat(),
  size: fc.integer({ min: 1, max: 20 }),
  condition: sometimes(4, literal),
});

const anyCall = weighted(
  [5, addShape],
  [
    3,
    call("addClause", {
      literals: weighted(
        [40, fc.array(literal, { minLength: 1, maxLength: 5 })],
        [1, fc.constant([])],
      ),
    }),
  ],
  [6, call("solve", { assumptions, conflicts: sometimes(4, fc.nat(10)) })],
  [
    3,
    call("wish", { assumptions, wishes: fc.array(literal, { maxLength: 8 }), hint: assumptions }),
  ],
  [1, call("hintFirstModel")],
  [2, call("abort", { assumptions, slices: fc.nat(60) })],
  [2, call("share")],
  [1, call("prefer", { assumptions })],
  [1, call("propagate", { assumptions })],
  [1, call("split", { assumptions, depth: fc.nat(2) })],
  [5, addConstraints],
  [2, call("push")],
  [2, call("pop")],
  [2, call("cycle", { rounds: fc.array(addShape, { minLength: 1, maxLength: 4 }) })],
  // One of two enumerations, which other calls come between.
  [
    4,
    call("nextModels", {
      slot: fc.nat(1),
      assumptions,
      over: fc.array(literal, { maxLength: 4 }),
      take: fc.nat(4),
    }),
  ],
  [
    1,
    call("models", {
      assumptions,
      over: fc.array(literal, { maxLength: 4 }),
      take: sometimes(3, fc.nat(3)),
    }),
  ],
);

/** Mostly the eager settings, with a few options at other values. */
const change = fc
  .constantFrom(...OPTIONS.slice(1))
  .chain(([name, minimum, maximum]) =>
    fc.tuple(
      fc.constant(name),
      fc.oneof(
        fc.constant(minimum),
        fc.integer({ min: minimum, max: Math.min(maximum, minimum + 40) }),
      ),
    ),
  );
const tuning = fc
  .tuple(
    weighted([9, fc.constant(EAGER)], [1, fc.constant({})]),
    fc.array(change, { maxLength: 6 }),
    weighted([4, fc.constant(1)], [1, fc.constant(0)]),
    fc.constantFrom(3, 4, 256),
    fc.constantFrom(2, 2, 3, 7),
  )
  .map(([base, changes, constraintPropagation, cleanedSize, integerBits]) => ({
    integerBits,
    deferredBits: integerBits === 3 ? 4 : 2,
    shareGlue: 3,
    constraintPropagation,
    cleanedSize,
    ...base,
    ...Object.fromEntries(changes),
  }));

// Without bias: fast-check's taste for extreme values would make most formulas trivial.
export const scenarios = fc.noBias(
  fc.record(
    {
      engine: fc.constantFrom("debug", "debug", ...Object.keys(ENGINES)),
      variables: weighted(
        [2, fc.integer({ min: 4, max: 12 })],
        [3, fc.integer({ min: 13, max: 80 })],
      ),
      spared: fc.constantFrom(0, 0, 2, 5),
      /** Variable n is named n times this. */
      stride: fc.constantFrom(1, 1, 3, 1_000_003),
      seed: fc.nat(3),
      tuning,
      sliceTicks: fc.constantFrom(1, 30, 1000, 50_000),
      orderedConflicts: fc.constantFrom(0, 2, 1000),
      proof: fc.constantFrom(undefined, undefined, "binary", "text"),
      /** The solver is told that no variable will follow the first solve. */
      sealed: fc.boolean(),
      maxMemory: sometimes(10, fc.integer({ min: 0, max: 60_000 })),
      first: fc.array(weighted([3, addShape], [1, addConstraints]), { minLength: 1, maxLength: 3 }),
      calls: fc.array(anyCall, { maxLength: 25, size: "max" }),
      dispose: fc.boolean(),
    },
    { noNullPrototype: true },
  ),
);
