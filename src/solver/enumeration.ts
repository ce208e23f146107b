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
import { Path } from "./path.js";
import type { Runner } from "./runner.js";
import type { Scope, Scopes } from "./scopes.js";

interface Checkpoint {
  path: Path;
  /** One bit for each projected variable of each model since, and how many models those are. */
  bits: IntBuffer;
  models: number;
}

/** A call that ends at once never looks at the clock, so a run of them has it looked at this often. */
const DEAD_ENDS_PER_LOOK = 64;

export class Enumeration {
  #path = new Path();
  /** The innermost scope at the last search, and where we were before the first in any scope. */
  #scope: Scope | undefined;
  #checkpoint: Checkpoint | undefined;
  /** Guards the clauses that rule out earlier models, or is 0. */
  #selector: Literal = 0;
  /** The count of closed scopes when the projected variables were last declared. */
  #declaredAt = -1;
  /** The limits of the search for the next model. */
  #deadline = Infinity;
  #conflictLimit = Infinity;
  #isPaused = false;

  /** The variables of `over` are distinct. */
  constructor(
    private readonly runner: Runner,
    private readonly scopes: Scopes,
    private readonly over: Int32Array,
    private readonly request: Request,
  ) {
    this.#path.startFrom(request.assumptions);
  }

  /** The next model, if there is one. The limits cover the search for it, over all its pauses. */
  next(): Model | "paused" | undefined {
    const { runner, request } = this;
    this.#followScopes();
    const isCounting = request.conflicts < Infinity;
    if (!this.#isPaused) {
      this.#deadline = deadlineAfter(request.timeout);
      this.#conflictLimit = isCounting ? runner.stats().conflicts + request.conflicts : Infinity;
    }
    this.#isPaused = false;
    const stopAt = Math.min(this.#deadline, deadlineAfter(request.pauseAfter ?? Infinity));
    const path = this.#path;
    for (let deadEnds = 1; !path.isAtEnd; deadEnds++) {
      const conflicts = isCounting ? this.#conflictLimit - runner.stats().conflicts : Infinity;
      const ending = runner.decide(path.assumptions, stopAt, conflicts, request.signal);
      if (ending === "sat") return this.#takeModel();
      if (ending === "timeout") return this.#pause();
      if (ending !== "unsat") throw stopped(ending);
      path.leaveDeadEnd(new Set(runner.engine.core()), runner.engine.decidedAssumptions());
      const isLate = deadEnds % DEAD_ENDS_PER_LOOK === 0 && performance.now() >= stopAt;
      if (isLate && !path.isAtEnd) return this.#pause();
    }
    return undefined;
  }

  /** Only frees memory: a selector that is no longer assumed constrains nothing. */
  close(): void {
    if (this.#selector) this.scopes.unpin(this.#selector, this.over);
  }

  #pause(): "paused" {
    if (performance.now() >= this.#deadline) throw stopped("timeout");
    this.#isPaused = true;
    return "paused";
  }

  #takeModel(): Model {
    const model = this.runner.model(this.scopes.forgotten);
    if (this.#checkpoint) this.#remember(model, this.#checkpoint);
    const branch = this.runner.engine.branch(this.over);
    // Out of memory the path stays, so that the next call says so rather than end too soon.
    if (branch !== "memory") this.#path.leaveModel(branch);
    return model;
  }

  #followScopes(): void {
    const { scopes } = this;
    // A scope that closes may take some of the variables with it.
    if (scopes.closedCount !== this.#declaredAt) this.runner.engine.declare(this.over);
    this.#declaredAt = scopes.closedCount;
    const innermost = scopes.open.at(-1);
    if (innermost === this.#scope) return;
    if (this.#checkpoint && this.#scope?.isOpen === false) this.#goBackTo(this.#checkpoint);
    this.#scope = innermost;
    if (innermost)
      this.#checkpoint ??= { path: this.#path.copy(), bits: new IntBuffer(), models: 0 };
    const given = scopes.around(this.request.assumptions);
    this.#path.startFrom(this.#selector ? [...given, this.#selector] : given);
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
    this.#selector ||= this.scopes.pin(over);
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
