// The pure-TypeScript search: conflict-driven clause learning over inner literals.

import type { Outcome } from "../engine.js";
import { Activity } from "./activity.js";
import type { Allowance } from "./allowance.js";
import { Analysis } from "./analysis.js";
import { ClauseStore, GLUE, SIZE, USED_AT } from "./clause-store.js";
import { Restarts } from "./restarts.js";
import { Trail } from "./trail.js";

export type ProofLog = (step: "add" | "delete", literals: Iterable<number>) => void;

/** What a search has counted, as plain data. */
export interface Past {
  counts: Record<string, number>;
  restarts: object;
  propagations: number;
}

/** Learned clauses of at most this glue are kept for good. */
const KEPT_GLUE = 2;
/** Those of at most this glue are kept while they are used between reductions. */
const PROTECTED_GLUE = 6;
const DELETED_FRACTION = 0.75;
const CLOCK_MASK = 2 ** 31 - 1;

export class Search {
  readonly trail: Trail;
  readonly restarts = new Restarts();
  variables = 0;
  conflicts = 0;
  decisions = 0;
  reductions = 0;
  /** After "unsat": the assumptions that took part. */
  failed: number[] = [];

  private readonly store: ClauseStore;
  private readonly activity: Activity;
  private readonly analysis: Analysis;
  private assumptions: number[] = [];
  /** Decided in their order, after the assumptions. */
  private wishes: number[] = [];
  /** For each level past the assumptions': the wishes before this one were assigned when it began. */
  private readonly wishPlaces: number[] = [];
  private conflictLimit = 0;
  private refuted = false;
  private lastReductionAt = 0;
  /** The root literals before this index of the trail are units of the proof. */
  private logged = 0;

  constructor(
    allowance: Allowance,
    private readonly reduceInterval: number,
    private readonly log: ProofLog | undefined,
  ) {
    this.store = new ClauseStore(allowance);
    this.activity = new Activity(allowance);
    this.trail = new Trail(allowance, this.store, this.activity);
    this.analysis = new Analysis(allowance, this.store, this.trail, this.activity);
  }

  addVariable(score: number): number {
    const variable = ++this.variables;
    this.store.addVariable(variable);
    this.trail.addVariable(variable);
    this.analysis.addVariable(variable);
    this.activity.addVariable(variable, score);
    return variable;
  }

  addClause(given: number[], glue = 0): void {
    const trail = this.trail;
    trail.backtrack(0);
    // Sorting puts repeated and complementary literals side by side.
    given.sort((a, b) => a - b);
    const isTrue = given.some(
      (literal, i) => trail.values[literal] > 0 || given[i + 1] === (literal ^ 1),
    );
    if (isTrue || this.refuted) return;
    const clause = given.filter(
      (literal, i) => trail.values[literal] === 0 && given[i + 1] !== literal,
    );
    if (clause.length < given.length || clause.length === 0) this.log?.("add", clause);
    if (clause.length === 0) this.refuted = true;
    else if (clause.length === 1) trail.assign(clause[0], 0);
    else this.store.add(clause, glue, this.conflicts & CLOCK_MASK);
  }

  begin(assumptions: number[], conflictLimit: number, wishes: number[]): void {
    // With the same assumptions as before, the search goes on from where it is.
    const isSame =
      assumptions.length === this.assumptions.length &&
      assumptions.every((each, i) => each === this.assumptions[i]);
    if (!isSame || wishes.length > 0) this.trail.backtrack(0);
    this.wishes = wishes;
    this.assumptions = assumptions;
    this.conflictLimit = this.conflicts + conflictLimit;
    this.failed = [];
  }

  run(ticks: number): Outcome {
    const trail = this.trail;
    for (trail.ticks = 0; !this.refuted; trail.ticks++) {
      if (trail.ticks >= ticks) return "paused";
      const conflict = trail.propagate();
      if (conflict !== 0) {
        if (trail.level > 0 && this.conflicts >= this.conflictLimit) return "conflicts";
        this.learnFrom(conflict);
      } else if (trail.level < this.assumptions.length) {
        if (!this.decideAssumption()) return "unsat";
      } else if (trail.size === this.variables) return "sat";
      else if (this.shouldReduce()) this.reduce();
      else if (this.restarts.claim()) trail.backtrack(this.assumptions.length);
      else this.decide();
    }
    return "unsat";
  }

  /** With a model on the trail: decides those of `literals`, all true in it, that the others leave open. */
  branch(literals: number[]): number[] {
    const trail = this.trail;
    trail.backtrack(this.assumptions.length);
    const decided = literals.filter((literal) => {
      if (trail.values[literal] !== 0) return false;
      trail.openLevel();
      trail.assign(literal, 0);
      trail.propagate();
      return true;
    });
    trail.backtrack(0);
    return decided;
  }

  /** The clauses that the root does not satisfy, without its literals, each with its glue. */
  liveClauses(): [literals: number[], glue: number][] {
    const { store, trail } = this;
    trail.backtrack(0);
    const live: [number[], number][] = this.refuted ? [[[], 0]] : [];
    store.forEach((clause) => {
      if (store.isSatisfied(clause, trail.values)) return;
      const open = store.literalsOf(clause).filter((literal) => trail.values[literal] === 0);
      live.push([Array.from(open), store.arena[clause + GLUE]]);
    });
    return live;
  }

