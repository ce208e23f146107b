// Plays a scenario on a solver, keeping a plain list of its clauses to judge each answer by.

import assert from "node:assert/strict";
import { range, seededRandom } from "../../generators/random.js";
import { checkedLinear, checkedXor } from "../../src/constraints/checked.js";
import { Cnf, LimitError, Solver, StateError } from "../../src/index.js";
import { driverOf } from "../../src/solver/solver.js";
import { ENGINES } from "../support/engines.js";
import { CONSTRAINT_SHAPES, clausesFor } from "./constraints.js";
import { EveryStep } from "./every-step.js";
import { Judge, project } from "./judge.js";
import { SHAPES } from "./shapes.js";

/** The naive proof check is quadratic. */
const EVERY_STEP_VARIABLES = 45;
/** Tiny formulas need a minute fraction of this, so a solver that passes it is stuck. */
const MAX_SLICES = 5_000_000;

/** Throws if anything is wrong. Returns the solver's final counters. */
export async function play(scenario) {
  const game = new Game(scenario);
  const closing = { call: "solve", assumptions: [] };
  for (const step of [...scenario.first, ...scenario.calls, closing]) await game[step.call](step);
  for (const slot of [0, 1]) if (game.enumerations[slot]) game.nextModels({ slot, take: Infinity });
  const { counters } = driverOf(game.solver);
  if (scenario.dispose) {
    game.solver.dispose();
    assert.throws(() => game.solver.solve(), StateError);
  }
  return counters;
}

const negated = (literals) => literals.map((literal) => -literal);

/** A signal that aborts when it has been looked at so many times, which is once for each slice. */
function abortAfter(slices) {
  let looks = -1;
  return {
    get aborted() {
      return looks++ >= slices;
    },
  };
}

class Game {
  scopes = [[]];
  /** What the proof rests on. It has no scopes. */
  premises = [];
  enumerations = [];
  /** The variables that every model must list. */
  seen = new Set();

  constructor(scenario) {
    const {
      engine,
      seed,
      tuning,
      sliceTicks,
      maxMemory,
      sealed,
      proof: format,
      variables,
    } = scenario;
    this.scenario = scenario;
    this.judge = new Judge(scenario);
    this.proof = format && [];
    this.everyStep =
      format === "text" && variables <= EVERY_STEP_VARIABLES ? new EveryStep() : undefined;
    const write = (bytes) => {
      this.proof.push(bytes);
      this.everyStep?.read(bytes);
    };
    const proof = format && { format, write, premises: (cnf) => this.notePremises([...cnf]) };
    this.solver = new Solver({
      ...ENGINES[engine],
      seed,
      tuning,
      sliceTicks,
      orderedConflicts: scenario.orderedConflicts,
      maxMemory,
      sealed,
      proof,
    });
    // Tautologies introduce every variable now, so that the promise of no new ones is kept.
    if (sealed) this.add(range(variables, 1).map((variable) => [variable, -variable]));
  }

  get clauses() {
    return this.scopes.flat();
  }

  named = (literals) => {
    const { variables, stride } = this.scenario;
    return literals.map(
      (literal) => Math.sign(literal) * (1 + ((Math.abs(literal) - 1) % variables)) * stride,
    );
  };

  isUsersVariable = (name) =>
    name % this.scenario.stride === 0 && name / this.scenario.stride <= this.scenario.variables;

  add(given) {
    const clauses = given.map(this.named);
    if (clauses.length === 1) this.solver.addClause(clauses[0]);
    else this.solver.addClauses(clauses);
    this.record(clauses, clauses.flat());
    this.notePremises(clauses);
  }

  notePremises(clauses) {
    this.premises.push(...clauses);
    for (const clause of clauses) this.everyStep?.add(clause);
  }

  record(clauses, literals) {
    this.scopes.at(-1).push(...clauses);
    for (const literal of literals) this.seen.add(Math.abs(literal));
  }

