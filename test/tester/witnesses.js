// Gives each debug core a model of its input before each call, so that it traps at the very step that
// derives a wrong clause. A second core, of the release and with another seed, finds the models.

import { WasmEngine } from "../../src/engine/wasm-engine.js";

const MAX_CONFLICTS = 300;
const LAST_NAME = 2 ** 31 - 1;
const INPUTS = ["declare", "addClauses", "addConstraint", "forget"];
const SETTINGS = { seed: 77, maxMemory: 2 ** 30, tuning: {} };

/** Until the function that it gives is called. That gives the number of witnesses. */
export function giveWitnesses() {
  const { prototype } = WasmEngine;
  const plain = Object.getOwnPropertyDescriptors(prototype);
  /** By engine: its finder, and whether it has a witness. A copy has no finder, as its input is not known. */
  const states = new Map();
  const finders = new WeakSet();
  let count = 0;

  const before = (name, action) => {
    prototype[name] = function (...args) {
      if (!finders.has(this)) action(this, ...args);
      return plain[name].value.apply(this, args);
    };
  };
  const stateOf = (engine) => {
    if (!states.has(engine)) states.set(engine, { finder: new WasmEngine(SETTINGS) });
    const state = states.get(engine);
    if (state.finder) finders.add(state.finder);
    return state;
  };
  const withdraw = (engine) => {
    const state = stateOf(engine);
    if (state.hasWitness) engine.witness([]);
    state.hasWitness = false;
    return state;
  };
  const drop = (engine) => {
    states.get(engine)?.finder?.dispose();
    states.set(engine, {});
  };

  for (const name of INPUTS)
    before(name, (engine, ...args) => withdraw(engine).finder?.[name](...args));
  before("snapshot", withdraw);
  before("restore", drop);
  before("dispose", drop);
  before("begin", (engine, assumptions) => {
    const state = stateOf(engine);
    const model = state.finder && (modelOf(state.finder, assumptions) ?? modelOf(state.finder, []));
    if (!model) return;
    engine.witness(model);
    state.hasWitness = true;
    count++;
  });

  return () => {
    Object.defineProperties(prototype, plain);
    for (const [engine, { finder, hasWitness }] of states) {
      if (hasWitness) engine.witness([]);
      finder?.dispose();
    }
    return count;
  };
}

function modelOf(finder, assumptions) {
  finder.begin(assumptions, MAX_CONFLICTS);
  return finder.run(Infinity) === "sat" ? finder.model(LAST_NAME) : undefined;
}

/** Gives what `run` does. */
export function withWitnesses(run) {
  const end = giveWitnesses();
  try {
    return run();
  } finally {
    end();
  }
}