  past(): Past {
    const { conflicts, decisions, reductions, lastReductionAt, restarts } = this;
    const counts = { conflicts, decisions, reductions, lastReductionAt };
    return { counts, restarts, propagations: this.trail.propagations };
  }

  /** Goes on counting from where an earlier search of the same formula stopped. */
  inherit({ counts, restarts, propagations }: Past): void {
    Object.assign(this, counts);
    Object.assign(this.restarts, restarts);
    this.trail.propagations = propagations;
  }

  /** What propagating `literals` newly makes true (with none, what is fixed); nothing at a conflict. */
  implied(literals: number[]): Int32Array | undefined {
    const trail = this.trail;
    trail.backtrack(0);
    const conflict = this.refuted ? 0 : trail.propagate();
    if (conflict !== 0) this.learnFrom(conflict);
    if (this.refuted) return undefined;
    const start = literals.length > 0 ? trail.size : 0;
    const isConsistent = literals.every((literal) => {
      if (trail.values[literal] !== 0) return trail.values[literal] > 0;
      trail.openLevel();
      trail.assign(literal, 0);
      return trail.propagate() === 0;
    });
    const implied = trail.literals.slice(start, trail.size);
    trail.backtrack(0);
    return isConsistent ? implied : undefined;
  }

  private learnFrom(conflict: number): void {
    const { trail, analysis } = this;
    if (trail.level === 0) {
      this.log?.("add", []);
      this.refuted = true;
      return;
    }
    const now = ++this.conflicts & CLOCK_MASK;
    const clause = analysis.learn(conflict, now);
    this.log?.("add", clause);
    this.activity.decay();
    this.restarts.noteConflict(analysis.glue);
    trail.backtrack(clause.length > 1 ? trail.levels[clause[1] >> 1] : 0);
    trail.assign(clause[0], clause.length > 1 ? this.store.add(clause, analysis.glue, now) : 0);
  }

  /** False if the next assumption is false already. A true one gets an empty level. */
  private decideAssumption(): boolean {
    const trail = this.trail;
    const assumption = this.assumptions[trail.level];
    if (trail.values[assumption] < 0) {
      this.failed = this.analysis.failedAssumptions(assumption);
      this.log?.(
        "add",
        this.failed.map((literal) => literal ^ 1),
      );
      return false;
    }
    trail.openLevel();
    if (trail.values[assumption] === 0) trail.assign(assumption, 0);
    return true;
  }

  private decide(): void {
    const literal = this.nextWish() ?? this.mostActive();
    this.decisions++;
    this.trail.openLevel();
    this.trail.assign(literal, 0);
  }

  private nextWish(): number | undefined {
    const { trail, wishes, wishPlaces } = this;
    if (wishes.length === 0) return undefined;
    wishPlaces.length = trail.level - this.assumptions.length;
    let place = wishPlaces.at(-1) ?? 0;
    while (place < wishes.length && trail.values[wishes[place]] !== 0) place++;
    wishPlaces.push(place);
    return wishes[place];
  }

  private mostActive(): number {
    const trail = this.trail;
    let variable = this.activity.takeTop();
    while (trail.values[2 * variable] !== 0) variable = this.activity.takeTop();
    return 2 * variable + trail.phases[variable];
  }

  private shouldReduce(): boolean {
    const wait = this.reduceInterval * Math.sqrt(this.reductions + 1);
    return this.conflicts >= this.lastReductionAt + wait;
  }

  /** Deletes satisfied clauses, and the unprotected learned ones that have gone longest unused. */
  private reduce(): void {
    const { store, trail } = this;
    const arena = store.arena;
    // At the root no reason is needed, once the literals that have one are in the proof.
    trail.backtrack(0);
    const hasNewUnits = this.logged < trail.size;
    for (; this.logged < trail.size; this.logged++)
      this.log?.("add", [trail.literals[this.logged]]);

    const idleFor = (clause: number): number =>
      (this.conflicts - arena[clause + USED_AT]) & CLOCK_MASK;
    const interval = this.conflicts - this.lastReductionAt;
    const candidates: number[] = [];
    store.forEach((clause) => {
      const glue = arena[clause + GLUE];
      const isProtected = glue <= PROTECTED_GLUE && idleFor(clause) < interval;
      if (glue > KEPT_GLUE && arena[clause + SIZE] > 2 && !isProtected) candidates.push(clause);
    });
    candidates.sort((a, b) => idleFor(b) - idleFor(a));
    const doomed = new Set(candidates.slice(0, Math.ceil(DELETED_FRACTION * candidates.length)));

    store.compact((clause) => {
      const deleted =
        (arena[clause + GLUE] > KEPT_GLUE && doomed.has(clause)) ||
        (hasNewUnits && store.isSatisfied(clause, trail.values));
      if (deleted) this.log?.("delete", store.literalsOf(clause));
      return !deleted;
    });
    trail.ticks += arena.length >> 2;
    this.reductions++;
    this.lastReductionAt = this.conflicts;
  }
}