  /** The judge gets their truth tables, as clauses. Only the driver takes a condition. */
  addConstraints({ shape, seed, size, condition: drawn }) {
    const { variables, sealed } = this.scenario;
    const [condition = 0] = this.named(drawn ? [drawn] : []);
    for (const given of CONSTRAINT_SHAPES[shape](seededRandom(seed), variables, size)) {
      const unless = drawn ? [-drawn] : [];
      const clauses = clausesFor(given).map((clause) => [...unless, ...clause]);
      // An encoding would bring variables that a sealed solver was promised not to get.
      if (sealed && this.proof) this.add(clauses);
      else {
        const literals = this.named(given.literals);
        if (given.bodyOver) {
          const premise = clausesFor({ ...given, holds: given.premise });
          this.add(premise.map((clause) => [...unless, ...clause]));
          driverOf(this.solver).addConstraints([{ ...given.bodyOver(literals), condition }]);
        } else this.addConstraint({ ...given, literals }, condition);
        this.record(clauses.map(this.named), given.bodyOver ? [] : literals);
      }
    }
  }

  addConstraint({ literals, weights, relation, bound }, condition) {
    const terms = weights?.map((weight, i) => [weight, literals[i]]);
    if (condition) {
      const checked = terms ? checkedLinear(terms, relation, bound) : checkedXor(literals, []);
      driverOf(this.solver).addConstraints(checked.map((each) => ({ ...each, condition })));
    } else if (!terms) this.solver.addXor(literals);
    else if (relation === "=" || weights.some((weight) => weight !== 1n))
      this.solver.addLinear(terms, relation, bound);
    else this.solver[relation === "<=" ? "addAtMost" : "addAtLeast"](bound, literals);
  }

  addClause({ literals }) {
    this.add([literals]);
  }

  addShape({ shape, seed, size }) {
    // Outside scopes, shapes may leave the last variables alone, so that those come and go.
    const spared = this.scopes.length === 1 ? this.scenario.spared : 0;
    const variables = Math.max(this.scenario.variables - spared, 4);
    this.add(SHAPES[shape](seededRandom(seed), variables, size));
  }

  solve({ assumptions: given, conflicts }) {
    const assumptions = this.named(given);
    const before = this.solver.stats.conflicts;
    const result = this.solver.solve({ assumptions, conflicts, signal: abortAfter(MAX_SLICES) });
    assert(result.stats.conflicts - before <= (conflicts ?? Number.POSITIVE_INFINITY));
    this.check(result, assumptions, conflicts !== undefined && "conflicts");
  }

  /** A wish may be false only if the assumptions and the earlier wishes, as they came out, forbid it. */
  wish(step) {
    const [assumptions, wishes, hint] = [step.assumptions, step.wishes, step.hint].map(this.named);
    const result = this.solver.solve({ assumptions, wishes, hint, signal: abortAfter(MAX_SLICES) });
    this.check(result, assumptions, false);
    if (result.status !== "sat") return;
    const granted = [...assumptions];
    for (const wish of wishes) {
      if (result.model.value(wish)) granted.push(wish);
      else this.judge.refutes(this.clauses, [...granted, wish]);
    }
  }

  /** A hint that is a model comes back as it is, whatever the solver has done since. */
  hintFirstModel() {
    const used = new Set(driverOf(this.solver).variables());
    const hint = this.firstModel?.filter((literal) => used.has(Math.abs(literal)));
    // The variables of encodings may take a few conflicts to follow.
    if (!hint || this.scenario.orderedConflicts < 1000) return;
    const isModel = this.clauses.every((clause) => clause.some((each) => hint.includes(each)));
    const result = this.solver.solve({ hint });
    this.check(result, [], false);
    if (isModel && result.status === "sat") assert(hint.every((each) => result.model.value(each)));
  }

  async abort({ assumptions: given, slices }) {
    const assumptions = this.named(given);
    this.check(
      await this.solver.solveAsync({ assumptions, signal: abortAfter(slices) }),
      assumptions,
      "aborted",
    );
  }

  check(result, assumptions, allowedReason) {
    if (result.status === "sat") this.checkModel(result.model, assumptions);
    else if (result.status === "unsat")
      this.judge.core(result.core, this.clauses, assumptions, this.proof, this.premises);
    else if (!this.mayEndWith(result.reason)) assert.equal(result.reason, allowedReason);
  }

  checkModel(model, assumptions) {
    this.judge.model(model, this.clauses, assumptions, this.isUsersVariable);
    const listed = model.literals();
    this.firstModel ??= listed;
    assert(listed.every((literal) => model.value(literal)));
    const variables = new Set(listed.map(Math.abs));
    assert(variables.size === listed.length && [...this.seen].every((each) => variables.has(each)));
  }

