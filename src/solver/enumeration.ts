// Enumeration by backtracking (Gebser, Kaufmann and Schaub, "Solution Enumeration for Projected
// Boolean Search Problems", 2009).
// The assignments to the projected variables form a tree, and a path of assumptions is our place in
// it: all that lies before the path has been given. A model extends the path until propagation leaves
// those variables no choice; the last literal that has not been flipped is then flipped. Nothing is
// added to the solver, so memory stays flat, and any other call may come between two models.
//
// New clauses only empty parts of the tree, but a scope that closes can fill a part that has been
// passed. So while a scope is open we remember where we were, and the models given since. If it
// closes before the end, we go back there and rule those models out by clauses.

import { LimitError, type UnknownReason } from "../cnf/errors.js";
import { IntBuffer } from "../cnf/int-buffer.js";
import type { Literal } from "../cnf/literal.js";
import type { Model } from "../cnf/model.js";
import { deadlineAfter } from "../tasks/limits.js";
import type { Request } from "./options.js";
import type { Runner } from "./runner.js";
import type { Scope, Scopes } from "./scopes.js";

/** A step along the path. Once it is flipped, its other side has been seen. */
interface Turn {
  readonly literal: Literal;
  readonly isFlipped: boolean;
}

interface Checkpoint {
  path: Turn[];
  /** One bit for each projected variable of each model since, and how many models those are. */
  bits: IntBuffer;
  models: number;
}

/** A call that ends at once never looks at the clock, so a run of them has it looked at this often. */
const DEAD_ENDS_PER_LOOK = 64;

export class Enumeration {
  /** Nothing once the whole tree has been seen. */
  #path: Turn[] | undefined = [];
  /** The innermost scope at the last search, and where we were before the first in any scope. */
  #scope: Scope | undefined;
  #checkpoint: Checkpoint | undefined;
  /** Guards the clauses that rule out earlier models, or is 0. */
  #selector: Literal = 0;

  /** The variables of `over` are distinct. */
  constructor(
    private readonly runner: Runner,
    private readonly scopes: Scopes,
    private readonly over: Int32Array,
    private readonly request: Request,
  ) {
    runner.engine.declare(over);
  }

  /** The next model, if there is one. The limits cover this whole call. */
  next(): Model | undefined {
    const { runner, request } = this;
    this.#followScopes();
    const deadline = deadlineAfter(request.timeout);
    const isCounting = request.conflicts < Infinity;
    const conflictLimit = isCounting ? runner.stats().conflicts + request.conflicts : Infinity;
    for (let deadEnds = 1; this.#path; deadEnds++) {
      const assumptions = this.scopes.around(request.assumptions).slice();
      if (this.#selector) assumptions.push(this.#selector);
      for (const turn of this.#path) assumptions.push(turn.literal);
      const conflicts = isCounting ? conflictLimit - runner.stats().conflicts : Infinity;
      const ending = runner.decide(assumptions, deadline, conflicts, request.signal);
      if (ending === "sat") return this.#takeModel(this.#path);
      if (ending !== "unsat") throw stopped(ending);
      this.#leaveDeadEnd(this.#path);
      const isLate = deadEnds % DEAD_ENDS_PER_LOOK === 0 && performance.now() >= deadline;
      if (isLate && this.#path) throw stopped("timeout");
    }
    return undefined;
  }

  /** Only frees memory: a selector that is no longer assumed constrains nothing. */
  close(): void {
    if (this.#selector) this.scopes.unpin(this.#selector);
  }

  #takeModel(path: Turn[]): Model {
    const model = this.runner.model(this.scopes.forgotten);
    if (this.#checkpoint) this.#remember(model, this.#checkpoint);
    const branch = this.runner.engine.branch(this.over);
    // Out of memory the path stays, so that the next call says so rather than end too soon.
    if (branch === "memory") return model;
    for (const literal of branch) path.push({ literal, isFlipped: false });
    this.#advance(path);
    return model;
  }

  /** Everything below the last turn that took part in the refutation is empty too. */
  #leaveDeadEnd(path: Turn[]): void {
    const core = new Set(this.runner.engine.core());
    while (path.length > 0 && !core.has(path[path.length - 1].literal)) path.pop();
    this.#advance(path);
  }

  #advance(path: Turn[]): void {
    let turn = path.pop();
    while (turn?.isFlipped) turn = path.pop();
    if (turn) path.push({ literal: -turn.literal, isFlipped: true });
    else this.#path = undefined;
  }

  #followScopes(): void {
    if (this.#checkpoint && this.#scope?.isOpen === false) this.#goBackTo(this.#checkpoint);
    this.#scope = this.scopes.open.at(-1);
    if (this.#scope && this.#path) {
      this.#checkpoint ??= { path: [...this.#path], bits: new IntBuffer(), models: 0 };
    }
  }

  #remember(model: Model, checkpoint: Checkpoint): void {
    const { over } = this;
    const { bits } = checkpoint;
    checkpoint.models++;
    for (let i = 0; i < over.length; i++) {
      if (i % 32 === 0) bits.push(0);
      if (model.value(over[i])) bits.data[bits.length - 1] |= 1 << i;
    }
  }

  #goBackTo({ path, bits, models }: Checkpoint): void {
    const { over } = this;
    const { engine } = this.runner;
    this.#path = path;
    this.#checkpoint = undefined;
    this.#selector ||= this.scopes.pin();
    engine.declare(over);
    const clause = new Int32Array(over.length + 2).fill(-this.#selector, 0, 1);
    for (let model = 0, start = 0; model < models; model++, start += Math.ceil(over.length / 32)) {
      for (let i = 0; i < over.length; i++) {
        clause[i + 1] = (bits.data[start + (i >> 5)] >> i) & 1 ? -over[i] : over[i];
      }
      engine.addClauses(clause);
    }
  }
}

function stopped(reason: UnknownReason): LimitError {
  return new LimitError(`models: stopped before the last model (${reason})`, reason);
}
