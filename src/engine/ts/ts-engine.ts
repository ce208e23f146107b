// The pure-TypeScript search as an Engine: the user's numbering, the proof and the memory limit.

import type { Literal } from "../../cnf/literal.js";
import type { Engine, EngineSettings, EngineSnapshot, Outcome, Totals } from "../engine.js";
import { Allowance } from "./allowance.js";
import { DratWriter } from "./drat-writer.js";
import { type Past, type ProofLog, Search } from "./search.js";

const REDUCE_INTERVAL = 1000;
/** Added to the formula's size when weighing a rebuild, so that a tiny one is not rebuilt at every call. */
const REBUILD_DELAY = 200;
/** The name of a variable that the user has given up. */
const HIDDEN = 0;

interface ClauseSnapshot extends EngineSnapshot {
  /** By variable, as the phases are. */
  names: number[];
  phases: Uint8Array;
  /** By literal, at the root. */
  values: Int8Array;
  /** Nothing if the engine is out of memory. */
  clauses: [literals: number[], glue: number][] | undefined;
  past: Past;
}

export class TsEngine implements Engine {
  readonly name = "ts";
  readonly #allowance: Allowance;
  readonly #proof: DratWriter | undefined;
  readonly #newSearch: () => Search;
  #search: Search;
  readonly #seed: number;
  readonly #variableByName = new Map<number, number>();
  #names: number[] = [HIDDEN];
  /** The clauses and variables that have come or gone since the last rebuild, and those that it kept. */
  #churn = 0;
  #rebuiltSize = 0;
  readonly #rebuildDelay: number;
  /** An allocation failed midway through a change, so nothing more may be believed. */
  #exhausted = false;

  constructor({ seed, maxMemory, proof, tuning }: EngineSettings) {
    this.#seed = seed;
    this.#allowance = new Allowance(maxMemory);
    const writer = proof && new DratWriter(proof, this.#allowance);
    const log: ProofLog | undefined =
      writer &&
      ((step, literals): void =>
        writer.write(
          step,
          Array.from(literals, (each) => this.#outer(each)),
        ));
    this.#proof = writer;
    this.#newSearch = () =>
      new Search(this.#allowance, tuning.reduceInterval ?? REDUCE_INTERVAL, log);
    this.#search = this.#newSearch();
    this.#rebuildDelay = tuning.rebuildDelay ?? REBUILD_DELAY;
  }

  declare(variables: Int32Array): void {
    this.#guard(() => {
      for (const name of variables) this.#inner(name);
    });
  }

  addClauses(literals: Int32Array): void {
    this.#guard(() => {
      let clause: number[] = [];
      for (let i = 0; i < literals.length; i++) {
        if (literals[i] !== 0) clause.push(this.#inner(literals[i]));
        else {
          this.#search.addClause(clause);
          this.#churn++;
          clause = [];
        }
      }
    });
  }

  forget(variables: Int32Array): void {
    for (const name of variables) {
      this.#names[this.#variableByName.get(name) ?? 0] = HIDDEN;
      this.#variableByName.delete(name);
    }
    this.#churn += variables.length;
    if (2 * this.#churn >= this.#rebuiltSize + this.#rebuildDelay) this.restore(this.snapshot());
  }

  /** This engine eliminates none. */
  restoreVariables(): void {}

  snapshot(): ClauseSnapshot {
    const search = this.#search;
    const clauses = this.#guard(() => search.liveClauses());
    const { values, phases } = search.trail;
    return { name: this.name, names: this.#names, values, phases, clauses, past: search.past() };
  }

  /** Starts a new search on what is left of the formula, without the hidden variables that it lacks. */
  restore({ names, values, phases, clauses, past }: ClauseSnapshot): boolean {
    const renumbered = new Int32Array(names.length);
    const moved = (literal: number): number => {
      const variable = literal >> 1;
      if (!renumbered[variable]) {
        renumbered[variable] = this.#addVariable(names[variable]);
        this.#search.trail.phases[renumbered[variable]] = phases[variable];
      }
      return 2 * renumbered[variable] + (literal & 1);
    };
    if (!clauses) return false;
    this.#allowance.startAfresh();
    this.#search = this.#newSearch();
    this.#search.inherit(past);
    this.#names = [HIDDEN];
    this.#guard(() => {
      names.forEach((name, variable) => {
        if (name === HIDDEN) return;
        const [literal, value] = [moved(2 * variable), values[2 * variable]];
        if (value !== 0) this.#search.addClause([value > 0 ? literal : literal ^ 1]);
      });
      for (const [literals, glue] of clauses) this.#search.addClause(literals.map(moved), glue);
    });
    this.#rebuiltSize = clauses.length + this.#names.length;
    this.#churn = 0;
    return !this.#exhausted;
  }