  mayEndWith(reason) {
    return reason === "memory" && this.scenario.maxMemory !== undefined;
  }

  /** What the solver offers must follow from the clauses. It then gets that back, and more. */
  share() {
    const shared = driverOf(this.solver).takeShared();
    const clauses = [[]];
    for (const literal of shared) literal ? clauses.at(-1).push(literal) : clauses.push([]);
    for (const clause of clauses.slice(0, -1).slice(-3)) {
      assert(clause.map(Math.abs).every(this.isUsersVariable), "a hidden variable was shared");
      this.judge.refutes(this.scopes[0], negated(clause));
    }
    driverOf(this.solver).addShared(shared);
    driverOf(this.solver).addShared(Cnf.from(this.scopes[0].slice(-20)).literals);
  }

  prefer({ assumptions }) {
    driverOf(this.solver).prefer(Int32Array.from(this.named(assumptions)));
  }

  propagate({ assumptions: given }) {
    const assumptions = this.named(given);
    const implied = driverOf(this.solver).propagate(assumptions);
    if (implied === "conflict") return this.judge.refutes(this.scopes[0], assumptions);
    for (const literal of implied
      .slice(-2)
      .filter((each) => this.isUsersVariable(Math.abs(each)))) {
      this.judge.refutes(this.scopes[0], [...assumptions, -literal]);
    }
  }

  split({ assumptions, depth }) {
    const cube = this.named(assumptions);
    const cubes = driverOf(this.solver).split(cube, depth);
    assert(cubes.flat().map(Math.abs).every(this.isUsersVariable));
    this.judge.refutes(cubes.map(negated), cube);
  }

  push() {
    if (this.proof) return assert.throws(() => this.solver.push(), StateError);
    this.solver.push();
    this.scopes.push([]);
  }

  pop() {
    if (this.scopes.length === 1) return assert.throws(() => this.solver.pop(), StateError);
    this.solver.pop();
    this.scopes.pop();
  }

  /** Short-lived scopes, whose selectors and variables are used again. */
  cycle({ rounds }) {
    for (const round of this.proof ? [] : rounds) {
      this.push();
      this.addShape({ ...round, size: 1 + (round.size >> 2) });
      this.solve({ assumptions: [] });
      this.pop();
    }
  }

  /** No model may come twice, and at the end each that the clauses then allow must have come. */
  nextModels(step) {
    if (this.proof) return;
    if (!this.enumerations[step.slot]) {
      const assumptions = this.named(step.assumptions);
      const over = [...new Set(this.named(step.over).map(Math.abs))];
      const models = this.solver.models({ over, assumptions });
      this.enumerations[step.slot] = { assumptions, over, models, given: new Set() };
    }
    const { assumptions, over, models, given } = this.enumerations[step.slot];
    try {
      for (let taken = 0; taken <= step.take; taken++) {
        const { done, value: model } = models.next();
        if (done) {
          const all = this.judge.projections(this.clauses, assumptions, over);
          assert(
            [...all].every((each) => given.has(each)),
            "a model is missing",
          );
          this.enumerations[step.slot] = undefined;
          return;
        }
        this.checkModel(model, assumptions);
        assert(!given.has(project(model, over)), "a model came twice");
        given.add(project(model, over));
      }
    } catch (error) {
      if (!(error instanceof LimitError && this.mayEndWith(error.reason))) throw error;
      this.enumerations[step.slot] = undefined;
    }
  }

  models(step) {
    const assumptions = this.named(step.assumptions);
    const over = [...new Set(this.named(step.over).map(Math.abs))];
    if (this.proof) return assert.throws(() => this.solver.models({ over }), StateError);
    const missing = this.judge.projections(this.clauses, assumptions, over);
    let taken = 0;
    try {
      for (const model of this.solver.models({ over, assumptions })) {
        this.checkModel(model, assumptions);
        assert(missing.delete(project(model, over)), "a model came twice");
        if (taken++ === step.take) return;
      }
    } catch (error) {
      if (error instanceof LimitError && this.mayEndWith(error.reason)) return;
      throw error;
    }
    assert.equal(missing.size, 0, "a model is missing");
  }
}
