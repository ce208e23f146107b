// Whether a solver or a problem is idle, in a call, or disposed.
// Disposing aborts a running call, whose engine is freed only once that call has let go of it.

import { StateError } from "../cnf/errors.js";
import type { Limits } from "../tasks/limits.js";

export class Lifecycle {
  #isDisposed = false;
  #isBusy = false;
  #callersSignal: AbortSignal | undefined;

  /** `noun` names the owner in errors. */
  constructor(
    private readonly noun: string,
    private readonly free: () => void,
  ) {}

  /** It stands in for the running call's signal, of which a search reads only this. */
  get aborted(): boolean {
    return this.#isDisposed || this.#callersSignal?.aborted === true;
  }

  checkAlive(call: string): void {
    if (this.#isDisposed) throw new StateError(`${call}: the ${this.noun} has been disposed`);
  }

  checkIdle(call: string): void {
    this.checkAlive(call);
    if (this.#isBusy)
      throw new StateError(`${call}: the ${this.noun} is still solving; wait for it or abort it`);
  }

  /** `action` must run under `limits`. */
  run<Value>(limits: Limits, action: () => Value): Value {
    this.#begin(limits);
    try {
      return action();
    } finally {
      this.#end();
    }
  }

  async runAsync<Value>(limits: Limits, action: () => Promise<Value>): Promise<Value> {
    this.#begin(limits);
    try {
      return await action();
    } finally {
      this.#end();
    }
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    if (!this.#isBusy) this.free();
  }

  #begin(limits: Limits): void {
    this.#isBusy = true;
    this.#callersSignal = limits.signal;
    limits.signal = this as unknown as AbortSignal;
  }

  #end(): void {
    this.#isBusy = false;
    this.#callersSignal = undefined;
    if (this.#isDisposed) this.free();
  }
}