  /** This engine invents no variables, so it has no use for the promise. */
  seal(): void {}

  begin(
    assumptions: readonly Literal[],
    conflictLimit: number,
    wishes: readonly Literal[] = [],
  ): void {
    this.#guard(() =>
      this.#search.begin(
        assumptions.map((each) => this.#inner(each)),
        conflictLimit,
        wishes.map((each) => this.#inner(each)),
      ),
    );
  }

  run(ticks: number): Outcome {
    return this.#guard(() => this.#search.run(ticks)) ?? "memory";
  }

  model(lastVariable: number): Int32Array {
    const names = this.#names;
    const values = this.#search.trail.values;
    const literals = new Int32Array(names.length);
    let size = 0;
    for (let variable = 1; variable < names.length; variable++) {
      if (names[variable] !== HIDDEN && names[variable] <= lastVariable)
        literals[size++] = names[variable] * values[2 * variable];
    }
    return literals.subarray(0, size);
  }

  branch(over: Int32Array): Literal[] | "memory" {
    const decide = (): Literal[] => {
      const positives = Array.from(over, (name) => this.#inner(name));
      const { values } = this.#search.trail;
      const model = positives.map((literal) => (values[literal] > 0 ? literal : literal ^ 1));
      return this.#search.branch(model).map((literal) => this.#outer(literal));
    };
    return this.#guard(decide) ?? "memory";
  }

  core(): Literal[] {
    return this.#search.failed.map((literal) => this.#outer(literal));
  }

  decidedAssumptions(): number {
    const { levelStarts, size } = this.#search.trail;
    let level = levelStarts.length;
    while (level > 0 && levelStarts[level - 1] === size) level--;
    return level;
  }

  prefer(literals: Int32Array): void {
    const { trail } = this.#search;
    trail.backtrack(0);
    for (const literal of literals) {
      const variable = this.#variableByName.get(Math.abs(literal));
      if (variable) trail.phases[variable] = literal < 0 ? 1 : 0;
    }
  }

  propagate(assumptions: readonly Literal[]): Int32Array | "conflict" {
    const query = (): Int32Array | "conflict" => {
      const implied = this.#search.implied(assumptions.map((each) => this.#inner(each)));
      return implied?.map((literal) => this.#outer(literal)).filter(Boolean) ?? "conflict";
    };
    return this.#guard(query) ?? new Int32Array(0);
  }

  /** This engine does not look ahead: it splits on the first variable that the cube leaves open. */
  lookAhead(cube: readonly Literal[]): Literal {
    const implied = this.propagate(cube);
    if (implied === "conflict") return 0;
    const assigned = new Set(implied.map(Math.abs));
    const { values } = this.#search.trail;
    return (
      this.#names.find((name, i) => name !== HIDDEN && !values[2 * i] && !assigned.has(name)) ?? 0
    );
  }

  /** This engine neither gives clauses nor takes them. */
  takeShared(): Int32Array {
    return new Int32Array(0);
  }

  addShared(): void {}

  takeProof(): Uint8Array {
    return this.#proof?.take() ?? new Uint8Array(0);
  }

  totals(): Totals {
    const { conflicts, decisions, trail, restarts } = this.#search;
    const memory = this.#allowance.peak;
    return {
      conflicts,
      decisions,
      propagations: trail.propagations,
      restarts: restarts.count,
      memory,
    };
  }

  work(): number {
    return this.totals().propagations;
  }

  counters(): Record<string, number> {
    return { ...this.totals(), reductions: this.#search.reductions };
  }

  /** The garbage collector does the rest. */
  dispose(): void {}

  #addVariable(name: number): number {
    // A seed orders the first decisions; its scores are below the first bump.
    const score = (Math.imul(Math.imul(name, this.#seed), 0x9e3779b1) >>> 0) / 2 ** 33;
    const variable = this.#search.addVariable(score);
    if (name !== HIDDEN) this.#variableByName.set(name, variable);
    this.#names.push(name);
    return variable;
  }

  #inner(literal: Literal): number {
    const name = Math.abs(literal);
    const variable = this.#variableByName.get(name) ?? this.#addVariable(name);
    return 2 * variable + (literal < 0 ? 1 : 0);
  }

  #outer(literal: number): Literal {
    return literal & 1 ? -this.#names[literal >> 1] : this.#names[literal >> 1];
  }

  /** JavaScript reports a failed allocation as a RangeError, and so does the allowance. */
  #guard<Result>(action: () => Result): Result | undefined {
    try {
      return this.#exhausted ? undefined : action();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#exhausted = true;
      return undefined;
    }
  }
}
